/** @optimized */
import { describe, expect, test } from '@jest/globals';
import { fixture, resolvers } from '#fixtures/garden';
import { useApp, useApps } from '../support/app.js';
import { provider, useDatabase } from '../support/database.js';
import { ids, range } from '../support/garden.js';

const [PARENTS, CHILDREN] = [20, 400];
const quote = (sql) => (provider === 'mysql' ? sql.replaceAll('"', '`') : sql);

// Plot n and tag n have the plants from (n - 1) * 400 + 1 on. Plot 21 has two, and plot 22 none.
const db = useDatabase(fixture, async (prisma) => {
  await prisma.plot.createMany({ data: range(PARENTS + 2).map((id) => ({ id, label: 'x' })) });
  await prisma.tag.createMany({ data: range(PARENTS + 2).map((id) => ({ id, word: 'x' })) });
  const plant = (id) => ({
    id,
    name: `n${id % 7}`,
    height: id % 5 === 0 ? null : id % 9,
    plotId: Math.ceil(id / CHILDREN),
  });
  await prisma.plant.createMany({ data: range(PARENTS * CHILDREN + 2).map(plant) });
  await prisma.$executeRawUnsafe(
    quote('INSERT INTO "_PlantToTag" SELECT id, "plotId" FROM "Plant"'),
  );
});
const app = useApp(() => ({ module: { prisma: db.prisma, resolvers, reads: 'auto' } }));
const start = useApps();

async function check(client, root, args, prismaArgs) {
  let data;
  const rows = await db.rowsReadBy(
    async () => (data = await client.data(`{ ${root}(take: 22) { id plants(${args}) { id } } }`)),
  );
  for (const { id, plants } of data[root]) {
    const where = { ...prismaArgs.where, plotId: id };
    expect(ids(plants)).toEqual(
      ids(
        await db.prisma.plant.findMany({
          ...prismaArgs,
          where,
          orderBy: [...(prismaArgs.orderBy ?? []), { id: 'asc' }],
        }),
      ),
    );
  }
  expect(rows).toBeLessThan(1000);
}

const PAGES = [
  ['take: 2', { take: 2 }],
  ['take: -2, skip: 1', { take: -2, skip: 1 }],
  ['take: 0', { take: 0 }],
  [
    'take: 3, orderBy: [{ name: desc }, { height: asc }]',
    { take: 3, orderBy: [{ name: 'desc' }, { height: 'asc' }] },
  ],
  [
    'take: 2, orderBy: { height: desc, _nulls: last }',
    { take: 2, orderBy: [{ height: { sort: 'desc', nulls: 'last' } }] },
  ],
  [
    'take: -2, orderBy: { height: asc, _nulls: first }',
    { take: -2, orderBy: [{ height: { sort: 'asc', nulls: 'first' } }] },
  ],
  ['take: 2, where: { height: { gt: 0 } }', { take: 2, where: { height: { gt: 0 } } }],
];

describe.each(['plots', 'tags'])('a few of the 400 plants under each of 20 %s', (root) => {
  test.each([
    ...PAGES,
    ['take: 2, where: { name: { equals: "n3" } }', { take: 2, where: { name: 'n3' } }],
    [
      'take: 2, orderBy: { plot: { label: asc } }',
      { take: 2, orderBy: [{ plot: { label: 'asc' } }] },
    ],
    ['take: 2, cursor: { id: 450 }', { take: 2, cursor: { id: 450 } }],
  ])('%s reads few rows, and the right ones', (args, prismaArgs) =>
    check(app, root, args, prismaArgs),
  );

  test.each([
    ...PAGES.map(([args]) => args),
    'take: 2, distinct: name',
    'take: 2, cursor: { id: 450 }, orderBy: { height: asc }',
  ])(
    '%s is one statement for 2 parents and for 20, or on MySQL one for each level',
    async (args) => {
      const count = async (take) =>
        (
          await db.statementsOf(() =>
            app.data(`{ ${root}(take: ${take}) { plants(${args}) { id } } }`),
          )
        ).length;
      expect([await count(2), await count(20)]).toEqual(provider === 'mysql' ? [2, 2] : [1, 1]);
    },
  );

  test('a client extension still decides which rows they are', async () => {
    const findMany = ({ args, query }) =>
      query({ ...args, where: { AND: [args.where, { name: { not: 'n1' } }] } });
    const own = await start({
      module: { prisma: db.prisma.$extends({ query: { plant: { findMany } } }), resolvers },
    });
    await check(own, root, 'take: 2', { take: 2, where: { name: { not: 'n1' } } });
  });
});

(provider === 'postgresql' ? test : test.skip)(
  "a statement reads the adapter's own schema",
  async () => {
    await db.server.script(`CREATE SCHEMA other;
    CREATE TABLE other."Plot" AS SELECT * FROM "Plot";
    CREATE TABLE other."Plant" AS SELECT * FROM "Plant";
    UPDATE other."Plant" SET height = 100 WHERE id % 400 = 77`);
    const own = await start({
      module: {
        prisma: db.connect({ adapter: db.server.adapter(db.server.url, { schema: 'other' }) }),
        resolvers,
      },
    });
    const { plots } = await own.data(
      '{ plots(take: 2) { plants(take: 1, orderBy: { height: desc, _nulls: last }) { id } } }',
    );
    expect(plots).toEqual([{ plants: [{ id: 77 }] }, { plants: [{ id: 477 }] }]);
  },
);

// MariaDB keeps a subquery's result for each value by itself.
(provider === 'mysql' ? test.skip : test)(
  'a row that many share is counted under once',
  async () => {
    await db.server.script('ANALYZE');
    const own = await start({ module: { prisma: db.connect(), resolvers, reads: 'auto' } });
    let plants;
    const [sql, other] = await db.statementsOf(
      async () =>
        ({ plants } = await own.data('{ plants(take: 401) { plot { _count { plants } } } }')),
    );
    expect(plants).toEqual(Array(401).fill({ plot: { _count: { plants: CHILDREN } } }));
    expect([sql, other]).toEqual([expect.stringContaining('SELECT DISTINCT'), undefined]);
  },
);
