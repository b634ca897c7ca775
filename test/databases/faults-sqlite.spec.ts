import { beforeAll, describe, expect, test } from '@jest/globals';
import { createShop, dangling, refusal, testConstraints, withItem } from './faults/constraints.js';
import { expectEach, LOCKED, READ, READ_ONLY, testExpiry, WRITES } from './faults/outages.js';
import { useFaultSchema, WAYS } from './faults/schema.js';

const db = useFaultSchema('sqlite');
testConstraints(db, 'sqlite');
testExpiry(db);

describe.each(WAYS)('%s', (_, options) => {
  test('a read-only database says why it takes no write', async () => {
    for (const operation of WRITES) {
      // libsql opens a new connection after each transaction.
      const prisma = db.connect();
      await prisma.$executeRawUnsafe('PRAGMA query_only = ON');
      await expectEach(await db.serve({ ...options, prisma }), [operation], READ_ONLY);
    }
  });

  test('a file that another writer holds is told from an outage', async () => {
    const app = await db.serve({ ...options, prisma: db.connect() });
    const writer = await db.server.adapter().connect();
    const run = (sql) => writer.executeRaw({ sql, args: [], argTypes: [] });
    await run('BEGIN EXCLUSIVE');
    await expectEach(app, [READ, ...WRITES], LOCKED).finally(() => run('ROLLBACK'));
    await writer.dispose();
  });
});

describe("SQLite's own constraints", () => {
  beforeAll(() =>
    db.server.script(`CREATE TRIGGER closed BEFORE INSERT ON shops WHEN new.city = 'Ys'
      BEGIN SELECT RAISE(ABORT, 'sunk'); END`),
  );

  test.each(WAYS)("a trigger's refusal is not taken for a foreign key, %s", async (_, options) => {
    expect(await refusal(db, await db.serve(options), createShop('city: "Ys"'))).toEqual({
      code: 'CONFLICT',
      message: 'The database refused the change to Shop.',
    });
  });

  test('a foreign key that is checked at COMMIT is a conflict', async () => {
    async function beforeCreate({ prisma, data }) {
      await prisma.$executeRawUnsafe('PRAGMA defer_foreign_keys = ON');
      return { ...data, shopId: 9 };
    }
    const app = await db.serve({ hooks: { Item: { beforeCreate } } });
    expect(await refusal(db, app, withItem('size: 2'))).toEqual(dangling('Shop'));
  });
});
