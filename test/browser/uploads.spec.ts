// Upload columns in the panel, with a folder and with S3.
import { join } from 'node:path';
import { afterAll, beforeAll, beforeEach, expect, test } from '@jest/globals';
import { Disk } from 'flydrive';
import { FSDriver } from 'flydrive/drivers/fs';
import { PrismaAdminModule } from 'prisma-nestjs/admin';
import { useApps } from '../support/app.js';
import { openDatabase } from '../support/database.js';
import { generateFixture } from '../support/fixture.js';
import { useBrowser } from '../support/panel.js';
import { removeFolder, scratchFolder } from '../support/project.js';
import { useS3 } from '../uploads/support/s3.js';

const MODELS = `
model Poster {
  id      Int     @id @default(autoincrement())
  name    String
  /// @NestJS.upload(maxSize: "100KB", accept: ["image/*"])
  picture String
  /// @NestJS.upload
  terms   String?
}`;

const folder = scratchFolder();
const [open, start, newBucket] = [useBrowser(), useApps(), useS3()];
let db, generated;
beforeAll(async () => {
  await generateFixture(folder, MODELS, { provider: 'sqlite' });
  generated = await import(join(folder, 'fixture.ts'));
  db = await openDatabase(generated.fixture);
});
beforeEach(() => db.prisma.poster.deleteMany());
afterAll(async () => {
  await db?.close();
  removeFolder(folder);
});

function serve(module = {}) {
  const storage = new Disk(
    new FSDriver({ location: join(folder, 'files'), visibility: 'private' }),
  );
  const { resolvers } = generated;
  return start({
    module: { prisma: db.prisma, resolvers, storage, uploadSecret: 'for tests', ...module },
    imports: [PrismaAdminModule.forRoot()],
  });
}

const policyOf = async ({ url }) =>
  (await fetch(`${url}/admin`)).headers.get('content-security-policy');

async function openForm(app, options) {
  const panel = await open(`${app.url}/admin#/Poster/create`, options);
  const group = (name) => panel.page.getByRole('group', { name });
  await panel.field('Name').fill('Spring');
  const png = await panel.page.screenshot({ clip: { x: 0, y: 0, width: 240, height: 150 } });
  return {
    ...panel,
    group,
    png,
    choose: (label, name, mimeType = 'image/png', buffer = png) =>
      group(label).locator('input[type=file]').setInputFiles({ name, mimeType, buffer }),
    /** Waits until the browser has drawn the picture. */
    drawn: (within) =>
      panel.page.waitForFunction(
        (selector) => globalThis.document.querySelector(selector)?.naturalWidth === 240,
        `${within} img`,
      ),
  };
}

test('files are checked, sent, shown, replaced and removed', async () => {
  const panel = await openForm(await serve());
  const { page, choose, group } = panel;
  const save = () => panel.button('Save').click();
  await save();
  await panel.see('Required');
  await choose('Picture', 'big.png', 'image/png', Buffer.alloc(102_401));
  await panel.see('big.png is larger than 100 kB');
  await choose('Picture', 'a.txt', 'text/plain');
  await panel.see('a.txt is not one of these types: image/*');
  expect(panel.sent.filter(({ query }) => query.startsWith('mutation'))).toEqual([]);
  await choose('Picture', 'fake.png', 'image/png', Buffer.from('words'));
  await panel.see('is not the image/png that it was said to be');
  await choose('Picture', 'frühling <b>.png');
  await panel.drawn('form');

  await page.route('**/_files?*', () => undefined, { times: 1 });
  const dataTransfer = await page.evaluateHandle(() => {
    const dropped = new globalThis.DataTransfer();
    dropped.items.add(new File(['?'], 'draft.txt'));
    return dropped;
  });
  await Promise.all([
    page.waitForRequest('**/_files?*'),
    group('Terms').getByText('No file').dispatchEvent('drop', { dataTransfer }),
  ]);
  await panel.button('Stop').click();
  await group('Terms').getByText('No file').waitFor();

  let release;
  const held = new Promise((resolve) => (release = resolve));
  await page.route('**/_files?*', (route) => held.then(() => route.continue()), { times: 1 });
  await choose('Terms', 'terms.txt', 'text/plain', Buffer.from('No refunds'));
  await panel.see('Sending terms.txt…');
  await save();
  await panel.see('Wait until the file has been sent');
  await panel.expectAccessible();
  await panel.picture('upload-form');
  expect(await db.prisma.poster.count()).toBe(0);
  release();
  await panel.button('Remove', group('Terms')).waitFor();
  await save();

  await panel.heading('Spring');
  await panel.drawn('dd');
  await panel.link('frühling <b>.png').waitFor();
  expect(await (await fetch(await panel.link('terms.txt').getAttribute('href'))).text()).toBe(
    'No refunds',
  );
  await panel.expectAccessible();
  await panel.picture('upload-record');
  const first = await db.prisma.poster.findFirst();

  await panel.link('Edit').click();
  await panel.drawn('form');
  expect(await panel.button('Remove', group('Picture')).count()).toBe(0);
  await choose('Picture', 'wrong.png');
  await panel.button('Undo').click();
  await panel.link('frühling <b>.png').waitFor();
  await choose('Picture', 'summer.png');
  await panel.button('Undo').waitFor();
  await panel.button('Remove', group('Terms')).click();
  await save();
  await panel.link('summer.png').waitFor();
  const second = await db.prisma.poster.findFirst();
  expect([second.picture === first.picture, second.terms]).toEqual([false, null]);

  await panel.link('Posters').click();
  await panel.drawn('td');
  await panel.expectAccessible();
  await panel.picture('upload-list');
});

test('a bucket takes the bytes, and serves the preview', async () => {
  const storage = await newBucket();
  const { origin } = new URL(await storage.getSignedUrl('a'));
  const rule =
    '<AllowedOrigin>*</AllowedOrigin><AllowedMethod>PUT</AllowedMethod><AllowedHeader>*</AllowedHeader>';
  const app = await serve({ storage });
  const panel = await openForm(app, { viewport: { width: 390, height: 800 }, colorScheme: 'dark' });
  await panel.choose('Picture', 'spring.png');
  await panel.see('The storage cannot be reached, or does not let this page send files');

  await fetch(`${origin}/${storage.driver.options.bucket}?cors`, {
    method: 'PUT',
    body: `<CORSConfiguration><CORSRule>${rule}</CORSRule></CORSConfiguration>`,
  });
  await panel.choose('Picture', 'spring.png');
  await panel.drawn('form');
  await panel.expectAccessible();
  await panel.picture('upload-phone');
  await panel.button('Save').click();
  await panel.drawn('dd');
  expect(await panel.page.locator('dd img').getAttribute('src')).toContain(origin);
  const { picture } = await db.prisma.poster.findFirst();
  expect(Buffer.from(await storage.getBytes(picture))).toEqual(panel.png);
});

test("the page may reach the storage's origin, which is found without its credentials", async () => {
  let asked = 0;
  const credentials = () => (asked++, Promise.reject(new Error('none')));
  const storage = await newBucket({ credentials });
  const origin = storage.driver.options.endpoint;
  const policy = await policyOf(await serve({ storage }));
  expect(policy).toContain(`connect-src 'self' ${origin};`);
  expect(policy).toContain(`blob: ${origin};`);
  expect(asked).toBe(0);
  expect(await policyOf(await serve({ uploadOrigin: 'http://127.0.0.1:9/files/' }))).toContain(
    "connect-src 'self' http://127.0.0.1:9;",
  );
});

test('a storage that gives no URL does not stop the start', async () => {
  const generateSignedURL = () => Promise.reject(new Error('No key for the CDN'));
  const app = await serve({ storage: await newBucket({ urlBuilder: { generateSignedURL } }) });
  expect(await policyOf(app)).toContain("connect-src 'self';");
  expect(app.logged.join()).toMatch(/storage of uploads gave no URL.*No key for the CDN/);
});

test('with no mutation for tickets, a file is shown and cannot be changed', async () => {
  const { id } = await db.prisma.poster.create({ data: { name: 'Old', picture: 'old/a.pdf' } });
  const resolvers = generated.resolvers.filter((item) => item !== generated.UploadTicketResolver);
  const panel = await open(`${(await serve({ resolvers })).url}/admin#/Poster/${id}`);
  await panel.link('a.pdf').waitFor();
  expect(await panel.page.locator('form input').count()).toBe(1);
});
