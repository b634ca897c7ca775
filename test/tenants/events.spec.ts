/** @optimized */
import { AsyncLocalStorage } from 'node:async_hooks';
import { describe, expect, test } from '@jest/globals';
import { parse, subscribe } from 'graphql';
import { PubSub } from 'graphql-subscriptions';
import { fixture } from '#fixtures/teams';
import { useDatabase } from '../support/database.js';
import { userOf } from '../support/owned.js';
import { until } from '../support/subscriber.js';
import { contextOf, listen } from '../support/listen.js';
import { load, range, tasks, TWO_TEAMS, useTeams } from './support/teams.js';

const db = useTeams();
const other = useDatabase(fixture);
const TEAMS = { ann: 1, bob: 2 };

/** Each of them creates, updates and deletes a task, and hears of their own alone. */
async function expectOwnEvents(app, title = 'task', around = (_user, work) => work()) {
  const heard = {};
  for (const user of ['ann', 'bob'])
    for (const event of ['Created', 'Updated', 'Deleted'])
      heard[user + event] = await around(user, () => app.listen(user, `task${event} { id title }`));
  const steps = {
    Created: (task, id) => task.create({ data: { id, teamId: 2 - (id % 2) } }),
    Updated: (task, id) => task.update({ where: { id }, data: { done: true } }),
    Deleted: (task, id) =>
      id > 2 ? task.deleteMany({ where: { id } }) : task.delete({ where: { id } }),
  };
  for (const [event, step] of Object.entries(steps)) {
    for (const id of [1, 2, 3, 4]) {
      const user = id % 2 ? 'ann' : 'bob';
      await around(user, async () => await step(app.api(user).task, id));
    }
    const both = [heard[`ann${event}`], heard[`bob${event}`]];
    await until(() => both.every(({ rows, errors }) => rows.length >= 2 || errors.length > 0));
    expect({ event, both }).toMatchObject({
      both: [
        [1, 3],
        [2, 4],
      ].map((ids) => ({ errors: [], rows: ids.map((id) => ({ id, title })) })),
    });
  }
}

const filtering = (teamOf) =>
  db.prisma.$extends({
    query: {
      task: {
        $allOperations: ({ args, operation, query }) =>
          query(
            operation.startsWith('create')
              ? args
              : { ...args, where: { ...args.where, team: { id: teamOf() } } },
          ),
      },
    },
  });

describe('subscribers get their own creates, updates and deletes', () => {
  test('under policies', async () => expectOwnEvents(await db.serve()));

  test('with a client for each request', async () =>
    expectOwnEvents(await db.serve({ prisma: () => db.prisma })));

  test('with one whose extension filters', async () => {
    const prisma = (context) => filtering(() => TEAMS[userOf(context)]);
    await expectOwnEvents(await db.serve({ prisma, policies: undefined }));
  });

  test('with one client that finds the caller in the async context', async () => {
    const caller = new AsyncLocalStorage();
    const prisma = filtering(() => TEAMS[caller.getStore()]);
    const app = await db.serve({ prisma, policies: undefined });
    await expectOwnEvents(app, 'task', (user, work) => caller.run(user, work));
  });

  test('with one that drops rows from its results', async () => {
    const prisma = (context) =>
      db.prisma.$extends({
        query: {
          task: {
            findMany: async ({ args, query }) =>
              (await query({ ...args, omit: {} })).filter(
                ({ teamId }) => teamId === TEAMS[userOf(context)],
              ),
          },
        },
      });
    await expectOwnEvents(await db.serve({ prisma, policies: undefined }));
  });

  test('with one that rewrites or omits what the rule looks at', async () => {
    const prisma = db.connect({ omit: { task: { points: true } } }).$extends({
      result: { task: { title: { needs: { title: true }, compute: ({ title }) => `${title}!` } } },
    });
    const read = (context) => ({ title: 'task', points: 0, teamId: TEAMS[userOf(context)] });
    const policies = { Task: { read, create: true, update: true, delete: true } };
    await expectOwnEvents(await db.serve({ prisma, policies }), 'task!');
  });

  test('with a database for each tenant, whose rows have the same ids', async () => {
    await load(other.prisma, { ...TWO_TEAMS, task: tasks([1, 3], { title: 'not this one' }) });
    const prisma = (context) => (userOf(context) === 'ann' ? db : other).prisma;
    await expectOwnEvents(await db.serve({ prisma, policies: undefined }));
  });
});

test('a deleted row is not sent on the strength of relations that went with it', async () => {
  await db.prisma.task.createMany({ data: tasks([1, 2]) });
  await db.prisma.label.create({ data: { id: 1, teamId: 1, tasks: { connect: { id: 1 } } } });
  const read = (context) =>
    userOf(context) === 'ann' || { OR: [{ labels: { none: {} } }, { id: 2 }] };
  const app = await db.serve({ policies: { Task: { read, delete: true } } });
  const seen = await app.listen('bob', 'taskDeleted { id }');
  await app.api('ann').task.deleteMany();
  await until(() => seen.rows.length > 0);
  expect(seen.rows).toEqual([{ id: 2 }]);
});

test("one tenant's burst neither ends another's subscription nor costs it a statement a row", async () => {
  const app = await db.serve();
  // This one takes nothing meanwhile, as behind a slow socket.
  const document = parse('subscription { taskCreated { id } }');
  const events = await subscribe({ schema: app.schema, document, contextValue: contextOf('bob') });
  const statements = await db.statementsOf(async () => {
    await app.api('ann').task.createMany({ data: tasks(range(20_000)) });
    await app.api('bob').task.create({ data: { id: 0, teamId: 2 } });
    expect((await events.next()).value).toEqual({ data: { taskCreated: { id: 0 } } });
  });
  expect(statements.filter((sql) => sql.includes('is_secured')).length).toBeLessThan(15);
});

test('a right that is taken away stops the events that are still waiting', async () => {
  const app = await db.serve();
  const document = parse('subscription { taskCreated { id } }');
  const events = await subscribe({ schema: app.schema, document, contextValue: contextOf('ann') });
  await app.api('ann').task.createMany({ data: tasks([1, 2]) });
  expect((await events.next()).value.data.taskCreated.id).toBe(1);
  await db.prisma.member.updateMany({ where: { userId: 'ann' }, data: { teamId: 2 } });
  await new Promise((resolve) => setTimeout(resolve, 300));
  await app.api('bob').task.create({ data: { id: 3, teamId: 2 } });
  expect((await events.next()).value.data.taskCreated.id).toBe(3);
});

test('subscribers with the same rule share a statement', async () => {
  const app = await db.serve();
  const crowd = await Promise.all(range(20).map(() => app.listen('ann', 'taskCreated { id }')));
  const statements = await db.statementsOf(async () => {
    await app.api('ann').task.create({ data: tasks([1])[0] });
    await until(() => crowd.every(({ rows }) => rows.length === 1));
  });
  expect(statements.filter((sql) => sql.includes('is_secured')).length).toBeLessThan(3);
});

test('a subscription that the engine refuses at first joins when it can', async () => {
  const pubSub = new PubSub();
  const accept = pubSub.subscribe;
  pubSub.subscribe = () => Promise.reject(new Error('away'));
  pubSub.unsubscribe = () => Promise.reject(new Error('away'));
  const app = await db.serve({ pubSub });
  const seen = await listen(app.schema, 'ann', 'taskCreated { id }');
  pubSub.subscribe = accept;
  let id = 0;
  await until(
    async () => (
      await app.api('ann').task.create({ data: tasks([++id])[0] }),
      seen.rows.length > 0
    ),
  );
  await seen.stop();
  expect(app.logged).toEqual([expect.stringContaining('get no events yet: away')]);
});
