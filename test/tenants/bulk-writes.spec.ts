/** @optimized */
import { describe, expect, test } from '@jest/globals';
import { resolvers } from '#fixtures/teams';
import { refusal } from '../support/service.js';
import { until } from '../support/subscriber.js';
import { policies, quietResolvers, range, tasks, useTeams } from './support/teams.js';

const db = useTeams();
const nothing = () => undefined;
const WAYS = [
  ['nothing', { policies: undefined, resolvers: quietResolvers }],
  ['a policy', { resolvers: quietResolvers }],
  ['subscriptions', { resolvers }],
  ['hooks', { hooks: { Task: { beforeUpdate: nothing, beforeDelete: nothing } } }],
];

describe.each(WAYS)('atMost, with %s', (_, module) => {
  test.each([
    ['updateManyTask', 'data: { done: { set: true } }'],
    ['deleteManyTask', ''],
  ])('%s changes that many rows, or none', async (field, data) => {
    await db.prisma.task.createMany({ data: tasks([1, 2, 3, 4]) });
    const ann = (await db.serve(module)).as('ann');
    const write = (bounds) =>
      `mutation { ${field}(where: { id: { lt: 4 } } ${data} ${bounds}) { count } }`;
    for (const bounds of ['atMost: 2', 'atMost: 0', 'atMost: 1, limit: 2'])
      expect(await ann.error(write(bounds))).toMatchObject({
        code: 'CONFLICT',
        message: expect.stringContaining('(atMost)'),
      });
    expect(await ann.error(write('atMost: -1'))).toMatchObject({ argument: 'atMost' });
    expect(await db.prisma.task.count({ where: { done: false } })).toBe(4);
    expect(await ann.data(write('atMost: 3'))).toEqual({ [field]: { count: 3 } });
  });
});

test('atMost counts only the rows that the caller may change, through the service too', async () => {
  await db.prisma.task.createMany({ data: [...tasks([1, 2]), ...tasks([3, 4], { teamId: 2 })] });
  const api = (await db.serve()).api('ann');
  expect(await refusal(api.task.deleteMany({ atMost: 1 }))).toMatchObject({ code: 'CONFLICT' });
  expect(await api.task.deleteMany({ atMost: 2 })).toEqual({ count: 2 });
});

test('20,000 rows are updated and deleted in batches, and each has its event', async () => {
  await db.prisma.task.createMany({ data: tasks(range(20_000)) });
  const app = await db.serve();
  const seen = [
    await app.listen('ann', 'taskUpdated { id }'),
    await app.listen('ann', 'taskDeleted { id }'),
  ];
  const statements = await db.statementsOf(async () => {
    const api = app.api('ann');
    expect(await api.task.updateMany({ data: { done: true } })).toEqual({ count: 20_000 });
    expect(await api.task.deleteMany()).toEqual({ count: 20_000 });
  });
  expect(statements.length).toBeLessThan(250);
  await until(() => seen.every(({ rows, errors }) => rows.length === 20_000 || errors.length > 0));
  expect(seen.flatMap(({ errors }) => errors)).toEqual([]);
});

test('past a limit, nothing is written and few rows are read', async () => {
  await db.prisma.task.createMany({ data: tasks(range(500)) });
  const update = 'mutation { updateManyTask(all: true, data: { done: { set: true } }) { count } }';
  const nested =
    'mutation { updateTeam(where: { id: 1 }, data: { tasks: { deleteMany: { id: { gt: 0 } } } }) { id } }';
  for (const [option, hooks] of [
    ['maxChangedRows', undefined],
    ['maxBulkRows', { Task: { beforeUpdate: nothing, beforeDelete: nothing } }],
  ]) {
    const ann = (await db.serve({ [option]: 20, hooks })).as('ann');
    for (const mutation of [update, nested])
      expect(await ann.error(mutation)).toMatchObject({
        code: 'QUERY_TOO_COMPLEX',
        maximum: 20,
        message: expect.stringContaining(`(${option})`),
      });
  }
  expect(await db.prisma.task.count({ where: { done: false } })).toBe(500);
});

test('under a policy alone, an update that cannot change its answer is one statement of any size', async () => {
  await db.prisma.task.createMany({ data: tasks(range(50)) });
  const api = (await db.serve({ resolvers: quietResolvers, maxChangedRows: 20 })).api('ann');
  const statements = await db.statementsOf(() => api.task.updateMany({ data: { done: true } }));
  expect(statements.filter((sql) => !sql.startsWith('SET'))).toHaveLength(1);
  expect(await db.prisma.task.count({ where: { done: true } })).toBe(50);
});

test('one that can is checked afterwards', async () => {
  await db.prisma.task.createMany({ data: tasks([1, 2]) });
  const Task = { read: true, update: () => ({ teamId: 1, points: { lt: 5 } }) };
  const api = (await db.serve({ resolvers: quietResolvers, policies: { Task } })).api('ann');
  for (const data of [{ points: { increment: 9 } }, { teamId: 2 }])
    expect(await refusal(api.task.updateMany({ data }))).toMatchObject({ code: 'FORBIDDEN' });
  expect(await api.task.updateMany({ data: { points: 4 } })).toEqual({ count: 2 });
});

test.each([
  ['a policy', { resolvers: quietResolvers }],
  ['subscriptions', {}],
  ['a hook', { hooks: { Member: { beforeDelete: nothing } } }],
])('a member deletes all members, themselves first, with %s', async (_, module) => {
  await db.prisma.member.createMany({
    data: ['bob', 'cat'].map((userId) => ({ teamId: 1, userId })),
  });
  const api = (await db.serve({ policies, ...module })).api('ann');
  expect(await api.member.deleteMany()).toEqual({ count: 3 });
});

test("the client's own transaction options hold, unless the module has some", async () => {
  const slow = { Task: { afterCreate: () => new Promise((resolve) => setTimeout(resolve, 400)) } };
  const prisma = db.connect({ transactionOptions: { timeout: 200 } });
  const create = async (module) =>
    (await db.serve({ prisma, hooks: slow, ...module }))
      .api('ann')
      .task.create({ data: tasks([1])[0] });
  expect(await refusal(create())).toMatchObject({ code: 'UNAVAILABLE' });
  expect(await create({ transaction: { timeout: 60_000 } })).toMatchObject({ id: 1 });
});

test.each(WAYS)(
  'a long createMany, with %s, is sent in parts and is still whole',
  async (_, module) => {
    const { task } = (await db.serve(module)).api('ann');
    const data = tasks(range(2500));
    expect(await refusal(task.createMany({ data: [...data, data[0]] }))).toMatchObject({
      code: 'CONFLICT',
    });
    expect(await db.prisma.task.count()).toBe(0);
    const statements = await db.statementsOf(async () =>
      expect(await task.createMany({ data })).toEqual({ count: 2500 }),
    );
    expect(statements.filter((sql) => sql.startsWith('INSERT')).length).toBeGreaterThan(2);
  },
);
