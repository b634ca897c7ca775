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
