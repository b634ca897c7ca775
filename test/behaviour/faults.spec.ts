import { afterEach, beforeEach, describe, expect, test } from '@jest/globals';
import { fixture, resolvers } from '#fixtures/garden';
import { startApp, useApps } from '../support/app.js';
import { provider, useDatabase } from '../support/database.js';
import { seedGarden } from '../support/garden.js';
import { startProxy } from '../support/proxy.js';

const db = useDatabase(fixture);
const start = useApps();
beforeEach(() => seedGarden(db.prisma));

const NESTED =
  'mutation { createPlot(data: { id: 9, label: "x", plants: { create: [{ id: 8, name: "x" }, { id: 9, name: "cut-here", tags: { connect: { id: 1 } } }] } }) { id } }';

// SQLite is a file, and has no connection to lose.
(provider === 'sqlite' ? describe.skip : describe).each([
  ['by Prisma', {}],
  ['under a hook', { hooks: { Plant: { afterCreate() {} } } }],
])('a connection that is cut, in a write %s', (_, options) => {
  let proxy;
  afterEach(() => proxy.close());

  test('gives UNAVAILABLE, leaves nothing half written, and recovers', async () => {
    proxy = await startProxy(db.server.url);
    const address = provider === 'mysql' ? `${proxy.url}?acquireTimeout=1000` : proxy.url;
    const app = await start({
      module: {
        prisma: db.connect({ adapter: db.server.adapter(address) }),
        resolvers,
        ...options,
      },
    });
    await app.data('{ countPlot }');

    proxy.cutAt = /cut-here/;
    for (const query of [NESTED, '{ plots { id } }', NESTED]) {
      const error = await app.error(query);
      expect({ error, log: app.logged.at(-1) }).toMatchObject({
        error: { code: 'UNAVAILABLE', message: 'The database is unavailable. Try again later.' },
        log: expect.any(String),
      });
    }
    expect([await db.prisma.plot.count(), await db.prisma.plant.count()]).toEqual([3, 5]);

    proxy.restore();
    // A pool may wait before it dials again.
    for (let attempt = 0; attempt < 20 && (await app.send('{ countPlot }')).errors; attempt++);
    expect(await app.data(NESTED)).toEqual({ createPlot: { id: 9 } });
  });
});

test('an unexpected error reaches the log, and not the client', async () => {
  const prisma = db.prisma.$extends({
    query: { plant: { findMany: () => Promise.reject(new Error('SELECT failed in /srv/app.js')) } },
  });
  const app = await start({ module: { prisma, resolvers } });
  const response = await app.send('{ plots { plants { id } } }');
  expect(response.errors[0]).toMatchObject({
    message: 'Internal server error.',
    extensions: { code: 'INTERNAL_SERVER_ERROR' },
  });
  expect(JSON.stringify(response)).not.toMatch(/SELECT|\.js/);
  expect(app.logged.filter((line) => line.includes('SELECT failed'))).toHaveLength(1);
});

test('shutdown lets a running mutation finish, though the app disconnects its client first', async () => {
  const prisma = db.connect();
  const events = [];
  let closing;
  const hooks = {
    Plot: {
      async beforeCreate() {
        closing = app.close().then(() => events.push('closed'));
        await new Promise((resolve) => setTimeout(resolve, 300));
      },
      afterCreate: () => events.push('written'),
    },
  };
  const service = {
    provide: 'DB',
    useValue: { onModuleDestroy: () => (events.push('disconnect'), prisma.$disconnect()) },
  };
  const app = await startApp({
    module: { prisma, resolvers, hooks },
    providers: [service],
    forceCloseConnections: false,
  });
  expect(await app.data(NESTED.replace(/\{ id \} \}$/, '{ plants { id } } }'))).toEqual({
    createPlot: { plants: [{ id: 8 }, { id: 9 }] },
  });
  await closing;
  expect(events).toEqual(['written', 'disconnect', 'closed']);
});
