// The recipe of docs/security.md, on a role to which PostgreSQL's policies apply.
import { randomBytes } from 'node:crypto';
import { afterAll, beforeAll, describe, expect, test } from '@jest/globals';
import { provider } from '../support/database.js';
import { userOf } from '../support/owned.js';
import { refusal } from '../support/service.js';
import { until } from '../support/subscriber.js';
import { range, tasks, useTeams } from './support/teams.js';

function actingAs(prisma, userId) {
  const identify = (client) =>
    client.$executeRaw`SELECT set_config('app.user_id', ${userId}, true)`;
  return prisma.$extends({
    query: {
      $allOperations: async ({ args, query }) =>
        (await prisma.$transaction([identify(prisma), query(args)]))[1],
    },
    client: {
      $transaction: (work, options) =>
        prisma.$transaction(async (tx) => (await identify(tx), work(tx)), options),
    },
  });
}

(provider === 'postgresql' ? describe : describe.skip)('under row security', () => {
  const role = `prisma_nestjs_${randomBytes(6).toString('hex')}`;
  // Before the database is dropped.
  afterAll(() => db.server.script(`DROP OWNED BY ${role}; DROP ROLE ${role}`));
  const db = useTeams();
  let limited;
  beforeAll(async () => {
    await db.server
      .script(`CREATE ROLE ${role}; GRANT ALL ON ALL TABLES IN SCHEMA public TO ${role};
      ALTER TABLE "Task" ENABLE ROW LEVEL SECURITY;
      CREATE POLICY own_teams ON "Task" USING (EXISTS (
        SELECT FROM "Member" m WHERE m."teamId" = "Task"."teamId" AND m."userId" = current_setting('app.user_id', true)));
      CREATE POLICY no_secrets ON "Task" AS RESTRICTIVE FOR SELECT TO ${role} USING (title <> 'secret');
      CREATE POLICY kept ON "Task" AS RESTRICTIVE FOR DELETE USING (title <> 'kept');
      CREATE POLICY for_others ON "Task" TO pg_monitor USING (true)`);
    limited = (more = '') =>
      db.connect({
        adapter: db.server.adapter(`${db.server.url}?options=-c%20role%3D${role}${more}`),
      });
  });

  describe.each(['sql', 'auto'])('with reads: %s', (reads) => {
    const serve = (module = {}) => {
      const prisma = limited();
      return db.serve({
        prisma: (context) => actingAs(prisma, userOf(context)),
        policies: undefined,
        reads,
        ...module,
      });
    };

    test('callers at once each read their own rows', async () => {
      await db.prisma.task.createMany({ data: [...tasks([1]), ...tasks([2], { teamId: 2 })] });
      const app = await serve({ statementTimeout: reads === 'sql' ? 20_000 : undefined });
      const users = range(30).map((n) => ['ann', 'bob', 'cat'][n % 3]);
      const answers = await Promise.all(
        users.map((user) => app.as(user).data('{ teams { tasks { id } } }')),
      );
      expect(
        answers.map(({ teams }) => teams.flatMap((team) => team.tasks.map(({ id }) => id))),
      ).toEqual(users.map((user) => ({ ann: [1], bob: [2], cat: [] })[user]));
    });

    test('a mutation says who it is once, and one that either side refuses leaves nothing', async () => {
      const Task = { read: true, create: () => ({ done: false }) };
      const api = (await serve({ policies: { Task } })).api('ann');
      const under = (id, create) =>
        api.team.update({ where: { id }, data: { name: 'new', tasks: { create } } });
      expect(await refusal(under(1, { id: 1, done: true }))).toMatchObject({ code: 'FORBIDDEN' });
      expect(await refusal(under(2, { id: 1 }))).toMatchObject({ code: 'FORBIDDEN' });
      expect([
        await db.prisma.task.count(),
        await db.prisma.team.count({ where: { name: 'new' } }),
      ]).toEqual([0, 0]);
      const statements = await db.statementsOf(() => under(1, [{ id: 1 }, { id: 2 }]));
      expect(statements.filter((sql) => sql.includes('set_config'))).toHaveLength(1);
      expect(await db.prisma.task.count()).toBe(2);
    });

    test('events, deletes too, go to those who could read the row', async () => {
      const app = await serve();
      const heard = [
        await app.listen('ann', 'taskCreated { id }'),
        await app.listen('ann', 'taskDeleted { id }'),
      ];
      await app.api('bob').task.create({ data: { id: 1, teamId: 2 } });
      await app
        .api('ann')
        .task.createMany({ data: [...tasks([2], { title: 'kept' }), ...tasks([3])] });
      await until(() => heard[0].rows.length >= 2);
      await app.api('bob').task.deleteMany();
      expect(await app.api('ann').task.deleteMany()).toEqual({ count: 1 });
      await until(() => heard[1].rows.length > 0);
      expect(heard).toMatchObject([{ rows: [{ id: 2 }, { id: 3 }] }, { rows: [{ id: 3 }] }]);
    });
  });

  test("a server whose role is limited sends on only what that role could read of a worker's events", async () => {
    const pubSub = new (await import('graphql-subscriptions')).PubSub();
    const worker = await db.serve({ pubSub, policies: undefined });
    const app = await db.serve({
      pubSub,
      policies: undefined,
      prisma: limited('%20-c%20app.user_id%3Dann'),
    });
    const heard = [
      await app.listen('ann', 'taskCreated { id }'),
      await app.listen('ann', 'taskDeleted { id }'),
    ];
    const { task } = worker.api('');
    await task.createMany({
      data: [...tasks([1], { teamId: 2 }), ...tasks([2], { title: 'secret' }), ...tasks([3])],
    });
    await task.deleteMany();
    await until(() => heard.every(({ rows }) => rows.length > 0));
    expect(heard).toMatchObject([{ rows: [{ id: 3 }] }, { rows: [{ id: 3 }] }]);
  });
});
