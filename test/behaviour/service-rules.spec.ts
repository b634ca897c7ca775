import { beforeEach, expect, test } from '@jest/globals';
import { UseGuards } from '@nestjs/common';
import * as owned from '#fixtures/owned';
import { useDatabase } from '../support/database.js';
import { ids, range } from '../support/garden.js';
import { AdminGuard } from '../support/guards.js';
import { load, policies } from '../support/owned.js';
import { refusal, useServices } from '../support/service.js';

const plots = useDatabase(owned.fixture);
const serve = useServices();
const as = (headers) => ({ req: { headers } });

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

test('policies hold for the caller at every level, and not for the system', async () => {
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
  expect(await refusal(api.for(as(ANN)).pest.findMany({ include: { plant: true } }))).toMatchObject(
    { code: 'NOT_FOUND' },
  );
  expect(await api.for(as(ANN), { guards: false }).plant.deleteMany({ where: { id: 2 } })).toEqual({
    count: 0,
  });
});

test('two callers at once each get their own rows', async () => {
  const api = await ruled();
  const users = range(20).map((n) => (n % 2 ? 'ann' : 'bob'));
  const found = await Promise.all(users.map((user) => api.for(as({ user })).plant.findMany()));
  expect(found.map(ids)).toEqual(users.map((user) => (user === 'ann' ? [1] : [2])));
});

test('rules are asked anew for each call, and find the client in the context', async () => {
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
  for (const row of results) expect([typeof row.name, 'secret' in row]).toEqual(['string', false]);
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
