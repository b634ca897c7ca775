import { beforeEach, describe, expect, test } from '@jest/globals';
import * as garden from '#fixtures/garden';
import * as values from '#fixtures/values';
import { provider, useDatabase } from '../support/database.js';
import { ids, range, seedGarden } from '../support/garden.js';
import { refusal, useServices } from '../support/service.js';

const [db, samples] = [useDatabase(garden.fixture), useDatabase(values.fixture)];
const start = useServices();
const serve = (module) => start({ prisma: db.prisma, resolvers: garden.resolvers, ...module });

describe("with no rules, it answers as Prisma's client does", () => {
  const byId = { orderBy: { id: 'asc' } };
  const CALLS = [
    (c) => c.plant.findMany(byId),
    (c) =>
      c.plant.findMany({
        ...byId,
        where: { height: null, plot: { label: 'north' } },
        omit: { name: true },
      }),
    (c) =>
      c.plant.findMany({
        ...byId,
        take: -2,
        cursor: { id: 4 },
        select: { name: true, plot: { select: { code: true } } },
      }),
    (c) =>
      c.plant.findMany({
        orderBy: [{ height: { sort: 'desc', nulls: 'last' } }, { id: 'asc' }],
        distinct: 'height',
      }),
    (c) => c.plant.findMany({ ...byId, where: { id: { gt: c.plant.fields.plotId } } }),
    (c) =>
      c.plot.findMany({
        ...byId,
        include: {
          plants: { ...byId, skip: 1, include: { tags: byId } },
          sign: true,
          _count: true,
        },
      }),
    (c) =>
      c.tag.findFirst({
        select: { _count: { select: { plants: { where: { height: { gt: 100 } } } } } },
      }),
    (c) => c.plot.findUnique({ where: { code: 'S' } }).plants({ ...byId, select: { id: true } }),
    (c) =>
      c.plant
        .findUniqueOrThrow({ where: { id: 4 } })
        .plot()
        .plants(byId),
    (c) => c.plot.findUnique({ where: { id: 9 } }).plants(),
    (c) => c.plant.count(),
    (c) => c.plant.count({ where: { name: garden.Prisma.skip } }),
    (c) => c.plant.count({ select: { _all: true, height: true } }),
    (c) => c.plant.aggregate({ _count: true, _max: { name: true } }),
    (c) =>
      c.plant.groupBy({
        by: 'plotId',
        _sum: { height: true },
        having: { height: { _sum: { gt: 0 } } },
        orderBy: { plotId: 'asc' },
      }),
    (c) =>
      c.plant.create({
        data: { id: 9, name: 'x', plotId: 3, tags: { connect: { id: 1 } } },
        include: { tags: true, plot: true },
      }),
    (c) =>
      c.plant.update({
        where: { id: 1 },
        data: { height: { increment: 1 }, plot: { update: { label: 'x' } } },
        select: { plot: true },
      }),
    (c) =>
      c.plot.update({
        where: { id: 3 },
        data: { plants: { create: { id: 9, name: 'x' }, deleteMany: {} } },
        include: { plants: true },
      }),
    (c) => c.plot.upsert({ where: { id: 9 }, create: { id: 9, label: 'x' }, update: {} }),
    (c) => c.plot.createMany({ data: { id: 9, label: 'x' } }),
    (c) => c.plant.updateMany({ data: { name: 'x' } }),
    (c) => c.plot.delete({ where: { id: 2 }, include: { plants: byId } }),
    (c) => c.plant.deleteMany(),
    ...(provider === 'mysql'
      ? []
      : [
          (c) =>
            c.plant.createManyAndReturn({
              data: [{ id: 9, name: 'x', plotId: 3 }],
              include: { plot: true },
            }),
          (c) =>
            c.plant.updateManyAndReturn({
              where: { plotId: 2 },
              data: { height: { increment: 1 } },
              select: { height: true },
            }),
        ]),
  ];

  test.each([
    ['left to Prisma', {}],
    ['taken apart for a hook', { hooks: { '*': { afterUpdate() {}, afterCreate() {} } } }],
    [
      'taken apart for a policy',
      { policies: { Plant: { read: true, create: true, update: true, delete: true } } },
    ],
  ])('%s', async (_, options) => {
    const api = await serve(options);
    for (const call of CALLS) {
      const outcomes = [];
      for (const client of [db.prisma, api.for({})]) {
        await seedGarden(db.prisma);
        outcomes.push([String(call), await call(client), await db.prisma.plant.findMany(byId)]);
      }
      expect(outcomes[1]).toEqual(outcomes[0]);
    }
  });

  test('with no default page, and no limit on one', async () => {
    await seedGarden(db.prisma);
    const client = (await serve({ maxTake: 2, maxBulkRows: 2 })).system();
    await client.plant.createMany({
      data: range(120, 10).map((id) => ({ id, name: 'x', plotId: (id % 2) + 1 })),
    });
    expect(await client.plant.findMany()).toHaveLength(125);
    const all = await client.plot.findMany({ include: { plants: true } });
    expect(all.map(({ plants }) => plants.length)).toEqual([63, 62, 0]);
  });

  test("under the client's own omit and result extensions", async () => {
    await seedGarden(db.prisma);
    const prisma = db.connect({ omit: { plant: { height: true, plotId: true } } }).$extends({
      result: {
        plant: { loud: { needs: { name: true }, compute: ({ name }) => name.toUpperCase() } },
      },
    });
    const client = (await serve({ prisma, hooks: { Plant: { afterUpdate() {} } } })).system();
    const where = { id: 1 };
    expect(
      await client.plant.findUnique({ where, include: { plot: { select: { id: true } } } }),
    ).toEqual({ id: 1, name: 'bean', loud: 'BEAN', plot: { id: 1 } });
    expect(await client.plant.findMany({ where, select: { loud: true, height: true } })).toEqual([
      { loud: 'BEAN', height: 180 },
    ]);
    expect(
      await client.plant.update({ where, data: {}, omit: { height: false, loud: true } }),
    ).toEqual({ id: 1, name: 'bean', height: 180 });
  });

  test("by Prisma's names, with its markers for null in Json", async () => {
    const client = (await serve({ prisma: samples.prisma, resolvers: values.resolvers })).system();
    const { DbNull, JsonNull } = values.Prisma;
    await client.sample.createMany({
      data: [
        { id: 1, raw: DbNull },
        { id: 2, raw: JsonNull },
        { id: 3, raw: { set: 'DbNull' } },
      ],
    });
    expect(ids(await client.sample.findMany({ where: { raw: { equals: JsonNull } } }))).toEqual([
      2,
    ]);
    expect((await client.sample.findUnique({ where: { id: 3 } })).raw).toEqual({ set: 'DbNull' });
    expect(await client.account.count({ where: { email: 'x' } })).toBe(0);
    expect([client.client, client.$queryRaw, client.then]).toEqual([
      undefined,
      undefined,
      undefined,
    ]);
  });
});

describe('arguments that would do more than was meant', () => {
  beforeEach(() => seedGarden(db.prisma));

  test.each([
    [
      (c) => c.plant.deleteMany({ wehre: { id: 1 } }),
      /wehre is not an argument here. Did you mean where/,
    ],
    [(c) => c.plant.deleteMany({ where: { id: undefined } }), /where has no condition/],
    [
      (c) => c.plant.updateMany({ where: { id: { equals: undefined } }, data: { name: 'x' } }),
      /where.id has no condition/,
    ],
    [
      (c) =>
        c.plant.deleteMany({
          where: new (class {
            id = undefined;
          })(),
        }),
      /where has no condition/,
    ],
    [(c) => c.plant.deleteMany({ where: undefined }), /where is undefined/],
    [(c) => c.plant.findFirst({ where: { name: undefined } }), /strictUndefinedChecks refuses/],
    [(c) => c.plant.delete({ where: { id: { gt: 0 } } }), /where.id must be a value/],
    [(c) => c.plant.delete({ where: { id: undefined } }), /where needs one of: id/],
    [(c) => c.watering.delete({ where: { slot: { plotId: 1 } } }), /day must be a value/],
    [(c) => c.plant.findMany({ orderBy: { id: 'ASC' } }), /must be asc or desc/],
    [(c) => c.plant.findMany({ take: '2' }), /take is 2, but must be a whole number/],
    [(c) => c.plant.findMany({ select: { nmae: true } }), /select.nmae is not a field of Plant/],
    [
      (c) => c.plant.findMany({ select: { id: true }, include: { plot: true } }),
      /cannot stand beside include/,
    ],
    [(c) => c.plant.findMany({ where: { name: 5 } }), /do not make a valid operation on Plant/],
  ])('are refused: %s', async (call, message) => {
    const client = (await serve({ hooks: { '*': { afterDelete() {} } } })).system();
    expect(await refusal(call(client))).toMatchObject({
      isOurs: true,
      code: 'BAD_USER_INPUT',
      message: expect.stringMatching(message),
    });
    expect(await db.prisma.plant.count({ where: { name: { not: 'x' } } })).toBe(5);
  });

  test('a context is needed, and an option must be known', async () => {
    const api = await serve();
    expect(() => api.for(undefined)).toThrow(/needs the caller's context.*system\(\)/);
    expect(() => api.for({}, { guard: false })).toThrow(/Did you mean guards/);
  });
});
