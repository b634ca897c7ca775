import { describe, expect, test } from '@jest/globals';
import { DirectiveLocation, GraphQLDirective, GraphQLString, print, validateSchema } from 'graphql';
import * as awkward from '#fixtures/awkward';
import { useApp } from '../support/app.js';
import { provider, useDatabase } from '../support/database.js';

const tag = new GraphQLDirective({
  name: 'tag',
  args: { name: { type: GraphQLString } },
  locations: [DirectiveLocation.OBJECT, DirectiveLocation.FIELD_DEFINITION],
});
const db = useDatabase(awkward.fixture);
const app = useApp(() => ({
  graphql: { buildSchemaOptions: { directives: [tag] } },
  module: { prisma: db.prisma, resolvers: awkward.resolvers },
}));
const operations = (pattern) =>
  [app.schema.getQueryType(), app.schema.getMutationType()]
    .flatMap((type) => Object.keys(type.getFields()))
    .filter((name) => pattern.test(name))
    .sort();

describe('names', () => {
  test.each([
    ['sheep', 'Sheep', 'findOneSheep', 'findManySheep', 'createSheep'],
    ['settings', 'Settings', 'findOneSettings', 'findManySettings', 'createSettings'],
    ['rain_gauge', 'RainGauge', 'rainGauge', 'rainGauges', 'createRainGauge'],
    ['aPIKey', 'APIKey', 'apiKey', 'apiKeys', 'createAPIKey'],
    ['apiKey', 'ApiKey', 'findOneApiKey', 'findManyApiKey', 'createApiKey'],
    ['user', 'User', 'user', 'users', 'createUser'],
    ['users', 'Users', 'findOneUsers', 'findManyUsers', 'createUsers'],
    ['subscription', 'SubscriptionModel', 'subscription', 'subscriptions', 'createSubscription'],
    ['query', 'QueryModel', 'query', 'queries', 'createQuery'],
    ['date', 'Date', 'date', 'dates', 'createDate'],
    ['index', 'Index', 'index', 'indices', 'createIndex'],
  ])('the delegate %s is the type %s', async (delegate, __typename, one, many, create) => {
    await app.data(`mutation { ${create}(data: { id: 1 }) { id } }`);
    expect(await db.prisma[delegate].count()).toBe(1);
    expect(
      await app.data(`{ one: ${one}(where: { id: 1 }) { __typename } many: ${many} { id } }`),
    ).toEqual({ one: { __typename }, many: [{ id: 1 }] });
    expect(awkward[__typename]).toBeInstanceOf(Function);
  });

  test('fields and enum values that JavaScript or GraphQL has a use for', async () => {
    await app.data(`mutation { createSubscription(data: {
      id: 2, order: _null, kind: constructor, fields: { create: { id: 1 } },
      objects: { create: [{ id: 1, constructor: "c", default: "d", toString: "t", null: 1 }, { id: 2 }] }
    }) { id } }`);
    const query = `query($where: ObjectWhereInput) {
      objects(where: $where, orderBy: { constructor: asc }, distinct: [_null]) { constructor default toString null valueOf { order kind } }
      fields { then { _count { fields objects } } }
      aggregateObject { _max { constructor } _count { toString } }
      bare: object(where: { id: 2 }) { constructor toString }
    }`;
    expect(await app.data(query, { where: { default: { equals: 'd' } } })).toEqual({
      objects: [
        {
          constructor: 'c',
          default: 'd',
          toString: 't',
          null: 1,
          valueOf: { order: '_null', kind: 'constructor' },
        },
      ],
      fields: [{ then: { _count: { fields: 1, objects: 2 } } }],
      aggregateObject: { _max: { constructor: 'c' }, _count: { toString: 1 } },
      bare: { constructor: null, toString: null },
    });
    expect(app.schema.getType('SortOrderEnum').getValue('up')).toBeDefined();
  });

  test('a model keeps a name that a derived type would have had', () => {
    expect(String(app.schema.getType('Plot').getFields()._count.type)).toBe('PlotCount_2!');
    expect(Object.keys(app.schema.getType('PlotCount').getFields())).toEqual([
      'id',
      'plotId',
      'plot',
    ]);
  });

  test('a comment is text, whatever is in it', () => {
    expect(app.schema.getType('Object').getFields().constructor.description).toBe(
      '"Quotes", \'single\', \\back\\slashes\\n, `ticks`, ${x}, */ and """\na second line, indented: é 🌱',
    );
  });
});

describe('shapes', () => {
  test('the schema is valid', () => expect(validateSchema(app.schema)).toEqual([]));

  test('a model of key columns has no bulk update, and still takes nested writes', async () => {
    expect(operations(/^updateMany(Pair|Plot)$/)).toEqual(['updateManyPlot']);
    await app.data(
      'mutation { createPlot(data: { id: 1, counts: { create: { id: 1 } } }) { id } }',
    );
    expect(
      await app.data(
        'mutation { createPair(data: { plot: { connect: { id: 1 } }, count: { connect: { id: 1 } } }) { count { id } } }',
      ),
    ).toEqual({ createPair: { count: { id: 1 } } });
  });

  test('only what Prisma offers, and @@NestJS.actions lists, is there', () => {
    expect(operations(/ghost/i)).toEqual([]);
    expect(operations(/^(create|upsert|update|delete)Place$/)).toEqual([
      'deletePlace',
      'updatePlace',
    ]);
    expect(operations(/log/i)).toEqual(['createLog', 'logs']);
    expect(operations(/summar/i)).toEqual([
      'aggregateSummary',
      'countSummary',
      'findFirstSummary',
      'groupBySummary',
      'summaries',
    ]);
    expect(Object.keys(app.schema.getType('Plot').getFields())).toEqual([
      'id',
      'label',
      'counts',
      'pairs',
      '_count',
    ]);
  });

  test('a view with no key is listed, paged and counted', async () => {
    const name = provider === 'mysql' ? 'Summary' : '"Summary"';
    await db.server.script(
      `CREATE VIEW ${name} AS SELECT 'b' AS label, 1 AS total UNION SELECT 'a', 2`,
    );
    expect(
      await app.data(
        '{ summaries { label } next: summaries(skip: 1, take: 1) { total } findFirstSummary { label } countSummary }',
      ),
    ).toEqual({
      summaries: [{ label: 'a' }, { label: 'b' }],
      next: [{ total: 1 }],
      findFirstSummary: { label: 'a' },
      countSummary: 2,
    });
  });
});

test('deprecated, complexity and directive reach the GraphQL field', async () => {
  const { label } = app.schema.getType('Plot').getFields();
  expect([label.deprecationReason, print(label.astNode.directives[0])]).toEqual([
    'Use id.',
    '@tag(name: "x")',
  ]);
  expect(print(app.schema.getType('PlotCount').astNode.directives[0])).toBe('@tag(name: "y")');
  expect((await app.error('{ plots(take: 1000) { label counts(take: 200) { id } } }')).cost).toBe(
    1000 * (7 + 200 + 100),
  );
});
