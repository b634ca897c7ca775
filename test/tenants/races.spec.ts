/** @optimized */
// What two callers at once come to must not depend on who else is watching their writes.
import { describe, expect, test } from '@jest/globals';
import { resolvers } from '#fixtures/teams';
import { provider } from '../support/database.js';
import { draws } from '../support/random-operation.js';
import { refusal } from '../support/service.js';
import { until } from '../support/subscriber.js';
import { quietResolvers, range, tasks, useTeams } from './support/teams.js';

const SEED = Number(process.env.TEST_SEED ?? 20_501);
const ROUNDS = 8 * Number(process.env.TEST_RUNS ?? 1);

const db = useTeams();
const nothing = () => undefined;
const before = { Task: { beforeCreate: nothing, beforeUpdate: nothing, beforeDelete: nothing } };
const WAYS = [
  ['nothing', { policies: undefined, resolvers: quietResolvers }],
  ['policies', { resolvers: quietResolvers }],
  ['hooks', { policies: undefined, resolvers: quietResolvers, hooks: before }],
  ['subscriptions', { policies: undefined, resolvers }],
  ['all three', { resolvers, hooks: before }],
  ['policies and subscriptions', { resolvers }],
];

const WAITING = {
  postgresql: `SELECT 1 FROM pg_stat_activity WHERE datname = current_database() AND wait_event_type = 'Lock'`,
  // InnoDB's own list of waits is a cache, which is not renewed while it is polled.
  mysql: `SELECT 1 FROM information_schema.processlist WHERE db = DATABASE() AND id <> CONNECTION_ID() AND info IS NOT NULL AND time_ms > 100`,
};

/** Starts `writes` while a transaction has done `change`, and commits it once they all wait for its locks. */
async function against(change, ...writes) {
  let outcomes;
  await db.prisma.$transaction(
    async (tx) => {
      await change(tx);
      outcomes = Promise.all(writes.map((write) => refusal(write())));
      await until(
        async () => (await db.prisma.$queryRawUnsafe(WAITING[provider])).length >= writes.length,
      );
    },
    { timeout: 60_000 },
  );
  return (await outcomes).map(({ value, code }) => value ?? code);
}

// SQLite has one writer at a time.
(provider === 'sqlite' ? describe.skip : describe).each(WAYS)('with %s', (_, module) => {
  const serve = async () => (await db.serve(module)).api('ann').task;
  const hold = (tx) => tx.task.update({ where: { id: 1 }, data: { points: 1 } });

  test('a task that is reopened is not deleted, nor counted', async () => {
    await db.prisma.task.createMany({ data: tasks([1, 2], { done: true }) });
    const task = await serve();
    const reopen = (tx) => tx.task.update({ where: { id: 1 }, data: { done: false } });
    expect(await against(reopen, () => task.deleteMany({ where: { done: true } }))).toEqual([
      { count: 1 },
    ]);
    expect(await db.prisma.task.findMany()).toMatchObject([{ id: 1 }]);
  });

  test('nor is one that moves to another team', async () => {
    await db.prisma.task.createMany({ data: tasks([1, 2]) });
    const task = await serve();
    const where = 'policies' in module ? { teamId: 1 } : {};
    const move = (tx) => tx.task.update({ where: { id: 1 }, data: { teamId: 2 } });
    expect(await against(move, () => task.deleteMany({ where }))).toEqual([{ count: 1 }]);
    expect(await db.prisma.task.findMany()).toMatchObject([{ id: 1 }]);
  });

  test.each(['updateMany', 'update'])('a claim by %s has one winner', async (method) => {
    await db.prisma.task.createMany({ data: tasks([1]) });
    const task = await serve();
    const claim = (assignee) => () =>
      task[method]({ where: { id: 1, assignee: null }, data: { assignee } });
    const outcomes = await against(hold, claim('a'), claim('b'));
    const winners = ['a', 'b'].filter((_, at) => outcomes[at].count || outcomes[at].id);
    expect(winners).toEqual([(await db.prisma.task.findFirst()).assignee]);
    expect(outcomes).toContainEqual(method === 'update' ? 'NOT_FOUND' : { count: 0 });
  });

  test('a row is deleted once', async () => {
    await db.prisma.task.createMany({ data: tasks([1]) });
    const task = await serve();
    const remove = () => task.delete({ where: { id: 1 }, select: { id: true } });
    expect(await against(hold, remove, remove)).toEqual(
      expect.arrayContaining([{ id: 1 }, 'NOT_FOUND']),
    );
  });

  test('an upsert, or a connectOrCreate, of a key that another has just taken succeeds', async () => {
    const api = (await db.serve(module)).api('ann');
    const [create] = tasks([1]);
    const outcomes = await against(
      (tx) => tx.task.create({ data: create }),
      () => api.task.upsert({ where: { id: 1 }, create, update: { points: { increment: 1 } } }),
      () =>
        api.label.create({
          data: { id: 1, teamId: 1, tasks: { connectOrCreate: { where: { id: 1 }, create } } },
        }),
    );
    expect(outcomes).toMatchObject([{ points: 1 }, { id: 1 }]);
  });

  test('seeded crowds of callers lose nothing, and win nothing twice', async () => {
    const task = await serve();
    for (const random of draws(SEED, ROUNDS)) {
      await db.prisma.task.deleteMany();
      await db.prisma.task.createMany({
        data: [...tasks(range(6)), ...tasks(range(4, 11), { done: true })],
      });
      const tally = { claims: [], points: 0, deleted: 0, reopened: [] };
      const add = { points: { increment: 1 } };
      const moves = [
        async (name, n) => {
          const where = { id: 1 + (n % 3), assignee: null };
          if ((await task.updateMany({ where, data: { assignee: name } })).count)
            tally.claims.push({ id: where.id, assignee: name });
        },
        async (_, n) =>
          void (await task.update({ where: { id: 4 + (n % 3) }, data: add }), tally.points++),
        async () => {
          const { count } = await task.updateMany({ where: { id: { gte: 4, lte: 6 } }, data: add });
          tally.points += count;
        },
        async (_, n) => {
          const id = 21 + (n % 2);
          await task.upsert({ where: { id }, create: { id, teamId: 1, points: 1 }, update: add });
          tally.points++;
        },
        async () => {
          const { count } = await task.deleteMany({
            where: { id: { gte: 11, lte: 14 }, done: true },
          });
          tally.deleted += count;
        },
        async (_, n) => {
          const id = 11 + (n % 4);
          if ((await task.updateMany({ where: { id }, data: { done: false } })).count)
            tally.reopened.push(id);
        },
      ];
      await Promise.all(
        range(24).map((n) =>
          moves[random.nextInt(0, moves.length - 1)](`caller ${n}`, random.nextInt(0, 11)),
        ),
      );

      const rows = await db.prisma.task.findMany({ orderBy: { id: 'asc' } });
      const left = rows.filter(({ id }) => id > 10 && id < 20).map(({ id }) => id);
      expect(rows.filter(({ assignee }) => assignee)).toMatchObject(
        tally.claims.sort((a, b) => a.id - b.id),
      );
      expect(rows.reduce((sum, { points }) => sum + points, 0)).toBe(tally.points);
      expect(4 - left.length).toBe(tally.deleted);
      expect(left).toEqual(expect.arrayContaining(tally.reopened));
    }
  });
});
