import { randomBytes } from 'node:crypto';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from '@jest/globals';
import { until } from '../support/subscriber.js';
import { startClosingServer } from './faults/closing-server.js';
import {
  createShop,
  dangling,
  duplicate,
  excluded,
  refusal,
  testConstraints,
  withItem,
} from './faults/constraints.js';
import {
  create,
  expectEach,
  OUTAGE,
  READ,
  testExpiry,
  testServerFaults,
  WRITES,
} from './faults/outages.js';
import { useFaultSchema, WAYS } from './faults/schema.js';

const db = useFaultSchema('postgresql');
testConstraints(db, 'postgresql');
testExpiry(db);
testServerFaults(db, {
  provider: 'postgresql',
  lock: 'LOCK TABLE "Job"',
  lockTimeout: 'lock_timeout=100',
  statementTimeout: 'statement_timeout=300',
  readOnly: 'default_transaction_read_only=on',
  blocked: [READ, ...WRITES],
});

describe('with exclusions and deferred constraints', () => {
  beforeAll(() =>
    db.server.script(`
      ALTER TABLE shops ADD CONSTRAINT apart
        EXCLUDE USING gist (int4range(floor, floor + 2) WITH &&) WHERE (floor IS NOT NULL);
      ALTER TABLE "Item" ADD CONSTRAINT sizes EXCLUDE (size WITH =) DEFERRABLE INITIALLY DEFERRED;
      DROP INDEX "Item_code_key";
      ALTER TABLE "Item" ADD UNIQUE (code) DEFERRABLE INITIALLY DEFERRED;
      ALTER TABLE "Item" ALTER CONSTRAINT "Item_shopId_fkey" DEFERRABLE INITIALLY DEFERRED`),
  );

  test.each(WAYS)('an exclusion is a conflict, and so is one at COMMIT, %s', async (_, options) => {
    const app = await db.serve(options);
    expect(await refusal(db, app, createShop('floor: 2'))).toEqual(excluded('Shop'));
    expect(await refusal(db, app, withItem('size: 1'))).toEqual(excluded('Shop'));
    expect(await refusal(db, app, withItem('size: 2, code: "abc"'))).toEqual(
      duplicate('Item', ['code']),
    );
  });

  test('a foreign key that is checked at COMMIT is a conflict', async () => {
    const beforeCreate = ({ data }) => ({ ...data, shopId: 9 });
    const app = await db.serve({ hooks: { Item: { beforeCreate } } });
    expect(await refusal(db, app, withItem('size: 2'))).toEqual(dangling('Item', ['shopId']));
  });
});

describe('under row security', () => {
  const role = `prisma_nestjs_${randomBytes(6).toString('hex')}`;
  afterAll(() => db.server.script(`DROP OWNED BY ${role}; DROP ROLE ${role}`));
  beforeAll(() =>
    db.server.script(`CREATE ROLE ${role};
      GRANT SELECT, INSERT, UPDATE ON "Job" TO ${role};
      ALTER TABLE "Job" ENABLE ROW LEVEL SECURITY;
      CREATE POLICY fresh ON "Job" USING (true) WITH CHECK (id < 3 AND runs = 0)`),
  );

  test.each(WAYS)('row security forbids, and a missing GRANT is internal, %s', async (_, way) => {
    const app = await db.serve({ ...way, prisma: db.having(`role=${role}`) });
    await expectEach(app, WRITES, {
      code: 'FORBIDDEN',
      message: 'This change to Job is not allowed.',
    });
    expect(app.logged).toEqual([]);
    await expectEach(app, ['mutation { deleteManyJob(all: true) { count } }'], {
      code: 'INTERNAL_SERVER_ERROR',
    });
    expect(app.logged).toEqual([expect.stringContaining('permission denied')]);
  });
});

test.each(WAYS)("the server's socket file is gone, %s", async (_, options) => {
  const host = join(import.meta.dirname, 'no-such-folder');
  const prisma = db.at(`postgresql://nobody@/jobs?host=${encodeURIComponent(host)}`);
  await expectEach(await db.serve({ ...options, prisma }), [READ, ...WRITES], OUTAGE);
});

test('a serialization failure at COMMIT makes that mutation start again', async () => {
  let arrived = 0;
  const app = await db.serve({
    transaction: { isolationLevel: 'Serializable' },
    hooks: {
      Job: {
        beforeCreate: ({ prisma }) => prisma.job.count().then(() => {}),
        afterCreate: () => (arrived++, until(() => arrived >= 2)),
      },
    },
  });
  const answers = await Promise.all([3, 4].map((id) => app.send(create(id))));
  expect([answers.flatMap(({ errors = [] }) => errors), arrived]).toEqual([[], 3]);
  expect(await db.prisma.job.count()).toBe(4);
});

describe('a server that shuts down as a transaction gets its connection', () => {
  let server;
  beforeAll(async () => void (server = await startClosingServer()));
  afterAll(() => server.close());

  test.each([
    ['that the app connects as it starts', (prisma) => ({ prisma })],
    ['for each request', (prisma) => ({ prisma: () => prisma.$extends({}) })],
  ])('does not end the process, with a client %s', async (_, using) => {
    const prisma = db.at(server.url);
    const module = { ...using(prisma), hooks: { Job: { afterCreate() {} } } };
    const useValue = { onModuleInit: () => module.prisma.$connect?.() };
    const app = await db.serve(module, { providers: [{ provide: 'DB', useValue }] });
    await expectEach(app, [create(3)], OUTAGE);
  });
});
