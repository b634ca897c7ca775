import { beforeEach, expect, test } from '@jest/globals';
import { UseGuards } from '@nestjs/common';
import { APP_GUARD } from '@nestjs/core';
import { GqlExecutionContext } from '@nestjs/graphql';
import * as garden from '#fixtures/garden';
import { useApps } from '../support/app.js';
import { useDatabase } from '../support/database.js';
import { seedGarden } from '../support/garden.js';
import { AdminGuard, Role, RoleGuard } from '../support/guards.js';

const db = useDatabase(garden.fixture);
const start = useApps();
beforeEach(() => seedGarden(db.prisma));

const serve = (providers) => start({ module: { prisma: db.prisma }, providers });
const rows = () => db.prisma.plot.findMany({ include: { plants: true } });
const onPlants = (write) =>
  `mutation { updatePlot(where: { id: 2 }, data: { label: { set: "changed" }, plants: { ${write} } }) { id } }`;

const WRITES = [
  ['create: { id: 6, name: "x" }', 'CreatePlantResolver'],
  ['connectOrCreate: { where: { id: 6 }, create: { id: 6, name: "x" } }', 'CreatePlantResolver'],
  ['createMany: { data: { id: 6, name: "x" } }', 'CreateManyPlantResolver'],
  ['update: { where: { id: 4 }, data: { name: { set: "x" } } }', 'UpdatePlantResolver'],
  ['updateMany: { where: {}, data: { name: { set: "x" } } }', 'UpdateManyPlantResolver'],
  ['upsert: { where: { id: 6 }, create: { id: 6, name: "x" }, update: {} }', 'UpsertPlantResolver'],
  ['delete: { id: 4 }', 'DeletePlantResolver'],
  ['deleteMany: {}', 'DeleteManyPlantResolver'],
];

test.each(WRITES)('%s needs %s, and passes its guards', async (write, name) => {
  const before = await rows();
  const unregistered = await serve([garden.PlotCrudResolver]);
  expect(await unregistered.error(onPlants(write))).toMatchObject({
    code: 'FORBIDDEN',
    message: expect.stringMatching(
      /register that action's resolver, or put @NestJS\.nested\(\w+\) on Plot\.plants/,
    ),
  });

  @UseGuards(AdminGuard)
  class Guarded extends garden[name] {}
  const guarded = await serve([garden.PlotCrudResolver, Guarded]);
  expect((await guarded.error(onPlants(write))).code).toBe('FORBIDDEN');
  expect(await rows()).toEqual(before);

  await guarded.with({ role: 'admin' }).data(onPlants(write));
  expect((await rows())[1].plants).not.toEqual(before[1].plants);
});

test('connecting needs no action', async () => {
  await (await serve([garden.PlotCrudResolver])).data(onPlants('connect: { id: 1 }'));
  expect(await db.prisma.plant.count({ where: { plotId: 2 } })).toBe(3);
});

test('a guard on create also holds for a nested bulk create or upsert, however deep, and through an override', async () => {
  @Role('admin')
  class CreatePlant extends garden.CreatePlantResolver {}
  class CreateSign extends garden.CreateSignResolver {
    createSign({ prisma, req }, args) {
      return super.createSign({ prisma, req }, args);
    }
  }
  const app = await serve([
    ...garden.resolvers,
    CreatePlant,
    CreateSign,
    { provide: APP_GUARD, useClass: RoleGuard },
  ]);
  const deep =
    'mutation { createSign(data: { id: 1, text: "x", plot: { create: { id: 4, label: "x", plants: { create: { id: 6, name: "x" } } } } }) { id } }';
  for (const query of [onPlants(WRITES[2][0]), onPlants(WRITES[5][0]), deep])
    expect((await app.error(query)).code).toBe('FORBIDDEN');
  expect([
    await db.prisma.plant.count(),
    await db.prisma.plot.count(),
    await db.prisma.sign.count(),
  ]).toEqual([5, 3, 0]);
  await app.with({ role: 'admin' }).data(deep);
});

test("the guard sees the nested write's own arguments", async () => {
  const notRose = {
    canActivate: (context) => GqlExecutionContext.create(context).getArgs().where.id !== 5,
  };
  @UseGuards(notRose)
  class DeletePlant extends garden.DeletePlantResolver {}
  const app = await serve([garden.PlotCrudResolver, DeletePlant]);
  expect((await app.error(onPlants('delete: [{ id: 4 }, { id: 5 }]'))).message).toContain(
    'data.plants.delete[1]',
  );
  await app.data(onPlants('delete: { id: 4 }'));
});

test('a raw key in a nested create meets the policy of the row that it points at', async () => {
  const app = await start({
    module: {
      prisma: db.prisma,
      resolvers: [garden.CrateCrudResolver, garden.AppleCrudResolver],
      policies: { Crate: { read: () => ({ serial: { gt: 1 } }), create: () => true } },
    },
  });
  const keys = (n) => ({ packed: `200${n}-01-01T00:00:00.000Z`, seal: `AAA${n}` });
  for (const n of [1, 2])
    await db.prisma.crate.create({
      data: { ...keys(n), serial: n, seal: Buffer.from(keys(n).seal, 'base64') },
    });
  const pointingAt = (n) =>
    app.send('mutation ($data: CrateCreateInput!) { createCrate(data: $data) { serial } }', {
      data: { serial: '3', ...keys(3), bySerial: { createMany: { data: { id: 1, ...keys(n) } } } },
    });
  expect((await pointingAt(1)).errors[0].extensions.code).toBe('NOT_FOUND');
  expect(await pointingAt(2)).toEqual({ data: { createCrate: { serial: '3' } } });
});
