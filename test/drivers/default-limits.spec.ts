/** @optimized */
import { describe, expect, test } from '@jest/globals';
import { fixture, resolvers } from '#fixtures/garden';
import { useApp } from '../support/app.js';
import { useDatabase } from '../support/database.js';
import { range, seedGarden } from '../support/garden.js';
import { aliases, text } from '../support/repeating.js';

const db = useDatabase(fixture, seedGarden);

const nested = (depth, open, inner, close) => open.repeat(depth) + inner + close.repeat(depth);
const PLOTS = 'query ($where: PlotWhereInput) { countPlot(where: $where) }';

/** SQLite binds at most 999 values to a filter, so long lists go to a field that no row reaches. */
const unreached = (definitions, fields) =>
  `query (${definitions}) { plot(where: { id: 99 }) { ${fields} } }`;

/** With 0 each request is just within the limit, and with 1 just past it. */
const CASES = [
  [
    'maxComplexity',
    'rows',
    (extra) => [`{ plots(take: 1000, skip: ${extra}) { plants(take: 250) { id } } }`],
  ],
  ['maxTake', 'a page', (extra) => [`{ plots(take: ${1000 + extra}) { id } }`]],
  [
    'maxDepth',
    'relations',
    (extra) => [`{ tags { ${nested(10 + extra, 'parent { ', 'id', ' }')} } }`],
  ],
  [
    'maxInputDepth',
    'a literal around a variable',
    (extra) => [
      `query ($where: PlotWhereInput!) { countPlot(where: ${nested(16, '{ AND: [', '$where', '] }')}) }`,
      { where: JSON.parse(nested(15 + extra, '{"AND":', '{}', '}')) },
    ],
  ],
  [
    'maxListLength',
    'an in',
    (extra) => [
      unreached('$ids: [Int!]', 'plants(where: { id: { in: $ids } }) { id }'),
      { ids: range(10_000 + extra) },
    ],
  ],
  [
    'maxBulkRows',
    'a createMany',
    (extra) => [
      'mutation ($data: [PlantCreateManyInput!]!) { createManyPlant(data: $data) { count } }',
      { data: range(5000 + extra, 100).map((id) => ({ id, name: 'x', height: 1, plotId: 3 })) },
    ],
  ],
  [
    'maxBulkRows',
    'keys, which are no conditions',
    (extra) => [
      'mutation ($keys: [TagWhereUniqueInput!]) { updatePlant(where: { id: 3 }, data: { tags: { connect: $keys } }) { id } }',
      { keys: Array(5000 + extra).fill({ id: 1 }) },
    ],
  ],
  [
    'maxInputValues',
    'one list under many aliases',
    // The plot has 2 values, and each list 4 beside its items: 2 + 20 × 9,999 + 18 = 200,000.
    (extra) => [
      unreached(
        '$ids: [Int!]',
        `${aliases(20, 'plants(where: { id: { in: $ids } }) { id }')}
         plants(where: { id: { in: [${range(14 + extra)}] } }) { id }`,
      ),
      { ids: range(9995) },
    ],
  ],
  [
    'maxInputValues',
    'a literal that is read for each row',
    (extra) => [
      `{ plots(take: 1000) { _count { plants(where: { id: { in: [${range(996 + extra)}] } }) } } }`,
    ],
  ],
  [
    'maxConditions',
    'one filter, many times',
    (extra) => [
      `query ($w: PlotWhereInput!) { ${aliases(10, `countPlot(where: { OR: [${text(10, () => '$w')}] })`)}
         countPlot(where: { ${extra ? 'id: { gt: 0 }' : ''} }) }`,
      { w: { OR: range(50).map((id) => ({ id: { equals: id } })) } },
    ],
  ],
  [
    'maxConditions',
    'relations in one filter',
    (extra) => [
      PLOTS,
      {
        where: {
          OR: range(40 + extra).map((id) => ({ plants: { some: { id: { equals: id } } } })),
        },
      },
    ],
  ],
  [
    'maxConditions',
    'sort keys',
    (extra) => [`{ plots(orderBy: [${text(70 + extra, () => '{ label: asc }')}]) { id } }`],
  ],
  ['maxDocumentSize', 'a comment', (extra) => ['{ countPlot } #'.padEnd(100_000 + extra, 'x')]],
  ['maxAliases', 'counts', (extra) => [`{ ${aliases(500 + extra, 'countPlot')} }`]],
  [
    'maxRepeats',
    'a column',
    (extra) => [`{ plots { ${'id '.repeat(500 + extra)} sign { ${'id '.repeat(500)} } } }`],
  ],
];

describe.each([
  ['apollo', 'auto'],
  ['mercurius', 'prisma'],
  ['yoga', 'auto'],
])('the default limits on %s, with reads: %s', (driver, reads) => {
  const app = useApp(() => ({
    driver,
    module: { prisma: db.prisma, resolvers, reads },
    setUp: (nest) => driver === 'mercurius' || nest.useBodyParser('json', { limit: '1mb' }),
  }));

  test.each(CASES)('%s: %s', async (limit, _, request) => {
    await seedGarden(db.prisma);
    await app.data(...request(0));
    let error;
    const sent = await db.statementsOf(async () => (error = await app.error(...request(1))));
    expect(sent).toEqual([]);
    expect(error).toMatchObject({
      code: limit === 'maxTake' ? 'BAD_USER_INPUT' : 'QUERY_TOO_COMPLEX',
      message: expect.stringContaining(`${limit})`),
    });
  });
});
