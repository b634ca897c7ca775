import { setTimeout as sleep } from 'node:timers/promises';
import { afterAll, expect, test } from '@jest/globals';
import { startRedis } from '../support/redis.js';
import { until, useSubscribers } from '../support/subscriber.js';
import { useService } from './service.js';

const service = useService(
  `model Note {
    id    Int      @id @default(autoincrement())
    owner String
    text  String
    views BigInt   @default(9007199254740993)
    at    DateTime @default("2024-02-29T10:00:00.123Z")
    marks Mark[]
  }
  model Mark {
    id     Int  @id
    noteId Int
    note   Note @relation(fields: [noteId], references: [id])
  }`,
  'extras = ["subscriptions"]',
);
const subscribe = useSubscribers();

let redis;
afterAll(() => redis?.stop());

test('a mutation on one server reaches the allowed subscribers of another, also after Redis restarts', async () => {
  redis = await startRedis();
  const REDIS_PORT = String(redis.port);
  const [writer, reader] = await Promise.all([
    service.start({ REDIS_PORT }),
    service.start({ REDIS_PORT }),
  ]);
  const [ann, bob] = ['ann', 'bob'].map((user) =>
    subscribe(reader.url, 'subscription { noteCreated { owner text views at } }', user),
  );
  const write = (user, text, more = '') =>
    writer
      .with({ user })
      .send(
        `mutation { createNote(data: { owner: "${user}", text: "${text}" ${more} }) { text } }`,
      );
  const texts = ({ rows }) => rows.map(({ text }) => text);
  // Nothing tells a client when its subscription has reached Redis.
  const probe = (text) =>
    until(async () => {
      for (const user of ['ann', 'bob']) await write(user, text);
      return [ann, bob].every((seen) => texts(seen).includes(text));
    });

  await probe('first');
  expect(ann.rows[0]).toEqual({
    owner: 'ann',
    text: 'first',
    views: '9007199254740993',
    at: '2024-02-29T10:00:00.123Z',
  });
  expect(
    (await write('ann', 'rolled back', 'marks: { create: [{ id: 1 }, { id: 1 }] }')).errors,
  ).toHaveLength(1);
  await probe('second');

  await redis.stop();
  expect(await write('ann', 'in the outage')).toEqual({
    data: { createNote: { text: 'in the outage' } },
  });
  redis = await startRedis(redis.port);
  await probe('after the restart');

  expect(texts(ann)).not.toContain('rolled back');
  expect([ann, bob].map(({ rows }) => [...new Set(rows.map(({ owner }) => owner))])).toEqual([
    ['ann'],
    ['bob'],
  ]);
  expect([...ann.errors, ...bob.errors]).toEqual([]);
});

test('a server lives through an outage in which clients subscribe and leave, and events resume', async () => {
  await redis?.stop();
  redis = await startRedis();
  const server = await service.start({ REDIS_PORT: String(redis.port), IMPATIENT: '1' });
  const ann = server.with({ user: 'ann' });
  const listen = (event) => subscribe(server.url, `subscription { ${event} { id } }`, 'ann');
  const write = () => ann.data('mutation { createNote(data: { owner: "ann", text: "" }) { id } }');
  const early = listen('noteCreated');
  await until(async () => (await write(), early.rows.length > 0));

  await redis.stop();
  early.stop();
  // A topic that Redis has had, one that it has not, and one that nobody stays on.
  const [stays, fresh] = [listen('noteCreated'), listen('markCreated')];
  for (let round = 0; round < 10; round++) {
    const leaves = listen('noteDeleted');
    await write();
    await sleep(200);
    leaves.stop();
  }

  redis = await startRedis(redis.port);
  let id = 100;
  await until(async () => {
    await ann.data(
      `mutation { createNote(data: { owner: "ann", text: "", marks: { create: { id: ${id++} } } }) { id } }`,
    );
    return stays.rows.length > 0 && fresh.rows.length > 0;
  });
  expect([...stays.errors, ...fresh.errors]).toEqual([]);
});
