// The example's React page, and its Swagger UI.
import { afterAll, beforeAll, expect, test } from '@jest/globals';
import { buildExample, startExample } from '../support/example.js';
import { useBrowser } from '../support/panel.js';
import { removeFolder, scratchFolder } from '../support/project.js';

const folder = scratchFolder();
const open = useBrowser();
let server;
beforeAll(async () => {
  await buildExample();
  server = await startExample(folder);
}, 180_000);
afterAll(async () => {
  await server?.stop();
  removeFolder(folder);
});

const printed = (path) => new RegExp(`http:\\S+${path}$`, 'm').exec(server.output())[0];

test('the page lists, shows the error of a field, creates with a picture, edits and deletes', async () => {
  const { page, field, button, heading, see, picture } = await open(printed('/app'));
  const first = page.getByRole('article').first();
  const errorOf = async (label) => {
    await field(label).and(page.locator('[aria-invalid=true]')).waitFor();
    return page
      .locator(`[id="${await field(label).getAttribute('aria-describedby')}"]`)
      .innerText();
  };
  const attach = (buffer) =>
    field('Picture').setInputFiles({ name: 'leeks.png', mimeType: 'image/png', buffer });
  await heading('Posts (5)');
  expect(await page.getByRole('article').count()).toBe(5);
  await picture('page-visitor');

  await field('Email address').fill('plot4@example.org');
  await field('Password').fill('wrong');
  await button('Log in').click();
  await see('The address or the password is wrong.');
  await field('Password').fill(/password: "(.*?)"/.exec(server.output())[1]);
  await button('Log in').click();
  await heading('Posts (6)');

  await field('Title').fill('No');
  await field('Body').fill('<b>Tall</b> this year.');
  await field('Categories').selectOption({ label: 'Soil' });
  await button('Save').click();
  expect(await errorOf('Title')).toMatch(/at least 3 characters/);
  await picture('page-error');
  await field('Title').fill('Leeks');
  await attach(Buffer.from('This is no picture.'));
  await button('Save').click();
  expect(await errorOf('Picture')).toMatch(/image\/png/);

  await attach(await page.screenshot({ clip: { x: 300, y: 0, width: 320, height: 80 } }));
  await button('Save').click();
  await heading('Posts (7)');
  expect(await first.innerText()).toMatch(/^Leeks\s+Plot 4 · Soil · Comments: 0\s+<b>Tall<\/b>/);
  const width = () =>
    first.getByRole('img').evaluate((image) => image.decode().then(() => image.naturalWidth));
  expect(await width()).toBe(320);
  await picture('page-created');

  await button('Edit', first).click();
  const form = page.getByRole('form', { name: 'Edit post' });
  await form.getByText('<b>Tall</b>').waitFor();
  await form.getByLabel('Title').fill('Prize leeks');
  await button('Save', form).click();
  await heading('Prize leeks');
  expect([await width(), await first.innerText()]).toEqual([320, expect.stringContaining('Soil')]);

  await field('Search').fill('prize leeks');
  await heading('Posts (1)');
  await button('Delete', first).click();
  await heading('Posts (0)');
  await button('Log out').click();
  await heading('Posts (5)');
});

test('Swagger UI sends a request', async () => {
  const { page, button, picture } = await open(printed('/docs'));
  await page.locator('.opblock-get [data-path="/categories"]').click();
  await button('Try it out').click();
  await button('Execute').click();
  const answer = page.locator('.live-responses-table');
  await answer.waitFor();
  await picture('swagger');
  expect(await answer.innerText()).toContain('"name": "Soil"');
});
