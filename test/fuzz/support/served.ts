// One app with every door, on a model that has a column of each type.
import { join } from 'node:path';
import { afterAll, expect } from '@jest/globals';
import { Disk } from 'flydrive';
import { FSDriver } from 'flydrive/drivers/fs';
import { useApp } from '../../support/app.js';
import { useDatabase } from '../../support/database.js';
import { generateFixture } from '../../support/fixture.js';
import { removeFolder, scratchFolder } from '../../support/project.js';

const MODELS = `
enum Sky {
  CLEAR
  FOG
}
model Reading {
  id      Int       @id
  text    String?
  ratio   Float?
  done    Boolean?
  at      DateTime?
  big     BigInt?
  price   Decimal?
  blob    Bytes?
  raw     Json?
  sky     Sky?
  /// @NestJS.version
  version Int       @default(1)
  /// @NestJS.upload(accept: ["image/*"])
  picture String?
  marks   Mark[]
}
model Mark {
  readingId Int
  name      String
  big       BigInt
  at        DateTime
  reading   Reading  @relation(fields: [readingId], references: [id])

  @@id([readingId, name, big, at])
}`;

const at = new Date('2024-02-29T10:00:00.123Z');
const ROW = { text: 'a', ratio: 0.5, done: true, at, big: 2n ** 60n, price: '1.5', sky: 'FOG' };

export async function useServed(module = {}) {
  const folder = scratchFolder();
  afterAll(() => removeFolder(folder));
  await generateFixture(folder, MODELS, {
    provider: process.env.TEST_DATABASE ?? 'sqlite',
    options: 'extras = ["connections", "subscriptions", "simple", "node", "rest"]',
  });
  const { fixture, resolvers, simpleResolvers, controllers } = await import(
    join(folder, 'fixture.ts')
  );
  const db = useDatabase(fixture, async (prisma) => {
    await prisma.reading.createMany({ data: [{ id: 1, ...ROW }, { id: 2 }] });
    await prisma.mark.create({ data: { readingId: 1, name: 'a', big: 5n, at } });
  });
  const storage = new Disk(
    new FSDriver({ location: join(folder, 'files'), visibility: 'private' }),
  );
  const serve = (own) =>
    useApp(() => ({
      module: { prisma: db.prisma, storage, uploadSecret: 'for tests', ...module, ...own },
    }));
  // Nest has one logger, so the app that starts last has the log of both.
  return { simple: serve({ resolvers: simpleResolvers }), app: serve({ resolvers, controllers }) };
}

/** Whether a GraphQL response has no error. Any that it has is the client's. */
export function isAnswer({ errors = [] }, { logged }) {
  const faults = errors.filter(({ extensions }) => extensions?.code !== 'BAD_USER_INPUT');
  expect([faults, logged.splice(0)]).toEqual([[], []]);
  return errors.length === 0;
}

export function isSuccess({ status, body }, { logged }) {
  expect([status < 500, logged.splice(0)]).toEqual([true, []]);
  if (status >= 400) expect(body.detail ?? body.message).toMatch(/\w/);
  return status < 400;
}
