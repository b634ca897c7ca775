// Each way in which a small request stands for a large input.
import { describe, expect, test } from '@jest/globals';
import { UseGuards } from '@nestjs/common';
import * as owned from '#fixtures/owned';
import * as values from '#fixtures/values';
import { useApp, useApps } from '../support/app.js';
import { useDatabase } from '../support/database.js';
import { DRIVERS } from '../support/drivers.js';
import { range } from '../support/garden.js';
import { aliases, branches, expectRefusal, LIMITS, repeating, text } from '../support/repeating.js';
import { overSocket } from '../support/sockets.js';

const start = useApps();

describe('filters', () => {
  const db = useDatabase(owned.fixture, (prisma) =>
    prisma.plot.createMany({ data: range(3).map((id) => ({ id, label: 'north' })) }),
  );
  const module = (options) => ({ prisma: db.prisma, resolvers: owned.resolvers, ...options });
  const app = useApp(() => ({ module: module(LIMITS) }));
  const w = branches(10);
  const uses = (count) => `{ OR: [${text(count, () => '$w')}] }`;

  repeating(db, app, [
    [
      'under aliases',
      'maxConditions',
      4,
      (n) => [`query ($w: PlotWhereInput) { ${aliases(n, 'countPlot(where: $w)')} }`, { w }],
    ],
    [
      'in a fragment',
      'maxConditions',
      4,
      (n) => [
        `query ($w: PlantWhereInput) { ${aliases(n, 'plots(take: 1) { ...f }')} } fragment f on Plot { _count { plants(where: $w) } }`,
        { w },
      ],
    ],
    [
      "as a variable's default",
      'maxConditions',
      4,
      (n) => [
        `query ($w: PlotWhereInput! = ${JSON.stringify(w).replaceAll('"', '')}) { countPlot(where: ${uses(n)}) }`,
      ],
    ],
    [
      'with empty branches',
      'maxConditions',
      4,
      (n) => [
        `query ($w: PlotWhereInput!) { countPlot(where: ${uses(n)}) }`,
        { w: { AND: Array(10).fill({}) } },
      ],
    ],
    [
      'beside a unique key',
      'maxConditions',
      4,
      (n) => [
        `query ($w: PlotWhereInput!) { plot(where: { id: 1, AND: [${text(n, () => '$w')}] }) { id } }`,
        { w },
      ],
    ],
    [
      'in a nested write',
      'maxConditions',
      4,
      (n) => [
        `mutation ($w: PlantScalarWhereInput!) { updatePlot(where: { id: 3 }, data: { plants: { deleteMany: [${text(n, () => '$w')}] } }) { id } }`,
        { w },
      ],
    ],
    [
      'in having',
      'maxConditions',
      4,
      (n) => [
        `query ($w: PlotScalarWhereWithAggregatesInput!) { groupByPlot(by: [id], having: ${uses(n)}) { id } }`,
        { w },
      ],
    ],
    // Two words in two text columns and an integer one.
    [
      'as the words of a search',
      'maxConditions',
      6,
      (n) => [`query ($s: String) { ${aliases(n, 'plots(search: $s) { id }')} }`, { s: 'no rth' }],
    ],
  ]);

  test.each(
    DRIVERS.flatMap((driver) => [
      [driver, 'auto', true],
      [driver, 'prisma', false],
    ]),
  )(
    'a big filter, 900 times in an OR, is refused by default: %s, reads: %s, jit: %s',
    async (driver, reads, jit) => {
      const own = await start({ driver, module: module({ reads, jit }) });
      const query = `query ($w: PlotWhereInput!) { plots(where: ${uses(900)}) { id } }`;
      // Mercurius compiles a document on its second use.
      for (let run = 0; run < 3; run++)
        await expectRefusal(db, own, 'maxConditions', query, { w: branches(1500) });
    },
  );

  test('variables with too many values are refused before GraphQL coerces them', async () => {
    const query = 'query ($ids: [Int!]) { countPlot(where: { id: { in: $ids } }) }';
    await expectRefusal(db, app, 'maxInputValues', query, { ids: Array(301).fill('no number') });
  });

  test('a variable counts for each row only where its field is resolved row by row', async () => {
    class Guarded extends owned.PlotRelationsResolver {
      @UseGuards({ canActivate: () => true })
      plants(...args) {
        return super.plants(...args);
      }
    }
    const query = (more = '') =>
      `query ($w: PlantWhereInput) { plots(take: 100) { ${more} plants(where: $w) { id } } }`;
    await app.data(query(), { w });
    const guarded = await start({ module: module(LIMITS), providers: [Guarded] });
    await guarded.data(query(), { w: branches(3) });
    await expectRefusal(db, guarded, 'maxInputValues', query(), { w });
    // A lookahead holds 500 relations.
    const many = aliases(250, 'sign { plot { id } }');
    await expectRefusal(db, app, 'maxInputValues', query(many), { w });
  });
});

describe('data', () => {
  const db = useDatabase(values.fixture);
  const app = useApp(() => ({
    module: { prisma: db.prisma, resolvers: values.resolvers, ...LIMITS },
  }));
  let id = 0;
  const rows = (column, type, value) => (count) => [
    `mutation ($v: ${type}) { createManySample(data: [${text(count, () => `{ id: ${++id}, ${column}: $v }`)}]) { count } }`,
    { v: value },
  ];

  repeating(db, app, [
    ['text', 'maxInputValues', 74, rows('text', 'String', 'x'.repeat(190))],
    ['bytes', 'maxInputValues', 3, rows('blob', 'Bytes', Buffer.alloc(9000).toString('base64'))],
    ['the items of JSON', 'maxInputValues', 3, rows('raw', 'JSON', { list: range(90) })],
    ['the keys of JSON', 'maxInputValues', 3, rows('raw', 'JSON', { ['k'.repeat(9000)]: 1 })],
  ]);

  test('a decimal counts as it is written out', () =>
    expectRefusal(db, app, 'maxInputValues', ...rows('price', 'Decimal', '1e9999')(3)));
});

describe('extras', () => {
  const db = useDatabase(owned.fixture);
  const module = () => ({ prisma: db.prisma, resolvers: owned.resolvers, ...LIMITS });
  const subgraph = useApp(() => ({ subgraph: true, module: module() }));

  repeating(db, subgraph, [
    [
      'representations',
      'maxInputValues',
      3,
      (n) => [
        `query ($r: [_Any!]!) { ${aliases(n, '_entities(representations: $r) { __typename }')} }`,
        { r: range(30).map((id) => ({ __typename: 'Plot', id })) },
      ],
    ],
    [
      'connections',
      'maxConditions',
      4,
      (n) => [
        `query ($w: PlotWhereInput) { ${aliases(n, 'plotsConnection(where: $w) { totalCount }')} }`,
        { w: branches(10) },
      ],
    ],
  ]);

  test("a generated subscription's filter", async () => {
    const { url } = await start({
      driver: 'apollo',
      graphql: { subscriptions: { 'graphql-ws': true } },
      module: module(),
    });
    const { errors } = await overSocket(url, 'graphql-transport-ws', {
      query: 'subscription ($w: PlotWhereInput!) { plotCreated(where: { OR: [$w, $w] }) { id } }',
      variables: { w: branches(21) },
    });
    expect(errors[0].message).toContain('(maxConditions)');
  });
});
