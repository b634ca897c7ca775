// Artists and their works, over REST and with files.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, beforeEach } from '@jest/globals';
import { Disk } from 'flydrive';
import { FSDriver } from 'flydrive/drivers/fs';
import { controllers, fixture, resolvers } from '#fixtures/gallery';
import { useApps } from './app.js';
import { useDatabase } from './database.js';

/** 0 is a stranger, and 99 the curator. */
export const me = ({ req }) => Number(req.headers.user ?? 0);
export const isCurator = (context) => me(context) === 99;
export const self = (context) => isCurator(context) || { id: me(context) };
export const ids = (rows) => rows.map(({ id }) => id);

const ROWS = {
  artist: [
    { id: 101, name: 'ann', phone: '555-1' },
    { id: 102, name: 'bob', phone: '555-2' },
  ],
  label: [{ id: 'new' }, { id: 'a/b c' }],
  work: [
    {
      id: 101,
      title: 'Dawn',
      stars: 3,
      artistId: 101,
      price: '12.5',
      serial: 2n ** 60n,
      madeAt: new Date('2020-01-02T03:04:05Z'),
      notes: { framed: true },
    },
    { id: 102, title: 'Dusk', stars: 1, artistId: 101, isShown: false, medium: 'INK' },
    { id: 103, title: 'Noon', stars: 5, artistId: 102, medium: 'true' },
  ],
  paper: [],
  vote: [{ artistId: 102, workId: 101, points: 4 }],
  notice: [{ id: 1, text: 'Closed on Mondays' }],
};

export async function load(prisma) {
  const tables = Object.keys(ROWS);
  for (const name of tables.toReversed()) await prisma[name].deleteMany();
  for (const name of tables) await prisma[name].createMany({ data: ROWS[name] });
  await prisma.label.update({ where: { id: 'new' }, data: { works: { connect: { id: 101 } } } });
}

/** `serve` starts REST alone, and `serveBoth` GraphQL beside it. Files go to `folder`, which is new for each test. */
export function useGallery() {
  const db = useDatabase(fixture);
  const start = useApps();
  beforeEach(async () => {
    db.folder = mkdtempSync(join(tmpdir(), 'gallery-'));
    await load(db.prisma);
  });
  afterEach(() => rmSync(db.folder, { recursive: true, force: true }));
  db.options = () => ({
    prisma: db.prisma,
    storage: new Disk(new FSDriver({ location: db.folder, visibility: 'private' })),
    uploadSecret: 'for tests',
    fieldPolicies: { Artist: { phone: { read: self } } },
  });
  db.start = start;
  db.serve = (module = {}, more = {}) =>
    start({ module: { ...db.options(), controllers, ...module }, graphql: [], ...more });
  db.serveBoth = (module = {}, more = {}) =>
    db.serve({ resolvers, ...module }, { graphql: {}, ...more });
  return db;
}
