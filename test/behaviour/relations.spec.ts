import { beforeEach, describe, expect, test } from '@jest/globals';
import { Context, Parent, Query, ResolveField, Resolver } from '@nestjs/graphql';
import { fixture, Plant, Plot, resolvers } from '#fixtures/garden';
import { reads, useApp, useApps } from '../support/app.js';
import { provider, useDatabase } from '../support/database.js';
import { ids, seedGarden } from '../support/garden.js';

@Resolver(() => Plant)
class HandWritten {
  @Query(() => [Plant])
  tallPlants(@Context() { prisma }) {
    return prisma.plant.findMany({ where: { height: { gt: 100 } }, orderBy: { id: 'asc' } });
  }

  @Query(() => [Plant])
  plantIds(@Context() { prisma }) {
    return prisma.plant.findMany({ select: { id: true }, orderBy: { id: 'asc' } });
  }

  @Query(() => [Plant])
  plantNames(@Context() { prisma }) {
    return prisma.plant.findMany({ select: { name: true } });
  }

  @Query(() => [Plot])
  plotsWithStalePlants(@Context() { prisma }) {
    return prisma.plot.findMany({ where: { id: 1 }, include: { plants: { take: 1 } } });
  }

  @ResolveField(() => String)
  caption(@Parent() plant) {
    return `${plant.name}, ${plant.height} cm`;
  }
}

const db = useDatabase(fixture);
const app = useApp(() => ({ module: { prisma: db.prisma, resolvers }, providers: [HandWritten] }));
const start = useApps();
beforeEach(() => seedGarden(db.prisma));

describe('whoever produced the parent', () => {
  test('_count counts', async () => {
    const { plants, tallPlants } = await app.data(
      '{ plants { plot { _count { plants } } } tallPlants { plot { _count { plants } } } }',
    );
    const counts = (rows) => rows.map(({ plot }) => plot._count.plants);
    expect([counts(plants), counts(tallPlants)]).toEqual([
      [3, 3, 3, 2, 2],
      [3, 2, 2],
    ]);
  });

  test('a foreign key that it did not select is read', async () => {
    const { plantIds } = await app.data('{ plantIds { plot { label } } }');
    expect(plantIds.map(({ plot }) => plot.label)).toEqual([
      'north',
      'north',
      'north',
      'south',
      'south',
    ]);
  });

  test('a parent with no key at all gives an error that says so', async () => {
    expect((await app.error('{ plantNames { plot { id } } }')).message).toMatch(
      /Plant\.plot cannot be loaded.*must select its id/,
    );
  });

  test('rows that it included do not stand in for the arguments', async () => {
    const { plotsWithStalePlants } = await app.data(
      '{ plotsWithStalePlants { plants(skip: 1) { id } } }',
    );
    expect(ids(plotsWithStalePlants[0].plants)).toEqual([2, 3]);
  });

  test('a hand-written field gets columns that the query did not select', async () => {
    const { plots } = await app.data('{ plots(take: 1) { plants(take: 1) { caption } } }');
    expect(plots[0].plants).toEqual([{ caption: 'bean, 180 cm' }]);
  });

  test("the client's omit may hide a foreign key", async () => {
    const own = await start({
      module: { prisma: db.connect({ omit: { plant: { plotId: true } } }), resolvers },
    });
    const { plants } = await own.data('{ plants(take: 2, skip: 2) { plot { plants { id } } } }');
    expect(plants.map(({ plot }) => ids(plot.plants))).toEqual([
      [1, 2, 3],
      [4, 5],
    ]);
  });
});

test('_count takes filters, and counts many-to-many too', async () => {
  const query = `{
    plots { _count { all: plants tall: plants(where: { height: { gt: 100 } }) } }
    tags { _count { plants north: plants(where: { plotId: { equals: 1 } }) children } }
  }`;
  const { plots, tags } = await app.data(query);
  expect(plots.map(({ _count }) => _count)).toEqual([
    { all: 3, tall: 1 },
    { all: 2, tall: 2 },
    { all: 0, tall: 0 },
  ]);
  expect(tags.map(({ _count }) => _count)).toEqual([
    { plants: 3, north: 2, children: 0 },
    { plants: 3, north: 1, children: 0 },
  ]);
});

describe('a deleted row', () => {
  test('shows its relations as they were, at every depth', async () => {
    await db.prisma.sign.create({ data: { id: 1, text: 'keep off', plotId: 2 } });
    const query = `mutation { deletePlot(where: { id: 2 }) { ...inner last: plants(take: -1) { id } _count { plants } sign { plotId } } }
      fragment inner on Plot { plants { id tags { id _count { plants } } plot { label } } }`;
    const tags = [1, 2].map((id) => ({ id, _count: { plants: 3 } }));
    expect((await app.data(query)).deletePlot).toEqual({
      plants: [
        { id: 4, tags, plot: { label: 'south' } },
        { id: 5, tags: [tags[1]], plot: { label: 'south' } },
      ],
      last: [{ id: 5 }],
      _count: { plants: 2 },
      sign: { plotId: 2 },
    });
    expect(await db.prisma.plant.count()).toBe(3);
  });

  test('stays when its selection is refused', async () => {
    expect(
      (await app.error('mutation { deletePlot(where: { id: 2 }) { plants(cursor: {}) { id } } }'))
        .code,
    ).toBe('BAD_USER_INPUT');
    expect(await db.prisma.plot.count()).toBe(3);
  });
});

describe('keys', () => {
  test('compound ids, named or not, are looked up and followed', async () => {
    await db.prisma.watering.createMany({
      data: [
        [1, 1, 10],
        [1, 2, 20],
        [2, 1, 30],
      ].map(([plotId, day, litres]) => ({ plotId, day, litres })),
    });
    await db.prisma.reading.createMany({
      data: [
        [1, 2, 6],
        [1, 2, 7],
        [2, 1, 8],
      ].map(([plotId, day, hour]) => ({ plotId, day, hour })),
    });
    const query = `{
      watering(where: { slot: { plotId: 1, day: 2 } }) { litres plot { label } }
      reading(where: { plotId_day_hour: { plotId: 2, day: 1, hour: 8 } }) { watering { litres } }
      waterings { readings { hour } _count { readings } }
      readings { watering { litres } }
    }`;
    expect(await app.data(query)).toEqual({
      watering: { litres: 20, plot: { label: 'north' } },
      reading: { watering: { litres: 30 } },
      waterings: [[], [6, 7], [8]].map((hours) => ({
        readings: hours.map((hour) => ({ hour })),
        _count: { readings: hours.length },
      })),
      readings: [20, 20, 30].map((litres) => ({ watering: { litres } })),
    });
  });

  test('a foreign key may refer to a unique column that is not the id', async () => {
    await db.prisma.shed.createMany({
      data: [
        { id: 1, plotCode: 'S' },
        { id: 2, plotCode: 'N' },
      ],
    });
    expect(
      await app.data('{ sheds { plot { id } } plots { sheds { id } _count { sheds } } }'),
    ).toEqual({
      sheds: [{ plot: { id: 2 } }, { plot: { id: 1 } }],
      plots: [[2], [1], []].map((list) => ({
        sheds: list.map((id) => ({ id })),
        _count: { sheds: list.length },
      })),
    });
  });

  test('BigInt, DateTime and Bytes keys give in a batch what they give one by one', async () => {
    const crates = [0, 1, 2].map((n) => ({
      serial: 9007199254740992n + BigInt(n),
      packed: new Date(1_700_000_000_000 + n),
      seal: Uint8Array.of(0xff, 0xf0 + n),
    }));
    await db.prisma.crate.createMany({ data: crates });
    const apple = (id) => ({
      id,
      serial: crates[id % 3].serial,
      packed: crates[(id + 1) % 3].packed,
      seal: crates[(id + 2) % 3].seal,
    });
    await db.prisma.apple.createMany({ data: [1, 2, 3, 4].map(apple) });

    const lists =
      '{ serial bySerial { id } byPacked { id } bySeal { id } _count { bySerial byPacked bySeal } }';
    const toOnes = '{ id ofSerial { serial } ofPacked { serial } ofSeal { serial } }';
    const batched = await app.data(`{ crates ${lists} apples ${toOnes} }`);
    for (const crate of batched.crates)
      expect(
        (await app.data(`{ crate(where: { serial: "${crate.serial}" }) ${lists} }`)).crate,
      ).toEqual(crate);
    for (const row of batched.apples)
      expect((await app.data(`{ apple(where: { id: ${row.id} }) ${toOnes} }`)).apple).toEqual(row);
    expect(batched.crates[1]).toMatchObject({
      serial: '9007199254740993',
      bySerial: [{ id: 1 }, { id: 4 }],
      byPacked: [{ id: 3 }],
      bySeal: [{ id: 2 }],
    });
  });

  test('one-to-one and self relations resolve from both sides', async () => {
    await db.prisma.sign.createMany({
      data: [
        { id: 1, text: 'a', plotId: 2 },
        { id: 2, text: 'b' },
      ],
    });
    await db.prisma.tag.update({ where: { id: 2 }, data: { parentId: 1 } });
    expect(
      await app.data(
        '{ plots { sign { id } no: sign(where: { text: { equals: "b" } }) { id } } signs { plot { id } } tags { parent { id } children { id } } }',
      ),
    ).toEqual({
      plots: [
        { sign: null, no: null },
        { sign: { id: 1 }, no: null },
        { sign: null, no: null },
      ],
      signs: [{ plot: { id: 2 } }, { plot: null }],
      tags: [
        { parent: null, children: [{ id: 2 }] },
        { parent: { id: 1 }, children: [] },
      ],
    });
  });
});

describe('selections of one relation', () => {
  test('two fragments are merged into one read', async () => {
    const query =
      '{ plots(take: 2) { ...a ...b } } fragment a on Plot { plants(take: 1) { id } } fragment b on Plot { plants(take: 1) { name } }';
    let data;
    const statements = await db.statementsOf(async () => (data = await app.data(query)));
    expect(data.plots).toEqual([
      { plants: [{ id: 1, name: 'bean' }] },
      { plants: [{ id: 4, name: 'pea' }] },
    ]);
    expect(statements).toHaveLength(provider === 'mysql' || reads === 'prisma' ? 2 : 1);
  });

  test('two aliases with different arguments are each right', async () => {
    const { plots } = await app.data(
      '{ plots(take: 2) { first: plants(take: 1) { id } short: plants(where: { height: { lt: 130 } }, orderBy: { id: desc }) { id } } }',
    );
    expect(plots.map(({ first, short }) => [ids(first), ids(short)])).toEqual([
      [[1], [2]],
      [[4], [5, 4]],
    ]);
  });
});

test('a second mutation in one document sees the first', async () => {
  const add = (id) =>
    `updatePlot(where: { id: 3 }, data: { plants: { create: { id: ${id}, name: "x" } } }) { plants { id } _count { plants } }`;
  expect(await app.data(`mutation { a: ${add(6)} b: ${add(7)} }`)).toEqual({
    a: { plants: [{ id: 6 }], _count: { plants: 1 } },
    b: { plants: [{ id: 6 }, { id: 7 }], _count: { plants: 2 } },
  });
});

test('nothing is cached between requests', async () => {
  const query = '{ plants(take: 1) { plot { label } } }';
  await app.data(query);
  await db.prisma.plot.update({ where: { id: 1 }, data: { label: 'renamed' } });
  expect((await app.data(query)).plants[0].plot.label).toBe('renamed');
});
