// What a client is told when its data is right, and the database cannot or will not do the work.
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, test } from '@jest/globals';
import { freePort } from '../../support/redis.js';
import { until } from '../../support/subscriber.js';
import { WAYS } from './schema.js';

export const READ = '{ jobs { id } }';
export const create = (id) => `mutation { createJob(data: { id: ${id} }) { id } }`;
const update = (id) =>
  `mutation { updateJob(where: { id: ${id} }, data: { runs: { increment: 1 } }) { id } }`;
export const WRITES = [create(3), update(1)];

const unavailable = (message) => ({ code: 'UNAVAILABLE', message });
export const OUTAGE = unavailable('The database is unavailable. Try again later.');
export const LOCKED = unavailable('Another transaction holds a lock that this needs. Try again.');
export const READ_ONLY = unavailable('The database is read-only. Try again later.');
const TOO_LONG = unavailable('A statement ran too long, and was stopped.');
const EXPIRED = unavailable(
  'The mutation ran past its time limit (transaction.timeout), and was undone.',
);
export const COLLIDED = {
  code: 'CONFLICT',
  message: 'The write collided with another one. Try again.',
};

export async function expectEach(app, operations, error) {
  for (const operation of operations)
    expect([operation, await app.error(operation)]).toMatchObject([operation, error]);
}

export function testExpiry(db) {
  test.each([
    ['before its next statement', 'beforeCreate', 0],
    ['before its COMMIT', 'afterCreate', 0],
    ['on a client so busy that it has forgotten it', 'afterCreate', 101],
  ])('a transaction that expires %s names the option', async (_, hook, others) => {
    async function dawdle() {
      await sleep(400);
      for (let count = 0; count < others; count++) await db.prisma.$transaction(async () => {});
    }
    const app = await db.serve({
      transaction: { timeout: 200 },
      hooks: { Job: { [hook]: dawdle } },
    });
    await expectEach(app, [create(3)], EXPIRED);
    expect(await db.prisma.job.count()).toBe(2);
  });
}

/** `lock` is a statement that keeps the operations of `blocked` waiting. The rest are a session's settings. */
export function testServerFaults(
  db,
  { provider, lock, lockTimeout, statementTimeout, readOnly, blocked },
) {
  describe.each(WAYS)('%s', (_, options) => {
    test('nothing listens on its port', async () => {
      // A name may stand for several addresses, and Node then throws an AggregateError.
      const hostname = 'localhost';
      const url = Object.assign(new URL(db.server.url), { hostname, port: await freePort() });
      if (provider === 'mysql') url.search = 'acquireTimeout=200&connectTimeout=100';
      const app = await db.serve({ ...options, prisma: db.at(url.href) });
      await expectEach(app, [READ, ...WRITES], OUTAGE);
    });

    test.each([
      ['a lock time-out', lockTimeout, LOCKED],
      ['a statement time-out', statementTimeout, TOO_LONG],
    ])('%s is told from an outage', async (_, setting, error) => {
      const app = await db.serve({ ...options, prisma: db.having(setting) });
      await db.whileHolding(lock, () => expectEach(app, blocked, error));
      expect(await app.data(create(3))).toEqual({ createJob: { id: 3 } });
    });

    test('a read-only database serves reads, and says why it takes no write', async () => {
      const app = await db.serve({ ...options, prisma: db.having(readOnly) });
      await expectEach(app, WRITES, READ_ONLY);
      expect((await app.data(READ)).jobs).toHaveLength(2);
    });

    test('the server ends the session in the middle of a statement, as at its shutdown', async () => {
      const app = await db.serve({ ...options, prisma: db.at(db.server.url) });
      const waiting = async () =>
        db.prisma.$queryRawUnsafe(
          provider === 'mysql'
            ? `SELECT id FROM information_schema.processlist WHERE db = DATABASE()
               AND id <> CONNECTION_ID() AND info LIKE '%Job%' AND time_ms > 100`
            : `SELECT pid AS id FROM pg_stat_activity
               WHERE datname = current_database() AND wait_event_type = 'Lock'`,
        );
      await db.whileHolding(lock, async () => {
        for (const operation of blocked) {
          const error = app.error(operation);
          await until(async () => (await waiting()).length > 0);
          for (const { id } of await waiting())
            await db.server.script(
              provider === 'mysql' ? `KILL ${id}` : `SELECT pg_terminate_backend(${id})`,
            );
          expect([operation, await error]).toMatchObject([operation, OUTAGE]);
        }
      });
    });
  });

  test.each([
    ["in Prisma's call", (prisma, id) => prisma.job.update({ where: { id }, data: { runs: 5 } })],
    [
      'in a raw statement',
      (prisma, id) =>
        prisma.$executeRawUnsafe(
          `UPDATE ${provider === 'mysql' ? 'Job' : '"Job"'} SET runs = 5 WHERE id = ${id}`,
        ),
    ],
  ])('a deadlock %s makes one of the two start again', async (_, touch) => {
    let arrived = 0;
    async function afterUpdate({ prisma, row }) {
      arrived++;
      await until(() => arrived >= 2);
      await touch(prisma, 3 - row.id);
    }
    const app = await db.serve({ hooks: { Job: { afterUpdate } } });
    const answers = await Promise.all([1, 2].map((id) => app.send(update(id))));
    expect([answers.flatMap(({ errors = [] }) => errors), arrived]).toEqual([[], 3]);
  });

  test('a write to a row that changed after the snapshot is a conflict', async () => {
    const beforeUpdate = () => db.prisma.job.updateMany({ data: { runs: 7 } }).then(() => {});
    const app = await db.serve({
      prisma: provider === 'mysql' ? db.having('innodb_snapshot_isolation=ON') : db.prisma,
      transaction: { isolationLevel: 'RepeatableRead' },
      hooks: { Job: { before: ({ prisma }) => prisma.job.count().then(beforeUpdate) } },
    });
    await expectEach(app, [update(1)], COLLIDED);
  });
}
