import { describe, expect, test } from '@jest/globals';
import { Context, Query, Resolver } from '@nestjs/graphql';
import { GraphQLError, parse } from 'graphql';
import { fieldExtensionsEstimator, getComplexity, simpleEstimator } from 'graphql-query-complexity';
import { fixture, Plot, resolvers } from '#fixtures/garden';
import { driverName, useApp, useApps } from '../support/app.js';
import { useDatabase } from '../support/database.js';
import { range, seedGarden } from '../support/garden.js';

@Resolver()
class HandWritten {
  @Query(() => Plot)
  anyPlot(@Context() { prisma }) {
    return prisma.plot.findFirst();
  }
}

const db = useDatabase(fixture, seedGarden);
const start = useApps();
const serve = (limits) =>
  start({ module: { prisma: db.prisma, resolvers, ...limits }, providers: [HandWritten] });

async function refusal(app, query, variables) {
  let error;
  expect(await db.statementsOf(async () => (error = await app.error(query, variables)))).toEqual(
    [],
  );
  return error;
}

const WORKED_EXAMPLE =
  '{ plots(take: 100) { label plants(take: 80, skip: 20) { id name tags { word } } } }';

describe('cost', () => {
  const strict = useApp(() => ({
    module: { prisma: db.prisma, resolvers, maxComplexity: () => 0 },
  }));

  test('the worked example gives 20, 2200 and 220100', () => {
    const costs = {};
    const estimator = fieldExtensionsEstimator();
    const noting = (field) => (costs[field.field.name] = estimator(field));
    getComplexity({ schema: strict.schema, query: parse(WORKED_EXAMPLE), estimators: [noting] });
    expect(costs).toMatchObject({ tags: 20, plants: 2200, plots: 220100 });
  });

  test.each([
    [WORKED_EXAMPLE, 220100],
    ['{ plots { id } }', 20],
    ['{ plots(take: null, skip: 7) { id label } }', 47],
    ['{ plots(take: -5) { id } }', 5],
    ['{ plots(take: 0) { id } }', 1],
    ['{ plant(where: { id: 1 }) { id plot { id label } } }', 3],
    ['{ plots(take: 2) { _count { plants sheds } } }', 4],
    ['{ countPlot aggregatePlot { _max { id label } } }', 3],
    ['{ groupByPlot(by: [label], take: 4) { label _count { _all } } }', 8],
    ['{ plots { id label @skip(if: true) ...f } } fragment f on Plot { code }', 40],
    ['mutation { deleteManyPlot(all: true) { count } }', 1],
    ['mutation { deletePlot(where: { id: 1 }) { id plants { id } } }', 21],
  ])('%s costs %i', async (query, cost) => {
    expect(await refusal(strict, query)).toMatchObject({
      code: 'QUERY_TOO_COMPLEX',
      cost,
      maximum: 0,
    });
  });

  (driverName === 'apollo' ? test : test.skip)(
    "an app's own plugin computes the same, without the module",
    async () => {
      const plugin = {
        requestDidStart: async () => ({
          async didResolveOperation({ schema, document, request }) {
            const estimators = [
              fieldExtensionsEstimator(),
              simpleEstimator({ defaultComplexity: 1 }),
            ];
            const cost = getComplexity({
              schema,
              query: document,
              variables: request.variables,
              estimators,
            });
            if (cost > 100) throw new GraphQLError(`too dear: ${cost}`);
          },
        }),
      };
      const app = await start({
        graphql: { context: { prisma: db.prisma }, plugins: [plugin] },
        providers: resolvers,
      });
      expect((await refusal(app, WORKED_EXAMPLE)).message).toBe('too dear: 220100');
      expect((await app.data('{ plots { id } }')).plots).toHaveLength(3);
    },
  );
});

describe('with the default limits', () => {
  const app = useApp(() => ({
    module: { prisma: db.prisma, resolvers },
    providers: [HandWritten],
  }));
  const nested = (depth) =>
    `{ tags(take: 1) { ${'parent { '.repeat(depth - 2)} id ${'}'.repeat(depth - 2)} } }`;

  test('the cost may reach 250000', async () => {
    await app.data('{ plots(take: 1000) { plants(take: 250) { id } } }');
    expect(
      await refusal(app, '{ plots(take: 1000) { id plants(take: 250) { id } } }'),
    ).toMatchObject({ cost: 251000, maximum: 250000 });
  });

  test('a selection may be 12 fields deep', async () => {
    await app.data(nested(12));
    expect(await refusal(app, nested(13))).toMatchObject({
      code: 'QUERY_TOO_COMPLEX',
      depth: 13,
      maximum: 12,
    });
  });

  test.each([
    '{ plots(take: 1001) { id } }',
    '{ plots(take: -5000) { id } }',
    '{ groupByPlot(by: [id], take: 1001) { id } }',
    '{ countPlot plots { ...f } } fragment f on Plot { plants(take: 1001) { id } }',
    '{ anyPlot { plants(take: 1001) { id } } }',
    'mutation { createPlot(data: { id: 9, label: "x" }) { plants(take: 1001) { id } } }',
  ])('%s is past maxTake', async (query) => {
    expect(await refusal(app, query)).toMatchObject({
      code: 'BAD_USER_INPUT',
      message: expect.stringContaining('at most 1000 rows (maxTake)'),
    });
  });

  test('a negative skip buys nothing', async () => {
    expect(
      (await refusal(app, '{ plots(take: 1000) { plants(take: 1000, skip: -1000) { id } } }')).code,
    ).toBe('BAD_USER_INPUT');
  });

  test('what is skipped is not held to them', async () => {
    expect(
      await app.data(
        'query($on: Boolean!) { countPlot plots(take: 5000) @include(if: $on) { id } }',
        { on: false },
      ),
    ).toEqual({ countPlot: 3 });
  });

  test("a variable of the wrong type gets GraphQL's own error", async () => {
    const { errors } = await app.send('query($n: Int) { plots(take: $n) { id } }', { n: 'many' });
    expect(errors[0].message).toMatch(/Variable "\$n" got invalid value "many"/);
  });

  test('30 fragments that each spread the next twice are refused', async () => {
    const fragments = range(30).map((n) => `fragment f${n} on Plot { ...f${n + 1} ...f${n + 1} }`);
    const query = `{ plots { ...f1 } } ${fragments.join(' ')} fragment f31 on Plot { id }`;
    expect(await refusal(app, query)).toMatchObject({
      code: 'QUERY_TOO_COMPLEX',
      message: expect.stringContaining('fragments'),
    });
  });

  test('introspection is not limited', async () => {
    const query = `{ countPlot __type(name: "Plot") { fields { type { ${'ofType { '.repeat(12)} name ${'}'.repeat(12)} } } } }`;
    expect((await app.data(query)).countPlot).toBe(3);
  });
});

test('one document is judged anew with the variables of each request', async () => {
  const app = await serve({ maxComplexity: 100 });
  const query = 'query($n: Int) { plots(take: $n) { id } }';
  expect((await app.data(query, { n: 2 })).plots).toHaveLength(2);
  expect(await refusal(app, query, { n: 900 })).toMatchObject({
    code: 'QUERY_TOO_COMPLEX',
    cost: 900,
    maximum: 100,
  });
  expect((await app.data(query, { n: 2 })).plots).toHaveLength(2);
});

test('a variable that includes a field is costed anew, and one in a filter is still checked', async () => {
  const app = await serve({ maxComplexity: 100, maxListLength: 2 });
  const included = 'query($on: Boolean!) { plots { id plants @include(if: $on) { id } } }';
  await app.data(included, { on: false });
  expect((await refusal(app, included, { on: true })).cost).toBe(420);
  const filtered = 'query($ids: [Int!]) { plots(where: { id: { in: $ids } }) { id } }';
  await app.data(filtered, { ids: [1] });
  expect((await refusal(app, filtered, { ids: [1, 2, 3] })).maximum).toBe(2);
});

test('a refused operation runs none of its fields, hand-written or mutating', async () => {
  const app = await serve({ maxComplexity: 10 });
  expect((await refusal(app, '{ anyPlot { plants { id } } }')).cost).toBe(21);
  await refusal(
    app,
    'mutation { a: deletePlot(where: { id: 3 }) { id } b: deletePlot(where: { id: 2 }) { plants { id } } }',
  );
});

test('maxComplexity may depend on the caller', async () => {
  const app = await serve({
    maxComplexity: ({ req }) => (req.headers.role === 'admin' ? 1000 : 10),
  });
  expect((await refusal(app, '{ plots { id } }')).maximum).toBe(10);
  expect((await app.with({ role: 'admin' }).data('{ plots { id } }')).plots).toHaveLength(3);
});

test('a maxTake below defaultTake lowers the default', async () => {
  const app = await serve({ maxTake: 2 });
  const { plants, plots } = await app.data('{ plants { id } plots(take: null) { plants { id } } }');
  expect([plants.length, plots.length, plots[0].plants.length]).toEqual([2, 2, 2]);
});
