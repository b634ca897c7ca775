// Which way of reading a client gets, and what the log says of it.
import { describe, expect, test } from '@jest/globals';
import { fixture, resolvers } from '#fixtures/garden';
import { useApps } from '../support/app.js';
import { provider, useDatabase } from '../support/database.js';
import { seedGarden } from '../support/garden.js';

const db = useDatabase(fixture, seedGarden);
const start = useApps();
const serve = (prisma, reads = 'auto') => start({ module: { prisma, resolvers, reads } });
const QUERY = '{ plants(take: 1) { name plot { label } } sign(where: { id: 1 }) { id } }';
const masked = (rows) => rows.map((row) => ({ ...row, name: 'masked' }));
const masking = (delegate) => async (args) => masked(await delegate.findMany(args));
const statements = async (app) => (await db.statementsOf(() => app.data(QUERY))).length;

test('a bare client is compiled, a statement for each root field', async () => {
  const app = await serve(db.prisma);
  expect(app.noted).toContain(
    'Reads are compiled to SQL, since nothing stands between the client and the tables.',
  );
  expect(await statements(app)).toBe(2);
});

test("reads: 'prisma' makes only model calls", async () => {
  const app = await serve(db.prisma, 'prisma');
  expect(app.noted).toContain("Reads use Prisma's model calls, since reads is 'prisma'.");
  expect(await statements(app)).toBe(3);
});

describe('whatever stands between the app and a table sees each read', () => {
  test.each(
    Object.entries({
      'a query extension': () =>
        db.prisma.$extends({
          query: { plant: { findMany: async ({ args, query }) => masked(await query(args)) } },
        }),
      'a result extension': () =>
        db.prisma.$extends({ result: { plant: { name: { needs: {}, compute: () => 'masked' } } } }),
      'a proxy': () =>
        new Proxy(db.prisma, {
          get: (client, name) =>
            name === 'plant'
              ? { ...client.plant, findMany: masking(client.plant) }
              : Reflect.get(client, name),
        }),
      'a replaced method': () => {
        const client = db.connect();
        client.plant.findMany = masking(db.prisma.plant);
        return client;
      },
      'a replaced model': () =>
        Object.assign(db.connect(), {
          plant: { ...db.prisma.plant, findMany: masking(db.prisma.plant) },
        }),
    }),
  )('%s', async (_, client) => {
    const app = await serve(client());
    expect(app.noted.join()).toMatch(
      /Reads use Prisma's model calls, since .*(extension|proxy).*reads: 'sql'/,
    );
    expect(
      await app.data('{ plants(take: 1) { name } plots(take: 1) { plants(take: 1) { name } } }'),
    ).toEqual({
      plants: [{ name: 'masked' }],
      plots: [{ plants: [{ name: 'masked' }] }],
    });
  });
});

test("under reads: 'sql', an extension on all operations wraps each statement, and result extensions hold", async () => {
  const seen = [];
  const prisma = db.prisma.$extends({
    query: { $allOperations: ({ operation, args, query }) => (seen.push(operation), query(args)) },
    result: {
      plant: {
        name: {
          needs: { name: true, height: true },
          compute: ({ name, height }) => `${name} ${height}`,
        },
      },
    },
  });
  const { plants } = await (await serve(prisma, 'sql')).data(QUERY);
  expect([plants[0].name, seen]).toEqual(['bean 180', ['$queryRawUnsafe', '$queryRawUnsafe']]);
});

test('a wrong value of reads stops the start', async () => {
  await expect(serve(db.prisma, 'fast')).rejects.toThrow(/reads.*'auto', 'sql' or 'prisma'/);
});

// MySQL gives every foreign key an index.
(provider === 'mysql' ? describe.skip : describe).each(['auto', 'prisma'])(
  'a foreign key with no index, with reads: %s',
  (reads) => {
    const warnings = async (prisma) => {
      const app = await serve(prisma, reads);
      for (let turn = 0; turn < 2; turn++)
        await app.data('{ plots { plants { id } } tags { children { id } } }');
      return app.logged;
    };

    test('is warned of once, outside production', async () => {
      expect(await warnings(db.prisma)).toEqual([
        'Reading Tag.children scans every Tag, since its foreign key has no index. Add @@index([parentId]) to the model Tag.',
      ]);
      const { NODE_ENV } = process.env;
      process.env.NODE_ENV = 'production';
      expect(await warnings(db.prisma).finally(() => (process.env.NODE_ENV = NODE_ENV))).toEqual(
        [],
      );
    });

    test('is not, where the database has one that the schema lacks', async () => {
      await db.server.script('CREATE INDEX by_parent ON "Tag" ("parentId")');
      expect(
        await warnings(db.connect()).finally(() => db.server.script('DROP INDEX by_parent')),
      ).toEqual([]);
    });
  },
);
