// The emitted React hooks, in a browser and against a real app. A function that is given to `show`,
// `read` or `until` runs in the page, where `now` is what the shown hooks last gave.
import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, beforeEach, expect, test } from '@jest/globals';
import { Disk } from 'flydrive';
import { FSDriver } from 'flydrive/drivers/fs';
import { startApp } from '../support/app.js';
import { openDatabase } from '../support/database.js';
import { generateFixture } from '../support/fixture.js';
import { useBrowser } from '../support/panel.js';
import { mustRun, ROOT } from '../support/prisma-cli.js';
import { removeFolder, scratchFolder } from '../support/project.js';
import { STUDIO } from '../support/studio.js';

const folder = scratchFolder();
const open = useBrowser();
let db, app;
beforeAll(async () => {
  const options = 'extras = ["rest"]\nreactOutput = "./web"\ndefaultTake = 3';
  await generateFixture(folder, STUDIO, { provider: 'sqlite', options });
  copyFileSync(join(ROOT, 'test/support/hooks-page.jsx'), join(folder, 'page.jsx'));
  const flags = ['--bundle', '--jsx=automatic', '--outfile=page.js'];
  await mustRun(join(ROOT, 'node_modules/.bin/esbuild'), ['page.jsx', ...flags], { cwd: folder });

  const { fixture, controllers } = await import(join(folder, 'fixture.ts'));
  db = await openDatabase(fixture);
  const all = { create: true, update: true, delete: true };
  const own = ({ req }) => !req.headers.user || { artistId: Number(req.headers.user) };
  app = await startApp({
    driver: 'apollo',
    graphql: [],
    module: {
      prisma: db.prisma,
      controllers,
      policies: { Work: { ...all, read: own } },
      fieldPolicies: { Work: { artist: { update: false } } },
      storage: new Disk(new FSDriver({ location: join(folder, 'files'), visibility: 'private' })),
      uploadSecret: 'for tests',
    },
    setUp: (nest) =>
      nest
        .useStaticAssets(folder)
        .use('/page', (_request, response) =>
          response.send('<div></div><script src="/page.js"></script>'),
        ),
  });
});
afterAll(async () => {
  await app?.close();
  await db?.close();
  removeFolder(folder);
});

const LABELS = ['a/b c', 'b', 'c', 'd', 'e'];
beforeEach(async () => {
  const { artist, label, work, vote, secretDeal } = db.prisma;
  await artist.deleteMany();
  await label.deleteMany();
  await artist.createMany({
    data: [
      { id: 1, legalName: 'Ann', password: 'kept' },
      { id: 2, legalName: 'Bob' },
    ],
  });
  const labels = { create: LABELS.map((id) => ({ id })) };
  await work.create({ data: { id: 1, title: 'Dawn', artistId: 1, labels } });
  await work.create({ data: { id: 2, title: 'Noon', artistId: 2 } });
  await vote.create({ data: { artistId: 2, workId: 1, points: 4 } });
  await secretDeal.create({ data: { id: 1, artistId: 1, receipts: { create: { id: 1 } } } });
});

const stored = (id) => db.prisma.work.findUnique({ where: { id }, include: { labels: true } });

async function mount(use, provider = {}) {
  const { page } = await open(`${app.url}/page`);
  const requests = [];
  page.on('request', (request) => requests.push(request));
  const show = (next, given = {}) => page.evaluate(`show(${next}, ${JSON.stringify(given)})`);
  const read = async (get) =>
    JSON.parse(await page.evaluate(`(async () => JSON.stringify(await (${get})(now) ?? null))()`));
  await show(use, provider);
  return {
    page,
    show,
    read,
    control: (name) => page.locator(`[name=${name}]`),
    /** Those since it was last asked. */
    requests: () => requests.splice(0),
    async until(get, expected) {
      const deadline = Date.now() + 10_000;
      while (JSON.stringify(await read(get)) !== JSON.stringify(expected) && Date.now() < deadline)
        await page.waitForTimeout(20);
      expect(await read(get)).toEqual(expected);
    },
  };
}

const paths = (requests) =>
  [...new Set(requests.map((own) => `${own.method()} ${new URL(own.url()).pathname}`))].sort();

test('a write refreshes the queries that show its model, and no others', async () => {
  const { read, until, requests } = await mount((api) => ({
    included: api.useWorks({ select: ['artist.displayName'], orderBy: { id: 'desc' }, take: 1 }),
    searched: api.useWorks({ search: 'Bea', select: ['title'], count: true }),
    filtered: api.useVotes({ where: { artist: { is: { displayName: { equals: 'Bea' } } } } }),
    counted: api.useLabel('a/b c', { select: ['_count'] }),
    receipts: api.useReceipts(),
    rename: api.useUpdateArtist({ select: ['displayName'] }),
    remove: api.useDeleteArtist(),
    refresh: api.useApiRefresh(),
  }));
  const shown = (now) => [
    now.included.data?.[0].artist.displayName,
    now.searched.total,
    now.filtered.data?.length,
    now.counted.data?._count.works,
    now.receipts.data?.length,
  ];
  await until(shown, ['Bob', 0, 0, 1, 1]);

  requests();
  expect(
    await read((now) => now.rename.mutateAsync({ id: 2, data: { displayName: 'Bea' } })),
  ).toEqual({ displayName: 'Bea' });
  expect(paths(requests())).toEqual(['GET /votes', 'GET /works', 'PATCH /artists/2']);
  await until(shown, ['Bea', 1, 1, 1, 1]);

  // It cascades to a work and its vote, and through a hidden model to a receipt.
  await read((now) => now.remove.mutateAsync(1));
  await until(shown, ['Bea', 1, 0, 0, 0]);

  await db.prisma.artist.update({ where: { id: 2 }, data: { legalName: 'Cy' } });
  await read((now) => now.refresh('Artist'));
  await until(shown, ['Cy', 0, 0, 0, 0]);
});

test('compound ids, versions, restores and refusals', async () => {
  const { read, until, requests } = await mount((api) => ({
    vote: api.useVote({ artistId: 2, workId: 1 }),
    waiting: api.useWork(undefined),
    missing: api.useArtist(9),
    bin: api.useWorks({ deleted: 'only', select: ['title'] }),
    change: api.useUpdateVote(),
    remove: api.useDeleteWork(),
    restore: api.useRestoreWork(),
    label: api.useDeleteLabel(),
  }));
  await until((now) => [now.vote.data?.points, now.missing.error?.code], [4, 'NOT_FOUND']);
  expect(await read((now) => [now.missing.failureCount, now.waiting.fetchStatus])).toEqual([
    1,
    'idle',
  ]);
  await read((now) => now.change.mutateAsync({ id: now.vote.data, data: { points: 5 } }));
  await until((now) => now.vote.data.points, 5);

  expect(
    await read((now) => now.remove.mutateAsync({ id: 2, ifVersion: 7 }).catch((error) => error)),
  ).toMatchObject({ status: 412, code: 'CONFLICT', problem: { currentVersion: 1 } });
  await read((now) => now.remove.mutateAsync({ id: 2, ifVersion: 1 }));
  await until((now) => now.bin.data, [{ title: 'Noon' }]);
  await read((now) => now.restore.mutateAsync(2));
  await until((now) => now.bin.data, []);

  requests();
  expect(await read((now) => now.label.mutateAsync('..').catch(String))).toMatch(/cannot be an id/);
  expect(requests()).toEqual([]);
});

test("one user is never shown another's rows, and a wrong url is named", async () => {
  const use = (api) => api.useWorks({ select: ['title'] });
  const { page, show, until } = await mount(use, { headers: { user: '1' } });
  await until((now) => now.data, [{ title: 'Dawn' }]);
  expect(await page.evaluate(`show(${use}, { headers: { user: '2' } }), now.data`)).toBeUndefined();
  await until((now) => now.data, [{ title: 'Noon' }]);
  await show(use, { url: '/page' });
  await until(
    (now) => now.error?.message,
    '/page/works did not answer with JSON. Check the url of <ApiProvider>.',
  );
});

test("a new row's form holds values, dirty state and errors by field, and uploads its file", async () => {
  const { read, until, control } = await mount((api) => {
    const form = api.useWorkForm({ initial: { medium: 'INK' }, include: ['labels'] });
    const texts = ['title', 'stars', 'serial', 'madeAt', 'notes', 'artistId'].map(form.field);
    const labels = { ...form.multiple('labels'), options: ['b', 'c', 'd'] };
    return { ...form, controls: [...texts, labels, form.checkbox('isShown'), form.file('essay')] };
  });
  const refused = async () => {
    expect(await read((form) => form.submit())).toBeNull();
    return read((form) => Object.keys(form.errors));
  };
  const attach = (text) =>
    control('essay').setInputFiles({
      name: 'a.txt',
      mimeType: 'text/plain',
      buffer: Buffer.from(text),
    });
  expect(await read((form) => [form.isDirty, form.values])).toEqual([false, { medium: 'INK' }]);

  await control('artistId').fill('9');
  expect(await refused()).toEqual(['title']);
  expect(await control('title').getAttribute('aria-invalid')).toBe('true');
  await control('title').fill('Dusk');
  await until((form) => [form.errors, form.dirtyFields], [{}, ['artistId', 'title']]);
  expect([await refused(), await read((form) => form.error.message)]).toEqual([
    [],
    'No Artist was found.',
  ]);
  await control('artistId').fill('1');
  for (const [name, wrong, right] of [
    ['stars', '6', '2.50'],
    ['stars', 'many', '2.50'],
    ['notes', '{ framed', '{ "framed": true }'],
    ['serial', '1.5', '9007199254740993'],
  ]) {
    await control(name).fill(wrong);
    expect(await refused()).toEqual([name]);
    await control(name).fill(right);
  }
  expect(await control('stars').inputValue()).toBe('2.50');
  await attach('x'.repeat(2000));
  expect(await refused()).toEqual(['essay']);
  expect(await db.prisma.work.count()).toBe(2);

  await attach('On dusk');
  await control('madeAt').fill('2020-01-02T12:30');
  await control('labels').selectOption(['b', 'd']);
  const [row, second] = await read((form) => Promise.all([form.submit(), form.submit()]));
  expect([second, await db.prisma.work.count()]).toEqual([null, 3]);
  expect(await stored(row.id)).toMatchObject({
    title: 'Dusk',
    medium: 'INK',
    stars: 2.5,
    isShown: false,
    serial: 9007199254740993n,
    madeAt: new Date('2020-01-02T10:30Z'),
    notes: { framed: true },
    labels: [{ id: 'b' }, { id: 'd' }],
  });
  expect(await (await fetch(row.essayUrl)).text()).toBe('On dusk');
  await until((form) => [form.isDirty, form.error, form.values], [false, null, { medium: 'INK' }]);
  expect(await control('essay').inputValue()).toBe('');
});

test("a stored row's form sends only its changes, and loses nobody's in a conflict", async () => {
  const { read, until, control, requests } = await mount((api) => {
    const form = api.useWorkForm({ id: 1, include: ['labels'] });
    return { ...form, controls: [form.field('title')] };
  });
  // More than the default page of an included list.
  await until((form) => form.values.labels, LABELS);
  await control('title').fill('Daybreak');
  await until((form) => form.dirtyFields, ['title']);
  await control('title').fill('Dawn');
  await until((form) => form.isDirty, false);
  await control('title').fill('Daybreak');

  await app.rest.json('PATCH /works/1', { stars: 4 });
  expect(await read((form) => form.submit())).toBeNull();
  await until(
    ({ error, values }) => [error?.status, values.title, values.stars],
    [412, 'Daybreak', 4],
  );
  expect((await stored(1)).title).toBe('Dawn');

  requests();
  await read((form) => (form.set('labels', form.values.labels.slice(1)), form.submit()));
  const patch = requests().find((request) => request.method() === 'PATCH');
  expect([patch.headers()['if-match'], patch.postDataJSON()]).toEqual([
    '"2"',
    { title: 'Daybreak', labels: LABELS.slice(1) },
  ]);
  await until((form) => [form.isDirty, form.error, form.row.version], [false, null, 3]);
  expect(await stored(1)).toMatchObject({ title: 'Daybreak', stars: 4, labels: { length: 4 } });

  // The rule is the relation's, and the form has its foreign key.
  await read((form) => (form.set('artistId', 2), form.submit()));
  await until((form) => [form.error?.code, 'artistId' in form.errors], ['FORBIDDEN', true]);
  await control('title').fill('Unsaved');
  await read((form) => form.reset());
  expect(await control('title').inputValue()).toBe('Daybreak');
});

test('a form follows its id, names a taken value, and leaves a blank write-only field alone', async () => {
  const use = (id) =>
    `(api) => { const form = api.useArtistForm({ id: ${id} }); return { ...form, controls: ['displayName', 'password'].map(form.field) }; }`;
  const { show, read, until, control } = await mount(use(2));
  await until((form) => form.values.displayName, 'Bob');
  await control('displayName').fill('Ann');
  await read((form) => form.submit());
  await until(
    (form) => [form.error?.code, Object.keys(form.errors)],
    ['CONFLICT', ['displayName']],
  );

  await show(use(1));
  await until((form) => [form.row?.id, form.isDirty, form.error], [1, false, null]);
  await control('password').fill('typed');
  await control('password').fill('');
  await control('displayName').fill('Anna');
  await read((form) => form.submit());
  expect(await db.prisma.artist.findUnique({ where: { id: 1 } })).toMatchObject({
    legalName: 'Anna',
    password: 'kept',
  });
});
