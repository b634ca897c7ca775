import { afterAll, beforeAll, expect, test } from '@jest/globals';
import { launchBrowser } from '../support/browser.js';
import { buildExample, startExample } from '../support/example.js';
import { removeFolder, scratchFolder } from '../support/project.js';

const folder = scratchFolder();
let server;
let browser;
beforeAll(async () => {
  await buildExample();
  [server, browser] = await Promise.all([startExample(folder), launchBrowser()]);
}, 180_000);
afterAll(async () => {
  await Promise.all([browser?.close(), server?.stop()]);
  removeFolder(folder);
});

test("the example's explorer runs its query and shows the docs, with nothing from another host", async () => {
  const page = await browser.newPage();
  const elsewhere = [];
  await page.route(/^https?:\/\/(?!127\.0\.0\.1)/, (route) => {
    elsewhere.push(route.request().url());
    return route.abort();
  });
  await page.goto(server.url);
  await page.getByRole('button', { name: /Execute query/ }).click();
  await page.getByLabel('Result Window').getByText('Three years without digging').waitFor();
  await page.getByRole('button', { name: /Show Documentation/ }).click();
  await page.getByRole('link', { name: 'Query', exact: true }).click();
  expect(await page.getByRole('link', { name: 'aggregatePost', exact: true }).count()).toBe(1);
  expect(elsewhere).toEqual([]);
});
