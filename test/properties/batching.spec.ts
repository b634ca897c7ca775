/** @optimized */
import { beforeAll, describe, expect, test } from '@jest/globals';
import { Args, Context, Int, Query, Resolver } from '@nestjs/graphql';
import fc from 'fast-check';
import { fixture, Plant, Plot, resolvers } from '#fixtures/garden';
import { useApp, useApps } from '../support/app.js';
import { provider, useDatabase } from '../support/database.js';
import { clearGarden, ids, range } from '../support/garden.js';

@Resolver()
class HandWritten {
  @Query(() => [Plot])
  firstPlots(@Context() { prisma }, @Args('take', { type: () => Int }) take) {
    return prisma.plot.findMany({ take, orderBy: { id: 'asc' } });
  }

  @Query(() => [Plant])
  everyPlant(@Context() { prisma }) {
    return prisma.plant.findMany({ orderBy: { id: 'asc' } });
  }
}

const db = useDatabase(fixture);
const app = useApp(() => ({
  module: { prisma: db.prisma, resolvers, maxComplexity: Infinity },
  providers: [HandWritten],
}));
const start = useApps();

function link(select) {
  const table = provider === 'mysql' ? '`_PlantToTag`' : '"_PlantToTag"';
  const plants = provider === 'mysql' ? '`Plant`' : '"Plant"';
  return db.prisma.$executeRawUnsafe(`INSERT INTO ${table} SELECT id, ${select} FROM ${plants}`);
}

describe('with 200 plots', () => {
  beforeAll(async () => {
    await clearGarden(db.prisma);
    await db.prisma.plot.createMany({
      data: range(200).map((id) => ({ id, label: `plot ${id}` })),
    });
    await db.prisma.tag.createMany({ data: range(7, 0).map((id) => ({ id, word: `tag ${id}` })) });
    await db.prisma.plant.createMany({
      data: range(600).map((id) => ({
        id,
        name: `plant ${(id * 7) % 5}`,
        height: id % 4 === 0 ? null : id % 3,
        plotId: id <= 40 ? (id % 4) + 1 : (id % 200) + 1,
      })),
    });
    await link('id % 3');
    await link('3 + id % 4');
  });

  const SELECTION =
    '{ id sign { id } _count { plants } plants { plot { label } _count { tags } tags { word } } }';
  const countStatements = async (client, root, take) =>
    (await db.statementsOf(() => client.data(`{ ${root}(take: ${take}) ${SELECTION} }`))).length;

  test.each(['plots', 'firstPlots'])(
    '%s costs the same statements for 2 parents as for 200',
    async (root) => {
      const few = await countStatements(app, root, 2);
      expect(await countStatements(app, root, 200)).toBe(few);
      expect(few).toBeLessThanOrEqual(9);
    },
  );

  test('so it does with the client of a transaction', async () => {
    const expected = 9;
    let transaction;
    const own = await start({
      module: { prisma: () => transaction, resolvers, maxComplexity: Infinity },
    });
    await db.prisma.$transaction(
      async (tx) => {
        transaction = tx;
        expect([
          await countStatements(own, 'plots', 2),
          await countStatements(own, 'plots', 200),
        ]).toEqual([expected, expected]);
        await tx.plot.create({
          data: { id: 999, label: 'x', plants: { create: { id: 999, name: 'x' } } },
        });
        expect(
          await own.data('mutation { deletePlot(where: { id: 999 }) { plants { id } } }'),
        ).toEqual({ deletePlot: { plants: [{ id: 999 }] } });
      },
      { timeout: 30_000 },
    );
  });

  test('a page under many parents is the page that Prisma gives each', async () => {
    const direction = fc.constantFrom('asc', 'desc');
    const pages = fc.record(
      {
        take: fc.integer({ min: -6, max: 6 }),
        skip: fc.integer({ min: 0, max: 3 }),
        where: fc.constantFrom({ height: { gt: 0 } }, { name: { not: { equals: 'plant 1' } } }),
        orderBy: fc.oneof(
          direction.map((name) => [{ name }]),
          direction.map((height) => [{ height }]),
          direction.map((id) => [{ id }]),
          direction.map((label) => [{ plot: { label } }]),
          direction.map((code) => [{ plot: { code } }]),
          direction.map((_count) => [{ tags: { _count } }]),
        ),
        cursor: fc.integer({ min: 1, max: 40 }).map((id) => ({ id })),
        distinct: fc.constantFrom(['name'], ['height'], ['name', 'height']),
      },
      { requiredKeys: ['take'] },
    );
    const field =
      'plants(take: $take, skip: $skip, where: $where, orderBy: $orderBy, cursor: $cursor, distinct: $distinct) { id }';
    const query = `query($take: Int, $skip: Int, $where: PlantWhereInput, $orderBy: [PlantOrderByWithRelationInput!], $cursor: PlantWhereUniqueInput, $distinct: [PlantScalarFieldEnum!]) {
      plots(take: 3) { id ${field} } tags(take: 2) { id ${field} }
    }`;
    await fc.assert(
      fc.asyncProperty(pages, async (page) => {
        // Here Prisma's own answer depends on rows before the cursor, which it should not read.
        fc.pre(
          !(page.cursor && page.distinct && /height|code/.test(JSON.stringify(page.orderBy ?? []))),
        );
        const { plots, tags } = await app.data(query, page);
        const expected = async (related) =>
          ids(
            await db.prisma.plant.findMany({
              ...page,
              where: { AND: [page.where ?? {}, related] },
              orderBy: [...(page.orderBy ?? []), { id: 'asc' }],
            }),
          );
        for (const { id, plants } of plots)
          expect(ids(plants)).toEqual(await expected({ plotId: id }));
        for (const { id, plants } of tags)
          expect(ids(plants)).toEqual(await expected({ tags: { some: { id } } }));
      }),
      { seed: 20_301, numRuns: 100 },
    );
  });
});

describe('past the number of values that a statement can bind', () => {
  const SIZE = 40_000;
  beforeAll(async () => {
    await clearGarden(db.prisma);
    await db.prisma.plot.createMany({ data: range(SIZE).map((id) => ({ id, label: 'x' })) });
    await db.prisma.plant.createMany({
      data: range(SIZE).map((id) => ({ id, name: 'x', plotId: id })),
    });
    await db.prisma.tag.createMany({
      data: [
        { id: 1, word: 'all' },
        { id: 2, word: 'none' },
      ],
    });
    await link('1');
  });

  test('one parent has 40,000 many-to-many children', async () => {
    const selection =
      '{ plants(take: 2, orderBy: { id: desc }, where: { name: { not: { equals: "y" } } }) { id } _count { plants } }';
    const { tag, tags } = await app.data(
      `{ tag(where: { id: 1 }) ${selection} tags ${selection} }`,
    );
    expect(tag).toEqual({ plants: [{ id: SIZE }, { id: SIZE - 1 }], _count: { plants: SIZE } });
    expect(tags).toEqual([tag, { plants: [], _count: { plants: 0 } }]);
  });

  test('40,000 parents are in one batch', async () => {
    const { everyPlant } = await app.data(
      '{ everyPlant { id tags { id } plot { id _count { plants } plants(orderBy: { name: desc }) { id } } } }',
    );
    const wrong = everyPlant.filter(
      ({ id, tags, plot }) =>
        plot.id !== id || plot.plants[0].id !== id || plot._count.plants !== 1 || tags.length !== 1,
    );
    expect([everyPlant.length, wrong]).toEqual([SIZE, []]);
  }, 180_000);
});
