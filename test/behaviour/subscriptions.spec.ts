/** @optimized */
import { beforeEach, expect, test } from '@jest/globals';
import { PubSub } from 'graphql-subscriptions';
import { parse, subscribe as execute } from 'graphql';
import * as owned from '#fixtures/owned';
import * as values from '#fixtures/values';
import { driverName, useApps } from '../support/app.js';
import { useDatabase } from '../support/database.js';
import { load, policies } from '../support/owned.js';
import { until, useSubscribers } from '../support/subscriber.js';

const [db, samples] = [useDatabase(owned.fixture), useDatabase(values.fixture)];
const start = useApps();
const connect = useSubscribers();
beforeEach(() => load(db.prisma, { plot: [{ id: 1, label: 'north', owner: 'ann' }] }));

/** Sends JSON, as an engine between processes does. */
class WirePubSub extends PubSub {
  listening = 0;
  publish = (topic, payload) => super.publish(topic, JSON.parse(JSON.stringify(payload)));
  subscribe = (...args) => (this.listening++, super.subscribe(...args));
  unsubscribe = (id) => (this.listening--, super.unsubscribe(id));
}

const SOCKETS = {
  apollo: {
    subscriptions: { 'graphql-ws': true },
    context: ({ req, extra }) => ({ req: req ?? extra.request }),
  },
  mercurius: { subscription: { context: (_, req) => ({ req }) } },
};

async function live(options = {}) {
  const pubSub = new WirePubSub();
  const app = await start({
    graphql: SOCKETS[driverName],
    module: { prisma: db.prisma, resolvers: owned.resolvers, pubSub, ...options },
  });
  const attempt = (selection, user) =>
    connect(`${app.url}/graphql`, `subscription { ${selection} }`, user);
  const listen = async (selection, user) => {
    const before = pubSub.listening;
    const seen = attempt(selection, user);
    await until(() => pubSub.listening > before || seen.errors.length > 0);
    expect(seen.errors).toEqual([]);
    return seen;
  };
  return { ...app, pubSub, attempt, listen };
}

async function expectRows(seen, rows) {
  await until(() => seen.rows.length >= rows.length || seen.errors.length > 0);
  expect({ rows: seen.rows, errors: seen.errors }).toEqual({ rows, errors: [] });
}
const ids = (...list) => list.map((id) => ({ id }));
const plant = (id, more = '') =>
  `mutation { createPlant(data: { id: ${id}, name: "fern" ${more} }) { id } }`;

test('each event carries its row, with relations, and passes the filter', async () => {
  const app = await live();
  const created = await app.listen(
    'plantCreated(where: { plot: { is: { label: { equals: "north" } } } }) { id plot { label } }',
  );
  const updated = await app.listen('plantUpdated(where: { height: { gt: 3 } }) { id height }');
  const deleted = await app.listen(
    'plantDeleted(where: { name: { startsWith: "fe" } }) { id name }',
  );
  await app.data(plant(1));
  await app.data(plant(2, 'plot: { connect: { id: 1 } }'));
  for (const height of [2, 5])
    await app.data(
      `mutation { updatePlant(where: { id: 1 }, data: { height: { set: ${height} } }) { id } }`,
    );
  await app.data('mutation { deletePlant(where: { id: 1 }) { id } }');
  await expectRows(created, [{ id: 2, plot: { label: 'north' } }]);
  await expectRows(updated, [{ id: 1, height: 5 }]);
  await expectRows(deleted, [{ id: 1, name: 'fern' }]);

  for (const { stop } of [created, updated, deleted]) stop();
  await until(() => app.pubSub.listening === 0);
});

test('bulk and nested writes publish each row', async () => {
  const app = await live();
  const [created, updated, deleted] = [
    await app.listen('plantCreated { id }'),
    await app.listen('plantUpdated { id }'),
    await app.listen('plantDeleted { id }'),
  ];
  await app.data(
    'mutation { createManyPlant(data: [{ id: 1, name: "a" }, { id: 2, name: "b" }]) { count } }',
  );
  await app.data(
    'mutation { updatePlot(where: { id: 1 }, data: { plants: { create: [{ id: 3, name: "c" }] } }) { id } }',
  );
  await app.data(
    'mutation { updateManyPlant(where: { id: { lt: 3 } }, data: { height: { set: 1 } }) { count } }',
  );
  await app.data('mutation { deleteManyPlant(where: { id: { gt: 1 } }) { count } }');
  await expectRows(created, ids(1, 2, 3));
  await expectRows(updated, ids(1, 2));
  await expectRows(deleted, ids(2, 3));
});

test('a subscriber gets only what its policy allows, and nothing that rolled back', async () => {
  const app = await live({ policies });
  const [created, deleted] = [
    await app.listen('plantCreated { id }', 'ann'),
    await app.listen('plantDeleted { id }', 'ann'),
  ];
  const [ann, bob] = [app.with({ user: 'ann' }), app.with({ user: 'bob' })];
  await bob.data(plant(1, 'owner: "bob"'));
  await ann.error(
    plant(2, 'owner: "ann", pests: { create: [{ id: 1, owner: "ann" }, { id: 1, owner: "ann" }] }'),
  );
  await ann.data(plant(3, 'owner: "ann"'));
  await bob.data('mutation { deletePlant(where: { id: 1 }) { id } }');
  await ann.data('mutation { deletePlant(where: { id: 3 }) { id } }');
  await expectRows(created, ids(3));
  await expectRows(deleted, ids(3));
});

test('guards and limits apply over the socket', async () => {
  const app = await live({ guards: { Tag: { findMany: [{ canActivate: () => false }] } } });
  for (const [selection, message] of [
    ['tagCreated { id }', /Forbidden/],
    ['plotCreated { plants(take: 1000) { pests(take: 1000) { id } } }', /cost|complex/i],
  ]) {
    const seen = app.attempt(selection);
    await until(() => seen.errors.length > 0);
    expect(seen.errors[0].message).toMatch(message);
  }
  expect(app.pubSub.listening).toBe(0);
});

test('every kind of value survives the trip', async () => {
  const app = await live({ prisma: samples.prisma, resolvers: values.resolvers });
  const fields = '{ id at big price blob raw season }';
  const seen = await app.listen(
    `sampleCreated(where: { big: { gt: "9007199254740992" } }) ${fields}`,
  );
  const { createSample } = await app.data(`mutation { createSample(data: {
    id: 1, at: "2024-02-29T10:00:00.123Z", big: "9007199254740993", price: "10.25", blob: "AP8=", raw: { a: [1] }, season: SPRING
  }) ${fields} }`);
  expect(createSample.big).toBe('9007199254740993');
  await expectRows(seen, [createSample]);
});

test('an engine that fails or hangs does not touch the mutation', async () => {
  const app = await live();
  app.pubSub.publish = () => Promise.reject(new Error('away'));
  await app.data(plant(1));
  app.pubSub.publish = () => new Promise(() => {});
  await app.data(plant(2));
  expect(await db.prisma.plant.count()).toBe(2);
  expect(app.logged).toEqual([expect.stringContaining('events are being lost: away')]);
});

test('a subscriber who falls far behind is ended, and told', async () => {
  const app = await live();
  const events = await execute({
    schema: app.schema,
    document: parse('subscription { plantCreated { id } }'),
    contextValue: { prisma: db.prisma },
  });
  const rows = Array.from({ length: 100 }, (_, id) => ({ id }));
  for (let sent = 0; sent < 101; sent++)
    await app.pubSub.publish('prisma-nestjs:Plant:created', { rows });
  await until(() => app.pubSub.listening === 0);
  await expect(events.next()).rejects.toThrow('fell more than 10000 events behind');
});

test('with no pubSub, events stay in the process', async () => {
  const app = await start({ module: { prisma: db.prisma, resolvers: owned.resolvers } });
  const events = await execute({
    schema: app.schema,
    document: parse('subscription { plantCreated { id } }'),
    contextValue: { prisma: db.prisma },
  });
  await app.data(plant(7));
  expect((await events.next()).value).toEqual({ data: { plantCreated: { id: 7 } } });
  await events.return();
});
