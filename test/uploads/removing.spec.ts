// A file goes once no row holds it: after the commit, and never after a rollback.
import { describe, expect, test } from '@jest/globals';
import { PrismaApi } from 'prisma-nestjs';
import { provider } from '../support/database.js';
import { useGallery } from '../support/gallery.js';
import { contextOf } from '../support/listen.js';
import { keysIn, png, upload } from './support/files.js';

const db = useGallery();
const [ANN, BOB] = [{ id: 101 }, { id: 102 }];

/** The keys in the tables, read past the engine. */
async function held() {
  const { artist, work, paper } = db.prisma;
  const rows = [
    ...(await artist.findMany()),
    ...(await work.findMany()),
    ...(await paper.findMany()),
  ];
  return [...new Set(rows.flatMap((row) => row.portrait ?? row.picture ?? row.file ?? []))].sort();
}

/** Each artist and each work has a file, and each work a paper of its own id. */
async function serve(module = {}) {
  const disk = db.options().storage;
  const stored = async (key) => disk.put(key, png()).then(() => key);
  for (const id of [101, 102]) {
    const data = { portrait: await stored(`Artist/${id}.png`) };
    await db.prisma.artist.update({ where: { id }, data });
  }
  for (const id of [101, 102, 103]) {
    const papers = { create: { id, file: await stored(`Paper/${id}.png`) } };
    const data = { picture: await stored(`Work/${id}.png`), papers };
    await db.prisma.work.update({ where: { id }, data });
  }
  const before = await held();
  const app = await db.serve(module);
  const api = app.nest.get(PrismaApi);
  const files = () => keysIn(disk, ['Artist', 'Paper', 'Work']);
  return {
    ...app,
    api,
    disk,
    files,
    client: api.for(contextOf(99)),
    /** The files that have gone, as 'Work/101 Work/102'. Those that are left must be just those that rows hold. */
    async gone() {
      const now = await files();
      expect(now).toEqual(await held());
      return before
        .filter((key) => !now.includes(key))
        .join(' ')
        .replaceAll('.png', '');
    },
  };
}

const ofAnn = (data) => (client) => client.artist.update({ where: ANN, data });
const ofDawn = (papers) => (client) => client.work.update({ where: { id: 101 }, data: { papers } });

/** A name, the field of a token, the write, and the files that it lets go of. */
const WRITES = [
  ['update', 'Artist.portrait', (portrait) => ofAnn({ portrait }), 'Artist/101'],
  ['update to null', undefined, () => ofAnn({ portrait: { set: null } }), 'Artist/101'],
  ['update of another column', undefined, () => ofAnn({ name: 'Ann', portrait: undefined }), ''],
  [
    'updateMany',
    'Work.image',
    (picture) => (client) =>
      client.work.updateMany({ where: { artistId: 101 }, data: { picture } }),
    'Work/101 Work/102',
  ],
  [
    'updateMany of no row',
    'Work.image',
    (picture) => (client) => client.work.updateMany({ where: { id: 0 }, data: { picture } }),
    '',
  ],
  [
    'upsert',
    'Artist.portrait',
    (portrait) => (client) =>
      client.artist.upsert({ where: BOB, create: { name: 'cy', portrait }, update: { portrait } }),
    'Artist/102',
  ],
  [
    'upsert whose file is in the other branch',
    'Artist.portrait',
    (portrait) => (client) =>
      client.artist.upsert({ where: BOB, create: { name: 'cy', portrait }, update: {} }),
    '',
  ],
  [
    'nested update of a parent',
    'Artist.portrait',
    (portrait) => (client) =>
      client.work.update({ where: { id: 103 }, data: { artist: { update: { portrait } } } }),
    'Artist/102',
  ],
  [
    'nested updateMany, two deep',
    'Paper.file',
    (file) =>
      ofAnn({
        works: {
          update: {
            where: { id: 102 },
            data: { papers: { updateMany: { where: {}, data: { file } } } },
          },
        },
      }),
    'Paper/102',
  ],
  [
    'nested delete and create',
    'Paper.file',
    (file) => ofDawn({ delete: { id: 101 }, create: { file } }),
    'Paper/101',
  ],
  [
    'connectOrCreate that connects',
    'Paper.file',
    (file) => ofDawn({ connectOrCreate: { where: { id: 103 }, create: { file } } }),
    '',
  ],
  ['nested deleteMany', undefined, () => ofDawn({ deleteMany: {} }), 'Paper/101'],
  [
    'deleteMany',
    undefined,
    () => (client) => client.paper.deleteMany({ where: { work: { artistId: 101 } } }),
    'Paper/101 Paper/102',
  ],
  ['soft delete', undefined, () => (client) => client.work.deleteMany(), ''],
  [
    'cascade, through a row that is soft-deleted',
    undefined,
    () => async (client) => {
      await client.work.delete({ where: { id: 102 } });
      await client.artist.delete({ where: ANN });
    },
    'Artist/101 Paper/101 Paper/102 Work/101 Work/102',
  ],
];

test.each(WRITES)('%s, rolled back and then committed', async (_, place, writeWith, expected) => {
  const app = await serve();
  const write = writeWith(place && (await upload(app, place)));
  const failing = app.client.$transaction(async (inside) => {
    await write(inside);
    throw new Error('Undo it.');
  });
  await expect(failing).rejects.toThrow('Undo it.');
  expect(await app.gone()).toBe('');
  await write(app.client);
  expect([await app.gone(), app.logged]).toEqual([expected, []]);
});

describe('in a transaction', () => {
  test('files wait for the commit, and those of a part that failed stay', async () => {
    const app = await serve();
    const tokens = [await upload(app, 'Artist.portrait'), await upload(app, 'Artist.portrait')];
    await app.client.$transaction(async (inside) => {
      for (const portrait of tokens) await ofAnn({ portrait })(inside);
      const clash = inside.artist.update({ where: BOB, data: { portrait: null, name: 'ann' } });
      await expect(clash).rejects.toMatchObject({ extensions: { code: 'CONFLICT' } });
      expect(await app.files()).toContain('Artist/101.png');
    });
    expect(await app.gone()).toBe('Artist/101');
  });

  test('a policy or a hook that refuses after the write leaves the old file, and no new one', async () => {
    const fail = () => Promise.reject(new Error('No.'));
    const app = await serve({
      policies: { Artist: { read: () => true, update: () => ({ name: 'ann' }) } },
      hooks: { Paper: { afterDelete: fail } },
    });
    const portrait = await upload(app, 'Artist.portrait');
    const renamed = await app.rest.problem('PATCH /artists/101', { portrait, displayName: 'cy' });
    const deleted = await app.rest.problem('DELETE /papers/101');
    expect([renamed.status, deleted.status, await app.gone()]).toEqual([403, 500, '']);
  });

  test("of the app's own, whose end the module cannot see, no file goes", async () => {
    const app = await serve({ prisma: (context) => context.transaction ?? db.prisma });
    const failing = db.prisma.$transaction(async (transaction) => {
      await app.api.for({ ...contextOf(99), transaction }).artist.delete({ where: ANN });
      throw new Error('Undo it.');
    });
    await expect(failing).rejects.toThrow('Undo it.');
    expect(await app.gone()).toBe('');
  });
});

test('a file that a hook leaves out of the write is not kept', async () => {
  const beforeUpdate = ({ data }) => ({ ...data, portrait: null });
  const app = await serve({ hooks: { Artist: { beforeUpdate } } });
  await ofAnn({ portrait: await upload(app, 'Artist.portrait') })(app.client);
  expect(await app.gone()).toBe('Artist/101');
});

test('a file that rows share goes with the last of them', async () => {
  const app = await serve();
  const shared = [...Array(150).fill('Artist/101.png'), 'Work/101.png'];
  const data = shared.map((file, index) => ({ id: 200 + index, workId: 103, file }));
  await app.api.system().paper.createMany({ data });
  await app.client.artist.delete({ where: ANN });
  expect(await app.gone()).toBe('Paper/101 Paper/102 Work/102');
  await app.client.artist.deleteMany();
  expect(await app.files()).toEqual([]);
});

test('a row that an extension hides keeps its file', async () => {
  const findMany = ({ args, query }) =>
    query({ ...args, where: { AND: [args.where ?? {}, { name: { not: 'hidden' } }] } });
  const extended = db.prisma.$extends({ query: { artist: { findMany } } });
  const app = await serve({ prisma: () => extended });
  const portrait = await upload(app, 'Artist.portrait');
  await app.client.artist.updateMany({ where: ANN, data: { portrait, name: 'hidden' } });
  expect(await app.gone()).toBe('Artist/101');
});

test("a bulk write with a limit removes its own rows' files, and one past maxChangedRows says what it leaves", async () => {
  const app = await serve({ maxChangedRows: 1 });
  await app.client.paper.deleteMany({ limit: 1 });
  expect([await app.gone(), app.logged]).toEqual(['Paper/101', []]);
  await app.client.paper.deleteMany();
  expect(await keysIn(app.disk, ['Paper'])).toHaveLength(1);
  expect(app.logged).toEqual([expect.stringContaining('sweep({ orphans: true })')]);
});

describe('callers at once', () => {
  test('who replace one file leave just the last', async () => {
    const app = await serve();
    const tokens = await Promise.all([1, 2, 3, 4].map(() => upload(app, 'Artist.portrait')));
    await Promise.all(tokens.map((portrait) => app.rest.json('PATCH /artists/101', { portrait })));
    expect(await app.gone()).toBe('Artist/101');
  });

  // SQLite has one writer at a time.
  (provider === 'sqlite' ? test.skip : test)('who replace and delete leave none', async () => {
    const app = await serve();
    const file = await upload(app, 'Paper.file');
    let deleting;
    await app.client.$transaction(async (inside) => {
      await inside.paper.update({ where: { id: 103 }, data: { file } });
      deleting = app.rest.json('DELETE /artists/102');
      // Time for the delete to come to this row, and to wait for it.
      await new Promise((resolve) => setTimeout(resolve, 200));
    });
    await deleting;
    expect(await app.gone()).toBe('Artist/102 Paper/103 Work/103');
  });
});
