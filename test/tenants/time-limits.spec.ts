import { request } from 'node:http';
import { describe, expect, test } from '@jest/globals';
import { provider } from '../support/database.js';
import { refusal } from '../support/service.js';
import { until } from '../support/subscriber.js';
import { quietResolvers, range, tasks, useTeams } from './support/teams.js';

const db = useTeams();

const RUNNING = {
  postgresql: `SELECT 1 FROM pg_stat_activity WHERE datname = current_database() AND state = 'active' AND pid <> pg_backend_pid() AND backend_type = 'client backend'`,
  mysql: `SELECT 1 FROM information_schema.processlist WHERE db = DATABASE() AND id <> CONNECTION_ID() AND info IS NOT NULL`,
};
const OWN_LIMIT = {
  postgresql: `SELECT current_setting('statement_timeout') AS value`,
  mysql: 'SELECT CAST(@@max_statement_time + 0 AS CHAR) AS value',
};

/** Every statement on Task waits until `work` is over. */
function whileLocked(work) {
  const hold = async (tx) => {
    await tx.$executeRawUnsafe(
      provider === 'mysql' ? 'LOCK TABLES Task WRITE' : 'LOCK TABLE "Task"',
    );
    try {
      await work();
    } finally {
      if (provider === 'mysql') await tx.$executeRawUnsafe('UNLOCK TABLES');
    }
  };
  return db.connect().$transaction(hold, { timeout: 120_000 });
}

// SQLite runs in the process, and nothing can stop its statement.
(provider === 'sqlite' ? describe.skip : describe)('statementTimeout', () => {
  test.each([
    ['compiled reads and a policy', {}],
    [
      "Prisma's calls and no policy",
      { reads: 'prisma', policies: undefined, resolvers: quietResolvers },
    ],
  ])('stops a statement in the database, with %s', async (_, module) => {
    await db.prisma.task.createMany({ data: tasks([1]) });
    const app = await db.serve({ statementTimeout: 300, ...module });
    const { task } = app.api('ann');
    await whileLocked(async () => {
      expect(await app.as('ann').error('{ teams { tasks { id } } }')).toMatchObject({
        code: 'UNAVAILABLE',
      });
      for (const call of [
        () => task.count(),
        () => task.update({ where: { id: 1 }, data: { done: true } }),
        () => task.deleteMany(),
      ])
        expect(await refusal(call())).toMatchObject({ code: 'UNAVAILABLE' });
      expect(await db.prisma.$queryRawUnsafe(RUNNING[provider])).toEqual([]);
    });
    expect(await task.findMany()).toMatchObject([{ id: 1, done: false }]);
    await task.update({ where: { id: 1 }, data: { done: true } });

    // The app's own statements, on the same connections, have no limit.
    const limits = await Promise.all(
      range(10).map(() => db.prisma.$queryRawUnsafe(OWN_LIMIT[provider])),
    );
    expect([...new Set(limits.map(([{ value }]) => Number(value)))]).toEqual([0]);
  });
});

(provider === 'postgresql' ? test : test.skip)(
  "it costs nothing where the database's own limit is as low",
  async () => {
    const adapter = db.server.adapter(`${db.server.url}?options=-c%20statement_timeout%3D4000`);
    const prisma = db.connect({ adapter });
    const sent = async (statementTimeout) => {
      const api = (await db.serve({ prisma, statementTimeout, reads: 'auto' })).api('ann');
      return (await db.statementsOf(() => api.task.count())).length;
    };
    expect([await sent(4000), await sent(3999)]).toEqual([1, 2]);
  },
);

test('no statement is started for a client that has hung up, and its mutation is undone', async () => {
  let [socket, response, isOver] = [];
  const hooks = {
    Task: {
      async beforeCreate({ context: { req } }) {
        socket.destroy();
        await until(() => (req.raw ?? req).socket.destroyed);
        setTimeout(() => (isOver = true), 300);
      },
    },
  };
  const app = await db.serve({ hooks });
  const query = `mutation {
    updateTeam(where: { id: 1 }, data: { name: { set: "new" }, tasks: { create: [{ id: 1 }] } }) { id }
    createNote(data: { id: 1, owner: "ann" }) { id }
  }`;
  const statements = await db.statementsOf(async () => {
    const headers = { 'content-type': 'application/json', user: 'ann' };
    socket = request(
      `${app.url}/graphql`,
      { method: 'POST', headers },
      (answer) => (response = answer),
    );
    socket.on('error', () => undefined).end(JSON.stringify({ query }));
    await until(() => isOver);
  });
  expect(response).toBeUndefined();
  expect(statements.filter((sql) => /^(INSERT|UPDATE)/.test(sql))).toEqual([
    expect.stringMatching(/^UPDATE/),
  ]);
  expect(await db.prisma.team.count({ where: { name: 'new' } })).toBe(0);
  expect(app.logged).toEqual([]);
});
