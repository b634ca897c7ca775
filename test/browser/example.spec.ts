// The example as a user meets it, with a look at its database after each step.
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from '@jest/globals';
import { PrismaLibSql } from '@prisma/adapter-libsql';
import { buildExample, startExample } from '../support/example.js';
import { useBrowser } from '../support/panel.js';
import { removeFolder, scratchFolder } from '../support/project.js';

const folder = scratchFolder();
const open = useBrowser();
let server, database, admin, password;
beforeAll(async () => {
  await buildExample();
  server = await startExample(folder);
  [admin] = /http:\S+\/admin/.exec(server.output());
  [, password] = /password: "(.*?)"/.exec(server.output());
  database = await new PrismaLibSql({ url: `file:${join(folder, 'example.db')}` }).connect();
}, 180_000);
afterAll(async () => {
  await Promise.all([database?.dispose(), server?.stop()]);
  removeFolder(folder);
});

const stored = async (sql) =>
  (await database.queryRaw({ sql, args: [], argTypes: [] })).rows.flat().map(String);

async function logIn(panel, address = 'secretary@example.org', secret = password) {
  await panel.field('Email address').fill(address);
  await panel.field('Password').fill(secret);
  await panel.page.keyboard.press('Enter');
}

async function openPanel(options) {
  const panel = await open(`${admin}#/Post`, options);
  await logIn(panel);
  await panel.heading('Posts');
  return panel;
}

test('the explorer runs its query and shows the docs', async () => {
  const { page } = await open(server.url);
  await page.getByRole('button', { name: /Execute query/ }).click();
  await page.getByLabel('Result Window').getByText('Three years without digging').waitFor();
  await page.getByRole('button', { name: /Show Documentation/ }).click();
  await page.getByRole('link', { name: 'Query', exact: true }).click();
  expect(await page.getByRole('link', { name: 'aggregatePost', exact: true }).count()).toBe(1);
});

test('only an admin logs in, and logging out forgets the token and the searches', async () => {
  const panel = await open(admin);
  await logIn(panel, undefined, 'wrong');
  await panel.see('The address or the password is wrong.');
  await panel.picture('login');
  await logIn(panel, 'plot4@example.org');
  await panel.see('You may not open this panel.');
  await logIn(panel);
  await panel.link('Posts').click();
  await panel.field('Search').fill('water');
  await panel.page.waitForURL(/water/);
  await panel.button('Log out').click();
  await panel.button('Log in').waitFor();
  expect(await panel.page.evaluate('JSON.stringify(localStorage) + location.href')).not.toMatch(
    /token|water/,
  );
});

test('search, sort and filter show what the database has', async () => {
  const panel = await openPanel();
  const titles = (rest) =>
    stored(`SELECT title FROM Post p JOIN User u ON u.id = authorId ${rest}`);
  await panel.shows('Title', await titles('ORDER BY createdAt DESC'));
  await panel.picture('list');

  await panel.page.locator('thead').getByText('Author').click();
  await panel.shows('Title', await titles('ORDER BY name, p.id'));
  await panel.page.locator('thead').getByText('Length').click();
  await panel.shows('Title', await titles('ORDER BY LENGTH(content), p.id'));
  await panel.page.locator('thead').getByText('Views').click();
  await panel.shows('Title', await titles('ORDER BY views, p.id'));

  await panel.field('Search').fill('water');
  await panel.shows(
    'Title',
    await titles(`WHERE title || content LIKE '%water%' ORDER BY views, p.id`),
  );
  await panel.field('Search').fill('nothing like this');
  await panel.see('No posts match.');
  await panel.picture('list-empty');
  await panel.button('Clear the filters').click();

  await panel.addFilter('Views at least');
  await panel.field('Views at least').fill('100');
  await panel.shows('Title', await titles('WHERE views >= 100 ORDER BY views, p.id'));
  await panel.addFilter('Author');
  await panel.pick('Author', 'Secr', 'Society Secretary');
  await panel.shows(
    'Title',
    await titles(`WHERE views >= 100 AND role = 'ADMIN' ORDER BY views, p.id`),
  );
  await panel.picture('list-filtered');
});

test('cleared filters stay cleared, whatever comes just before or after', async () => {
  const panel = await openPanel();
  const { page } = panel;
  const searchInVain = async () => {
    await panel.field('Search').fill('nothing like this');
    await panel.see('No posts match.');
  };
  const expectPopular = async (views) => {
    await panel.field('Views at least').fill(views);
    await panel.shows(
      'Title',
      await stored(`SELECT title FROM Post WHERE views >= ${views} ORDER BY createdAt DESC`),
    );
    expect(await panel.field('Search').inputValue()).toBe('');
  };
  // In the page, since only a busy machine puts two of Playwright's steps this close together.
  const click = (text) =>
    `[...document.querySelectorAll('button, li')].find((item) => item.textContent === '${text}').click();`;

  await searchInVain();
  await panel.button('Add filter').click();
  await page.getByRole('menu').waitFor();
  await page.evaluate(`(async () => {
    ${click('Clear the filters')}
    while (location.hash.includes('nothing')) await new Promise((resolve) => setTimeout(resolve));
    ${click('Views at least')}
  })()`);
  await expectPopular('100');

  await searchInVain();
  await panel.field('Search').focus();
  await page.evaluate(
    `document.execCommand('insertText', false, 'x'); ${click('Clear the filters')}`,
  );
  await page.waitForURL((url) => !url.hash.includes('nothing'));
  await panel.addFilter('Views at least');
  await expectPopular('200');
});

test('a post is created with its categories, edited and deleted', async () => {
  const panel = await openPanel();
  const title = '<script>alert(1)</script>';
  const categories = () =>
    stored(
      `SELECT name FROM Category c JOIN _CategoryToPost ON A = c.id JOIN Post p ON B = p.id WHERE title = '${title}' ORDER BY name`,
    );
  await panel.link('New post').click();
  await panel.see('The text, in Markdown.');
  await panel.field('Title').fill('No');
  await panel.field('Body').fill('=1+1\n<img src=x onerror=alert(2)>');
  await panel.pick('Categories', 'Wat', 'Water');
  await panel.pick('Categories', 'Notices');
  await panel.button('Save').click();
  await panel.see('Must have at least 3 characters');
  expect(await panel.field('Title').getAttribute('aria-invalid')).toBe('true');
  expect(await stored(`SELECT id FROM Post WHERE title = 'No'`)).toEqual([]);
  await panel.picture('create');

  await panel.field('Title').fill(title);
  await panel.button('Save').click();
  await panel.heading(title);
  await panel.see('<img src=x onerror=alert(2)>');
  await panel.shows('Name', await categories());
  expect(await categories()).toEqual(['Notices', 'Water']);
  await panel.picture('show');

  await panel.link('Edit').click();
  await panel.field('Published').check();
  await panel.button('Water').locator('svg').click();
  await panel.picture('edit');
  await panel.button('Save').click();
  await panel.heading(title);
  expect(panel.sent.findLast(({ query }) => query.startsWith('mutation')).variables.data).toEqual({
    published: { set: true },
    categories: { disconnect: [{ id: expect.any(Number) }] },
  });
  expect([
    await stored(`SELECT published FROM Post WHERE title = '${title}'`),
    await categories(),
  ]).toEqual([['1'], ['Notices']]);

  await panel.button('Delete').click();
  await panel.see('Deleted records stay in the database');
  await panel.button('Delete', panel.page.getByRole('dialog')).click();
  await panel.see(`Deleted “${title}”.`);
  await panel.shows(
    'Title',
    await stored(`SELECT title FROM Post WHERE title <> '${title}' ORDER BY createdAt DESC`),
  );
  expect(await stored('SELECT title FROM Post WHERE deletedAt IS NOT NULL')).toEqual([title]);
});

test('a taken value is shown beside its field, and a blank password is kept', async () => {
  const panel = await openPanel();
  const user = () => stored(`SELECT email, password FROM User WHERE name = 'Plot 17'`);
  const [, hash] = await user();
  await panel.page.getByRole('menuitem', { name: 'Users' }).click();
  await panel.heading('Users');
  await panel.link('Plot 17').click();
  await panel.link('Edit').click();
  expect(await panel.field('Password').getAttribute('type')).toBe('password');
  await panel.field('Email address').fill('bees@example.org');
  await panel.button('Save').click();
  await panel.see('Another record has this value');
  await panel.field('Email address').fill('plot18@example.org');
  await panel.button('Save').click();
  await panel.heading('Plot 17');
  expect(await user()).toEqual(['plot18@example.org', hash]);

  await panel.button('Delete').click();
  await panel.button('Delete', panel.page.getByRole('dialog')).click();
  await panel.see('Other records refer to “Plot 17”.');
  expect(await user()).toHaveLength(2);
});

test('comments are updated in bulk, exported and deleted in bulk', async () => {
  const panel = await openPanel();
  const { page } = panel;
  const before = await stored('SELECT id FROM Comment ORDER BY id');
  const selectTwo = async () => {
    for (const index of [0, 1])
      await page.locator('tbody').getByRole('checkbox').nth(index).check();
  };
  await page.getByRole('menuitem', { name: 'Comments' }).click();
  await panel.shows('ID', before);
  await selectTwo();
  await panel.button('Update').click();
  await page.getByRole('textbox', { name: 'Text' }).fill('=SUM(A1), "é"');
  await panel.picture('bulk-update');
  await panel.button('Update', page.getByRole('dialog')).click();
  await panel.see('Updated 2 comments.');
  expect(await stored(`SELECT id FROM Comment WHERE text LIKE '=SUM%'`)).toEqual(
    before.slice(0, 2),
  );

  const lines = String(await panel.download(panel.button('Export')))
    .trim()
    .split('\r\n');
  expect(lines).toHaveLength(before.length + 1);
  expect(lines[0]).toBe('ID,Text,Created at,Post,Author');
  expect(lines[1]).toMatch(/^1,"'=SUM\(A1\), ""é""",20\d\d-.*Z,\d+,\d+$/);

  await selectTwo();
  await panel.picture('bulk');
  await panel.button('Delete').click();
  await panel.button('Delete', page.getByRole('dialog')).click();
  await panel.shows('ID', before.slice(2));
  expect(await stored('SELECT id FROM Comment ORDER BY id')).toEqual(before.slice(2));
});

test('drafts are published by an action, and a page of its own ranks the posts', async () => {
  const panel = await openPanel();
  const { page } = panel;
  const drafts = () => stored('SELECT title FROM Post WHERE NOT published AND deletedAt IS NULL');
  const [draft, ...others] = await drafts();
  await page.getByLabel(`Select ${draft}`).check();
  await panel.button('Publish').click();
  await panel.see('Everyone will be able to read it.');
  await panel.button('Publish', page.getByRole('dialog')).click();
  await panel.see('Publish: done for 1 record.');
  expect(await drafts()).toEqual(others);

  await page.getByRole('menuitem', { name: 'Most read' }).click();
  await page.getByRole('progressbar').first().waitFor();
  await panel.heading('Most read');
  const [title] = await stored('SELECT title FROM Post ORDER BY views DESC');
  await page.getByRole('progressbar', { name: title }).waitFor();
  await panel.expectAccessible();
  await panel.picture('custom-page');
  expect(await page.locator('main [role=progressbar]').first().getAttribute('title')).toBe(title);
  await page.getByRole('menuitem', { name: 'Home' }).click();
  await page.getByRole('region', { name: 'Users' }).getByText('Society Secretary').waitFor();
  await panel.picture('home');
});

test('it fits a phone, in the dark, and a record opens by keyboard', async () => {
  const panel = await openPanel({ viewport: { width: 375, height: 700 }, colorScheme: 'dark' });
  const { page } = panel;
  const title = 'Three years without digging';
  const fits = async (name) => {
    await panel.picture(name);
    const scrolling = await page.evaluate(`[...document.querySelectorAll('html, main *')].filter(
      (item) => item.scrollWidth > item.clientWidth && (item.tagName === 'HTML' || item.querySelector('table, ul')),
    ).length`);
    expect(scrolling).toBe(0);
  };
  await panel.link(title).waitFor();
  await fits('phone-list');
  await page.getByRole('combobox', { name: /^Sort by/ }).click();
  await page.getByRole('option', { name: 'Views' }).click();
  await panel.button('Sort descending').click();
  const [popular] = await stored('SELECT title FROM Post ORDER BY views DESC');
  await page.getByRole('listitem').first().getByText(popular).waitFor();
  expect(await page.evaluate('getComputedStyle(document.body).backgroundColor')).toBe(
    'rgb(20, 22, 27)',
  );
  for (
    let presses = 0;
    presses < 80 && (await page.evaluate('document.activeElement.innerText')) !== title;
    presses++
  )
    await page.keyboard.press('Tab');
  await page.keyboard.press('Enter');
  await panel.heading(title);
  await fits('phone-show');
  await panel.link('Edit').press('Enter');
  await panel.field('Body').waitFor();
  await fits('phone-edit');
});
