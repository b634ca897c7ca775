import { beforeEach, describe, expect, test } from '@jest/globals';
import { UseGuards } from '@nestjs/common';
import { PrismaApi, PrismaGraphQLError } from 'prisma-nestjs';
import * as garden from '#fixtures/garden';
import * as owned from '#fixtures/owned';
import * as values from '#fixtures/values';
import { useApps } from '../support/app.js';
import { provider, useDatabase } from '../support/database.js';
import { ids, range, seedGarden } from '../support/garden.js';
import { AdminGuard } from '../support/guards.js';
import { load, policies } from '../support/owned.js';

const [db, plots, samples] = [
  useDatabase(garden.fixture),
  useDatabase(owned.fixture),
  useDatabase(values.fixture),
];
const start = useApps();
const as = (headers) => ({ req: { headers } });
const serve = async (module, more = {}) =>
  (
    await start({
      graphql: [],
      module: { prisma: db.prisma, resolvers: garden.resolvers, ...module },
      ...more,
    })
  ).nest.get(PrismaApi);
const refusal = (promise) =>
  promise.then(
    (value) => ({ value }),
    (error) => ({
      isOurs: error instanceof PrismaGraphQLError,
      message: error.message,
      ...error.extensions,
    }),
  );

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

describe('rules', () => {
  beforeEach(() =>
    load(plots.prisma, {
      plot: [{ id: 1, label: 'a', owner: 'ann' }],
      plant: [
        { id: 1, name: 'mine', owner: 'ann', secret: 's', plotId: 1 },
        { id: 2, name: 'theirs', owner: 'bob', secret: 's', plotId: 1 },
      ],
      pest: [{ id: 1, owner: 'ann', plantId: 2 }],
    }),
  );
  const ruled = (module, more) =>
    serve({ prisma: plots.prisma, resolvers: owned.resolvers, policies, ...module }, more);
  const ANN = { user: 'ann' };

  test('hold for the caller at every level, and not for the system', async () => {
    const api = await ruled();
    const args = {
      select: { plants: { select: { id: true } }, _count: { select: { plants: true } } },
    };
    expect(await api.for(as(ANN)).plot.findMany(args)).toEqual([
      { plants: [{ id: 1 }], _count: { plants: 1 } },
    ]);
    expect(await api.system().plot.findMany(args)).toEqual([
      { plants: [{ id: 1 }, { id: 2 }], _count: { plants: 2 } },
    ]);
    expect(
      await refusal(api.for(as(ANN)).pest.findMany({ include: { plant: true } })),
    ).toMatchObject({ code: 'NOT_FOUND' });
    expect(
      await api.for(as(ANN), { guards: false }).plant.deleteMany({ where: { id: 2 } }),
    ).toEqual({ count: 0 });
  });

  test('two callers at once each get their own rows', async () => {
    const api = await ruled();
    const users = range(20).map((n) => (n % 2 ? 'ann' : 'bob'));
    const found = await Promise.all(users.map((user) => api.for(as({ user })).plant.findMany()));
    expect(found.map(ids)).toEqual(users.map((user) => (user === 'ann' ? [1] : [2])));
  });

  test('are asked anew for each call, and find the client in the context', async () => {
    const read = async ({ prisma }) => ({ id: { lte: await prisma.plot.count() } });
    const client = (await ruled({ policies: { Plant: { read } } })).for({});
    expect(await client.plant.count()).toBe(1);
    await client.plot.create({ data: { id: 2, label: 'b' } });
    expect(await client.plant.count()).toBe(2);
  });

  test('a hidden column comes only when it is named', async () => {
    const client = (await ruled()).system();
    const results = [
      await client.plant.findFirst(),
      await client.plant.update({ where: { id: 1 }, data: { secret: 't' } }),
      (await client.plot.findFirst({ include: { plants: true } })).plants[0],
      await client.plant.create({ data: { id: 3, name: 'x', secret: 's' } }),
      await client.plant.delete({ where: { id: 3 } }),
    ];
    for (const row of results)
      expect([typeof row.name, 'secret' in row]).toEqual(['string', false]);
    expect(await client.plant.findFirst({ select: { secret: true } })).toEqual({ secret: 't' });
  });

  @UseGuards(AdminGuard)
  class GuardedDelete extends owned.DeletePlantResolver {}
  const seen = [];
  @UseGuards({
    canActivate: (execution) => (
      seen.push(execution.getArgByIndex(0).label),
      new AdminGuard().canActivate(execution)
    ),
  })
  class GuardedRelations extends owned.PlotRelationsResolver {}
  const one = { where: { id: 1 } };

  test.each([
    [{ Plant: { read: AdminGuard } }, [], (c) => c.plant.count()],
    [{ Plant: { findMany: AdminGuard } }, [], (c) => c.plant.findMany()],
    [{ Plant: { read: AdminGuard } }, [], (c) => c.plot.findMany({ include: { plants: true } })],
    [{ Plant: { read: AdminGuard } }, [], (c) => c.plot.findMany({ include: { _count: true } })],
    [{ Plot: { read: AdminGuard } }, [], (c) => c.plant.count({ where: { plot: { label: 'a' } } })],
    [{ Plant: { delete: AdminGuard } }, [], (c) => c.plant.deleteMany(one)],
    [
      { Plant: { update: AdminGuard } },
      [],
      (c) => c.plot.update({ ...one, data: { plants: { update: { ...one, data: {} } } } }),
    ],
    [{}, [GuardedDelete], (c) => c.plant.delete(one)],
    [{}, [GuardedRelations], (c) => c.plot.findUnique(one).plants()],
  ])('guards hold (%#), unless they are skipped', async (guards, providers, call) => {
    const api = await ruled({ guards, policies: {} }, { providers });
    expect(await refusal(call(api.for(as({}))))).toMatchObject({ isOurs: true, code: 'FORBIDDEN' });
    expect(await plots.prisma.plant.count()).toBe(2);
    for (const client of [
      api.for(as({ role: 'admin' })),
      api.for(as({}), { guards: false }),
      api.system(),
    ])
      expect((await refusal(call(client))).code).not.toBe('FORBIDDEN');
    if (providers[0] === GuardedRelations) expect(seen).toEqual(['a', 'a']);
  });

  test('an action need not be registered', async () => {
    const api = await ruled({ resolvers: [owned.FindManyTagResolver] });
    const data = {
      id: 5,
      label: 'x',
      owner: 'ann',
      plants: { create: { id: 5, name: 'x', owner: 'ann' } },
    };
    expect(
      await api
        .for(as(ANN))
        .plot.create({ data })
        .plants({ select: { id: true } }),
    ).toEqual([{ id: 5 }]);
  });

  test('each caller may have a client of its own', async () => {
    const made = [];
    const api = await ruled({ prisma: ({ req }) => (made.push(req.headers.user), plots.prisma) });
    const client = api.for(as(ANN));
    expect([await client.plant.count(), await client.plot.count(), made]).toEqual([1, 1, ['ann']]);
    expect(await api.system(as({ user: 'job' })).plant.count()).toBe(2);
  });
});
