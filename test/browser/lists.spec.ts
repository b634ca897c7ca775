// What list pages do. TEST_DATABASE=postgresql adds days, times and scalar lists.
import { describe, expect, test } from '@jest/globals';
import { driverName } from '../support/app.js';
import { provider } from '../support/database.js';
import { range } from '../support/garden.js';
import { useLibrary } from '../support/library.js';
import { useBrowser } from '../support/panel.js';

const open = useBrowser();
const library = useLibrary();
const isPostgres = provider === 'postgresql';
const ALL = ['Emma', 'Odes', 'Persuasion', 'On walking'];
const PHONE = { viewport: { width: 375, height: 700 }, colorScheme: 'dark' };

async function openList(path = 'Book', options = undefined) {
  const panel = await open(`${library.app.url}/admin#/${path}`, options);
  const { page } = panel;
  const choose = (role, name) => page.getByRole(role, { name, exact: true }).click();
  const more = async (name) => (await panel.button('More').click(), choose('menuitem', name));
  return {
    ...panel,
    choose,
    more,
    titles: (...titles) => panel.shows('Title', titles),
    async condition(field, name) {
      await panel.button(`Change the condition on ${field}`).click();
      await choose('menuitemradio', name);
    },
    async upload(content) {
      const again = panel.button('Choose another file');
      if (await again.count()) await again.click();
      else if (!(await page.getByRole('dialog').count())) await more('Import from CSV');
      const file = { name: 'books.csv', mimeType: 'text/csv', buffer: Buffer.from(content) };
      await page.locator('input[type=file]').setInputFiles(file);
    },
    async errors(...lines) {
      await panel.see(lines.at(-1));
      const items = page.getByRole('list', { name: 'Errors' }).getByRole('listitem');
      expect(await items.allInnerTexts()).toEqual(lines);
    },
    async check(name) {
      // Rows that are being replaced are dimmed, and a tooltip or a menu may be fading.
      await page.mouse.move(0, 0);
      const passing = '[aria-busy=true], [role=tooltip], .MuiMenu-list';
      await page.locator(passing).first().waitFor({ state: 'detached' });
      await panel.expectAccessible();
      await panel.picture(name);
    },
  };
}

const filtered = (filter) => `Book?filter=${encodeURIComponent(JSON.stringify(filter))}`;
const addSlots = (count, shelf = 'A') =>
  library.prisma.slot.createMany({
    data: range(count).map((place) => ({ shelf, place, label: `${shelf}${place}`, authorId: 1 })),
  });

describe('finding rows', () => {
  test('a filter takes each operator of its field', async () => {
    const list = await openList('Book', { colorScheme: 'dark' });
    const { page, titles } = list;
    await list.addFilter('Title contains');
    await list.field('Title contains').fill('O');
    await titles('Odes', 'Persuasion', 'On walking');
    await list.condition('Title', 'Title starts with');
    await titles('Odes', 'On walking');
    await list.condition('Title', 'Title: not eq');
    await list.field('Title: not eq').fill('Odes');
    await titles('Emma', 'Persuasion', 'On walking');
    await list.condition('Title', 'Title is one of');
    await list.field('Title is one of').fill('Emma');
    await page.keyboard.press('Enter');
    await titles('Emma', 'Odes');

    await list.addFilter('Note contains');
    await list.condition('Note', 'Note is empty');
    await titles('Odes');
    await list.addFilter('Printed from');
    await list.check('list-filters');
    await list.condition('Note', 'Note is not empty');
    await titles('Emma');
    await list.button('Add filter').click();
    await list.choose('menuitem', 'Remove all filters');

    await list.addFilter('Author');
    await list.pick('Author', 'Jane', 'Jane Austen');
    await titles('Emma', 'Persuasion');
    await list.condition('Author', 'Author is none of');
    await titles('Odes', 'On walking');
    await list.addFilter('Genre');
    await list.condition('Genre', 'Genre is none of');
    await page.getByRole('combobox', { name: /^Genre/ }).click();
    await list.choose('option', 'POETRY');
    await page.keyboard.press('Escape');
    await titles('On walking');
    await list.button('Remove the filter Genre is none of').click();
    await list.button('Remove the filter Author is none of').click();

    await list.addFilter('Extra');
    await list.field('Extra').fill('{ "torn": null }');
    await titles('On walking');
  });

  test('an address holds filters, also those with no control', async () => {
    const list = await openList(filtered({ pages_gte: 100, author: { name_contains: 'jane' } }));
    const visit = (filter) => list.page.goto(`${library.app.url}/admin#/${filtered(filter)}`);
    await list.titles('Emma', 'Persuasion');
    expect(await list.field('Pages at least').inputValue()).toBe('100');
    await list.see('author: {"name_contains":"jane"}');
    await visit({ printed_in: ['1817-12-20', '1900-01-01'] });
    await list.titles('Persuasion');
    await visit({ tags_ids_isNull: false });
    await list.titles('Emma');
    await list.see('Tags is not empty');
    if (!isPostgres) return;

    const data = { words: ['a', 'b'], opens: new Date('1970-01-01T09:30Z') };
    await library.prisma.book.update({ where: { id: 102 }, data });
    await visit({ words_hasEvery: ['a', 'b'], opens_gte: '09:30' });
    await list.titles('Odes');
    await list.see('Words includes all of');
  });

  test('a search looks in the labels of the relations that the user may read', async () => {
    await library.prisma.slot.create({ data: { shelf: 'A', place: 1, label: 'Top', authorId: 1 } });
    const list = await openList();
    await list.field('Search').fill('austen');
    await list.titles('Emma', 'Persuasion');
    await list.field('Search').fill('austen 249');
    await list.titles('Persuasion');
    for (const text of ['Anonymous', '%']) {
      await list.field('Search').fill(text);
      await list.button('Clear the filters').click();
      await list.titles(...ALL);
    }

    await list.choose('menuitem', 'Slots');
    await list.shows('Label', ['Top']);
    await list.field('Search').fill('austen');
    await list.see('No slots match.');
  });

  test('columns and saved filters are kept, and outlast what they name', async () => {
    const list = await openList();
    const { page } = list;
    const heads = () => page.locator('thead th').allInnerTexts();
    await page.locator('thead').getByText('Letters').click();
    await page.locator('thead').getByText('Letters').click();
    await list.shows('Letters', ['10', '10', '4', '4']);
    await list.check('list');

    await list.button('Columns').click();
    await list.field('Note').check();
    await list.field('Genre').uncheck();
    await list.button('Move Author up').click();
    await list.check('list-columns');
    await list.button('Done').click();
    await list.addFilter('Pages at most');
    await list.field('Pages at most').fill('300');
    await list.titles('Persuasion', 'Odes');
    await list.button('Saved filters').click();
    await list.field('Name').fill('Short');
    await page.keyboard.press('Enter');
    await list.button('Forget Short').waitFor();
    await list.check('list-saved');

    await page.evaluate(`for (const [key, text] of Object.entries(localStorage)) {
      if (key.includes('columns')) localStorage[key] = text.replace('[', '["isbn",7,');
      if (key.includes('filters'))
        localStorage[key] = text.replace('[', '[null,').replace('"filter":{', '"filter":{"isbn_in":[1],');
    }`);
    await page.goto(`${library.app.url}/admin#/Book?sort=isbn&filter={}`);
    await page.reload();
    await list.titles(...ALL);
    expect(await heads()).toEqual(['', 'Title', 'Author', 'Pages', 'Letters', 'Note']);
    await list.button('Saved filters').click();
    await list.button('Short').click();
    await list.see('These filters no longer exist, and were left out: isbn_in');
    await list.titles('Persuasion', 'Odes');

    await list.button('Columns').click();
    await list.button('Reset').click();
    await list.shows('Genre', ['NOVEL', 'POETRY']);
  });

  test('rows do not wait for their total, which is counted once', async () => {
    await addSlots(51);
    const list = await openList('Author');
    const { page } = list;
    let release;
    const held = new Promise((resolve) => (release = resolve));
    await page.route('**/graphql', async (route) => {
      if (route.request().postData().includes('countSlot')) await held;
      await route.continue();
    });
    await list.choose('menuitem', 'Slots');
    await list.shows('Label', ['A1'], 25);
    await list.see('1-25 of more than 25');
    await list.shows('Author', ['Jane Austen'], 25);
    release();
    await list.see('1-25 of 51');
    await list.button('Go to page 3').click();
    await list.see('51-51 of 51');
    const asked = list.sent.map(({ query }) => /(slots|authors|countSlot)\(/.exec(query)[1]);
    expect(asked.slice(asked.indexOf('slots')).join()).toMatch(
      /^slots,authors,countSlot,slots(,authors)?$/,
    );

    await list.field('Select A51').check();
    await list.button('Delete').click();
    await list.button('Delete', page.getByRole('dialog')).click();
    await list.see('26-50 of 50');
  });
});

describe('changing rows', () => {
  test('all that match are selected, up to a limit', async () => {
    await Promise.all([addSlots(30), addSlots(5000, 'B'), addSlots(2, 'locked')]);
    const list = await openList('Slot');
    const { page } = list;
    await list.field('Select this page').check();
    await list.button('Select all 5,030').click();
    await list.see('At most 5,000 records can be selected.');
    await list.check('list-selection');

    await list.field('Search').fill('A');
    await list.see('1-25 of 30');
    await list.field('Select A1').check();
    await list.button('Select all 30').click();
    await list.see('30 selected');
    await list.button('Delete').click();
    await list.button('Delete', page.getByRole('dialog')).click();
    await list.see('Deleted 30 slots.');
    expect(await library.prisma.slot.count()).toBe(5002);
  });

  test.each([
    ['with deleteMany', 'Donor', 'donor'],
    ['one by one', 'Tag', 'tag'],
  ])('a bulk delete %s counts only what was there', async (_, path, model) => {
    const table = library.prisma[model];
    await table.createMany({
      data: range(25)
        .map((id) => ({ id, name: `n${id}` }))
        .slice(await table.count()),
    });
    const list = await openList(path);
    await list.field('Select this page').check();
    await table.delete({ where: { id: 7 } });
    await list.button('Delete').click();
    await list.button('Delete', list.page.getByRole('dialog')).click();
    await list.see('Only 24 of 25 were deleted.');
    expect(await table.count()).toBe(0);
  });

  test('cells are edited by keyboard, with errors and versions', async () => {
    const list = await openList();
    const { page } = list;
    const editor = page.getByRole('dialog');
    const stored = () => library.prisma.book.findUnique({ where: { id: 102 } });
    const press = async (...keys) => {
      for (const key of keys) await page.keyboard.press(key);
    };
    const enter = async (text) => {
      await editor.locator('input:focus').fill(text);
      await press('Enter');
    };
    await list.button('Edit cells').click();
    await list.button('Edit Title of Emma').focus();
    await press('ArrowDown', 'Enter');
    await enter('Emma');
    await editor.getByText('Another record has this value').waitFor();
    await list.check('list-editing');
    await enter('Poems');
    await list.titles('Emma', 'Poems', 'Persuasion', 'On walking');

    await press('ArrowRight', 'ArrowRight', 'Enter');
    await editor.locator('input:focus').waitFor();
    await library.prisma.book.update({ where: { id: 102 }, data: { pages: 777, edition: 9 } });
    await enter('61');
    await editor.getByText(/Someone else has changed this record.*777/).waitFor();
    expect((await stored()).pages).toBe(777);
    await press('Enter');
    await list.shows('Pages', ['474', '61'], 4);

    await list.button('Edit Author of Poems').click();
    await list.pick('Author', 'Jane', 'Jane Austen');
    await list.button('Save').click();
    await list.shows('Author', ['Jane Austen', 'Jane Austen'], 4);

    await list.button('Edit Genre of Poems').click();
    await editor.getByRole('combobox').click();
    await list.choose('option', 'ESSAY');
    await list.button('Save').click();
    await editor.getByText('You may not change this field').waitFor();
    await press('Escape');
    await editor.waitFor({ state: 'detached' });
    expect(await stored()).toMatchObject({ genre: 'POETRY', pages: 61, authorId: 1, edition: 11 });
  });

  test('the bin restores one record, or several', async () => {
    await library.prisma.book.updateMany({
      where: { id: { gt: 101 } },
      data: { deletedAt: new Date() },
    });
    const list = await openList();
    await list.titles('Emma');
    await list.more('Bin');
    await list.titles('Odes', 'Persuasion', 'On walking');
    await list.check('bin');
    await list.field('Search').fill('keats');
    await list.titles('Odes');
    await list.button('Restore Odes').click();
    await list.see('Restored Odes.');
    await list.field('Search').fill('');
    await list.titles('Persuasion', 'On walking');
    await list.field('Select this page').check();
    await list.button('Restore 2 books').click();
    await list.see('The bin is empty.');
    await list.page.getByRole('main').getByRole('link', { name: 'Books' }).click();
    await list.titles(...ALL);
  });
});

describe('files', () => {
  test('an export has links, days and times, and imports again', async () => {
    const { book } = library.prisma;
    if (isPostgres) {
      const data = { words: ['a,b'], opens: new Date('1970-01-01T09:30Z') };
      await book.update({ where: { id: 103 }, data });
    }
    const read = () => book.findMany({ omit: { id: true, note: true }, orderBy: { id: 'asc' } });
    const before = await read();
    const list = await openList();
    await list.titles(...ALL);
    const file = await list.download(list.button('Export'));
    const lines = String(file).trim().split('\r\n');
    expect([lines[0], lines[1]]).toEqual([
      expect.stringMatching(/,Tags$/),
      expect.stringMatching(/,"\[1,2\]"$/),
    ]);
    expect(lines[3]).toContain(isPostgres ? ',1817-12-20,09:30:00,' : ',1817-12-20,');

    await book.deleteMany();
    await list.upload(file);
    await list.see('Links to many records cannot be imported');
    await list.see('These columns are left out: ID, Edition, Letters, Tags');
    await list.button('Import 4 books').click({ trial: true });
    await list.check('import-preview');
    await list.button('Import 4 books').click();
    await list.see('Imported 4 books.');
    expect(await read()).toEqual(before);
    expect((await book.findUnique({ where: { title: 'Emma' } })).note).toBe('=1+1');

    await list.choose('menuitem', 'Tags');
    await list.shows('Name', ['classic', 'worn']);
    expect(String(await list.download(list.button('Export')))).toContain('ID,Name\r\n1,classic');
    await list.see('The export lacks what you may not see: Books');
  });

  test('an import is mapped, asks what is ambiguous, and names the rows that are wrong', async () => {
    const list = await openList();
    const select = async (label, option) => {
      await list.page.getByRole('combobox', { name: new RegExp(`^${label}`) }).click();
      await list.choose('option', option);
    };
    const file = (...rows) =>
      Buffer.from(['New stock', '', 'Werk;Author;Price;Printed', ...rows].join('\r\n'), 'latin1');
    await list.upload(file('Élégies;John Keats;1,250;01/02/2024', ';Nobody;cheap;30/02/2024'));
    await list.see('Choose a column for each required field: Title');
    await select('Werk', 'Title');
    await list.see('No such author was found');
    await list.check('import-errors');
    await select('Decimal mark', 'Comma: 1.234,5');
    await select('Order of dates', 'Day first: 31/12/2024');
    await list.errors(
      'Row 5, Title: Required',
      'Row 5, Price “cheap”: Must be a number such as 1234,5',
      'Row 5, Printed “30/02/2024”: Must be a real date such as 2024-03-31',
      'Row 5, Author “Nobody”: No such author was found',
    );
    expect(await list.button('Import 2 books').isDisabled()).toBe(true);

    await list.upload(file('Élégies;John Keats;1,25;13/02/2024'));
    await select('Werk', 'Title');
    await list.button('Import 1 book').click();
    await list.see('Imported 1 book.');
    const { price, ...stored } = await library.prisma.book.findUnique({
      where: { title: 'Élégies' },
    });
    expect([String(price), stored.authorId, stored.printed.toJSON()]).toEqual([
      '1.25',
      2,
      '2024-02-13T00:00:00.000Z',
    ]);
  });

  test('what the server refuses leaves nothing behind', async () => {
    await library.prisma.book.update({ where: { id: 102 }, data: { deletedAt: new Date() } });
    await addSlots(1);
    const list = await openList();
    const send = async (...titles) => {
      await list.upload(['Title', ...titles].join('\n'));
      await list.page.getByRole('button', { name: /^Import .* books$/ }).click();
    };
    await send('Fine', 'x');
    await list.errors('Row 3, Title “x”: Must have at least 2 characters');
    await send('Fine', 'Banned');
    await list.errors('Row 3, Title “Banned”: Is not welcome');
    await send('Fine', 'Emma', 'Odes', 'Fine');
    await list.errors(
      'Row 3, Title “Emma”: Another record has this value',
      'Row 4, Title “Odes”: A record in the bin has this value',
      'Row 5, Title “Fine”: Row 2 has the same value',
    );
    const many = (count) => range(count).map((index) => `A title of some length: no. ${index}`);
    await list.upload(['Title', ...many(3001)].join('\n'));
    await list.see('The file has 3,001 rows, and an import takes at most 3,000.');
    await list.check('import-start');
    if (driverName !== 'mercurius') {
      await send(...many(3000));
      await list.see(/Nothing was imported. These rows take about 1\d\d kB/);
    }
    expect(await library.prisma.book.count()).toBe(4);

    await list.button('Cancel').click();
    await list.choose('menuitem', 'Slots');
    await list.shows('Label', ['A1']);
    await list.upload('shelf,place,label\nA,2,New\nA,1,Again');
    await list.button('Import 2 slots').click();
    await list.errors('Row 3, Shelf “A”, Place “1”: Another record has this value');
    await list.upload('shelf,place,label,next\nB,1,Astray,"[""A"",1]"');
    await list.button('Import 1 slot').click();
    await list.errors('Row 2: Gives shelf two different values');
    await list.upload('shelf,place,label,next\nB,1,First,"[""B"",2]"\nB,2,Last,');
    await list.page.locator('button:enabled', { hasText: 'Import 2 slots' }).waitFor();
    await list.page.route('**/graphql', (route) => route.abort(), { times: 1 });
    await list.button('Import 2 slots').click();
    await list.see('either all rows were imported or none');
    await list.button('Import 2 slots').click();
    await list.shows('Label', ['A1', 'First', 'Last']);
  });
});

test('the tools fit a phone, in the dark', async () => {
  const list = await openList(filtered({ pages_gte: 100, note_isEmpty: false }), PHONE);
  const { page } = list;
  const check = async (name) => {
    await list.check(name);
    expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(375);
  };
  await list.field('Select Emma').check();
  await check('phone-filters');
  await list.button('Edit cells').click();
  await list.button('Edit Pages of Emma').click();
  await page.getByRole('dialog').getByRole('textbox').fill('475');
  await check('phone-editing');
  await list.button('Save').click();
  await page.locator('dd').getByText('475').waitFor();
  await list.upload('Title,Pages\nMiddlemarch,many');
  await list.errors('Row 2, Pages “many”: Must be a whole number');
  await check('phone-import');
  await list.button('Cancel').click();
  await library.prisma.book.update({ where: { id: 102 }, data: { deletedAt: new Date() } });
  await list.more('Bin');
  await list.button('Restore Odes').waitFor();
  await check('phone-bin');
});
