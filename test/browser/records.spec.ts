// Forms, record pages and their dialogs.
import { describe, expect, test } from '@jest/globals';
import { PrismaAdminModule } from 'prisma-nestjs/admin';
import { useBrowser } from '../support/panel.js';
import { useTheatre } from '../support/theatre.js';

const theatre = useTheatre();
const browse = useBrowser();
const open = (path, options) => browse(`${theatre.app.url}/admin#/${path}`, options);
const PHONE = { viewport: { width: 390, height: 800 }, colorScheme: 'dark' };

const hamlet = () =>
  theatre.prisma.show.findUnique({
    where: { id: 101 },
    include: { genres: { orderBy: { id: 'asc' } } },
  });
const valueOf = (page, label) => page.locator(`dt:text-is("${label}") + dd`).innerText();
const lastWrite = ({ sent }) =>
  sent.findLast(({ query }) => query.startsWith('mutation')).variables;

describe('values', () => {
  test('a time, a decimal and a stamp are shown as stored, and only changes are written', async () => {
    const panel = await open('Show/101/show', { timezoneId: 'Asia/Tokyo' });
    const { page, field } = panel;
    expect([await valueOf(page, 'Starts'), await valueOf(page, 'Price')]).toEqual([
      '23:30:00',
      '5.50',
    ]);
    await panel.link('Edit').click();
    expect(await field('Starts').inputValue()).toBe('23:30:00');
    expect(await field('Price').inputValue()).toBe('5.50');
    expect([await field('Updated at').count(), await valueOf(page, 'Updated at')]).toEqual([
      0,
      expect.stringMatching(/\d{4}/),
    ]);
    expect(await panel.button('Save').isDisabled()).toBe(true);
    await field('Price').fill('5.505');
    await panel.button('Save').click();
    await panel.see('Must have at most 2 digits after the point');
    await field('Price').fill('5.50');
    await field('Starts').fill('00:15:30');
    await panel.button('Save').click();
    await panel.link('Edit').click();
    expect(lastWrite(panel).data).toEqual({ starts: { set: '1970-01-01T00:15:30.000Z' } });

    await field('Price').fill('12345678901234567890.1');
    await panel.button('Save').click();
    await panel.heading('Hamlet');
    await panel.link('Shows').click();
    await panel.shows('Price', ['12345678901234567890.10', '5.50']);
    await panel.shows('Starts', ['00:15:30', '23:30:00']);

    await page.goto(`${theatre.app.url}/admin#/Genre/1`);
    await panel.heading('Edit Tragedy');
    expect(await field('Updated at').isEditable()).toBe(true);
  });

  test('a hidden value does not pass for an empty one', async () => {
    const panel = await open('Show');
    const { page } = panel;
    await panel.shows('Fee', ['900', 'Hidden']);
    await panel.link('Lear').click();
    await panel.heading('Lear');
    const restricted = page.locator('dt', {
      has: page.getByRole('img', { name: 'Only some users may see it.' }),
    });
    expect(await restricted.allInnerTexts()).toEqual(['Fee', 'Contact']);
    expect(await restricted.locator('+ dd').allInnerTexts()).toEqual(['Hidden', 'Empty or hidden']);
    await panel.expectAccessible();
    await panel.picture('record');

    await panel.link('Edit').click();
    await panel.see('It is empty, or hidden from you.');
    expect(await page.locator('label:has(> svg)').allInnerTexts()).toEqual(['Fee', 'Contact']);
    await panel.field('Title').fill('King Lear');
    await panel.button('Save').click();
    await panel.heading('King Lear');
    expect(lastWrite(panel).data).toEqual({ title: { set: 'King Lear' } });
  });
});

describe('sections', () => {
  test('hold their fields, in two columns where there is room', async () => {
    const panel = await open('Show/101');
    const { page } = panel;
    const box = (label) => panel.field(label).boundingBox();
    const labels = (selector) =>
      page
        .locator('section')
        .evaluateAll(
          (all, inner) =>
            all.map((section) =>
              [...section.querySelectorAll(inner)].map((item) =>
                item.innerText.replace(/\s\*$/, ''),
              ),
            ),
          `h2, ${selector}`,
        );
    await panel.see('What the <b>poster</b> says.');
    expect(await labels('label')).toEqual([
      ['Programme', 'Title', 'Starts', 'Summary', 'Genres'],
      ['Money', 'Price', 'Fee', 'Contact', 'Sold'],
      ['Other fields', 'Venue'],
    ]);
    const [title, starts, summary] = await Promise.all(['Title', 'Starts', 'Summary'].map(box));
    expect(starts.y).toBe(title.y);
    expect(summary.width).toBeGreaterThan(1.9 * title.width);
    await panel.expectAccessible();
    await panel.picture('sections');

    await page.setViewportSize(PHONE.viewport);
    await panel.link('Cancel').waitFor();
    expect((await box('Starts')).y).toBeGreaterThan((await box('Title')).y);
    await panel.link('Cancel').click();
    await panel.heading('Hamlet');
    expect((await labels('dt')).at(-1)).toEqual([
      'Other fields',
      'ID',
      'Updated at',
      'Edition',
      'Venue',
    ]);
  });

  test('that cannot be followed stop the start', async () => {
    const sections = (...lists) => ({
      Show: { sections: lists.map((fields) => ({ label: 'A', fields })) },
    });
    const check = (models) => () => PrismaAdminModule.forRoot({ models });
    expect(check(sections(['title'], ['title']))).toThrow(
      'sections[1].fields of PrismaAdminModule names title, which has its place',
    );
    expect(check(sections('title'))).toThrow('an array of names');
    expect(check({ Show: { sections: [{ fields: [] }] } })).toThrow('label');
    await expect(theatre.start(sections(['titel']))).rejects.toThrow(
      /sections\[0\].fields .* "titel".*title/,
    );
    await expect(theatre.start(sections(['seats']))).rejects.toThrow('one-to-many');
  });
});

describe('related records', () => {
  test('are created and linked on the page of their parent', async () => {
    await theatre.prisma.seat.create({ data: { showId: 102, number: 1 } });
    await theatre.prisma.ticket.create({ data: { name: 'Goneril', showId: 102, number: 1 } });
    const panel = await open('Show/101/show');
    const { page } = panel;
    const dialog = page.getByRole('dialog');
    const link = async (label, name) => {
      await panel.button('Link existing').click();
      await dialog.getByRole('combobox', { name: label }).fill(name);
      await page.getByRole('option', { name }).click();
      await panel.expectAccessible();
      await panel.picture(`link-${label}`);
      await panel.button('Link').click();
      await dialog.waitFor({ state: 'detached' });
    };
    await link('Genre', 'History');
    await panel.shows('Name', ['Tragedy', 'History']);
    await panel.button('New genre').click();
    await panel.field('ID').fill('1');
    await panel.field('Name').fill('Farce');
    await page.keyboard.press('Escape');
    await panel.button('Save').click();
    await dialog.getByText('Another record has this value').waitFor();
    await panel.field('ID').fill('4');
    await panel.button('Save').click();
    await panel.shows('Name', ['Tragedy', 'History', 'Farce']);

    // A seat's show is part of its id, so no seat can be moved.
    await page.getByRole('tab', { name: 'Seats' }).click();
    await panel.button('New seat').click();
    expect(await page.getByText('Link existing').count()).toBe(0);
    await panel.field('Number').fill('7');
    await panel.button('Save').click();
    await panel.shows('Number', ['7']);
    expect(page.url()).toMatch(/Show\/101\/show$/);

    await panel.link('Open').click();
    await link('Ticket', 'Goneril');
    await panel.shows('Name', ['Goneril']);
    expect(await theatre.prisma.ticket.findFirst()).toMatchObject({ showId: 101, number: 7 });
  });

  test('have their whole form on a phone', async () => {
    const panel = await open('Venue/2/show', PHONE);
    await panel.button('New show').click();
    await panel.page.getByRole('dialog').getByRole('link', { name: 'Rose' }).waitFor();
    await panel.field('Title').fill('Faustus');
    await panel.field('Starts').fill('19:00');
    await panel.field('Price').fill('3');
    await panel.expectAccessible();
    await panel.picture('create-dialog-phone');
    await panel.button('Save').click();
    await panel.link('Faustus').waitFor();
    await panel.picture('record-phone');
    expect(await theatre.prisma.show.findFirst({ where: { venueId: 2 } })).toMatchObject({
      starts: new Date('1970-01-01T19:00Z'),
    });
  });
});

describe('a conflict', () => {
  async function collide(options) {
    const panel = await open('Show/101', options);
    await panel.field('Title').fill('My Hamlet');
    await panel.field('Summary').fill('A prince dithers.');
    await panel.pick('Genres', 'Comedy');
    await theatre.prisma.show.update({
      where: { id: 101 },
      data: { title: 'Their Hamlet', price: 7, edition: 2, genres: { set: { id: 3 } } },
    });
    await panel.button('Save').click();
    await panel.button('Take theirs').waitFor();
    return panel;
  }
  const merged = { summary: 'A prince dithers.', edition: 3, genres: [{ id: 2 }, { id: 3 }] };

  test("shows both sides, and saves the user's changes over the new version", async () => {
    const panel = await collide();
    const rows = panel.page.locator('tbody tr');
    await rows.getByText('History').waitFor();
    await rows.getByText('Comedy').waitFor();
    expect((await rows.allInnerTexts()).map((text) => text.split(/\s*[\t\n]\s*/))).toEqual([
      ['Title', 'Changed by both', 'Their Hamlet', 'My Hamlet'],
      ['Summary', 'Changed by you', '—', 'A prince dithers.'],
      ['Price', 'Changed by them', '7.00', '5.50'],
      ['Genres', 'Both changes are kept', 'History', 'Tragedy, Comedy'],
    ]);
    await panel.expectAccessible();
    await panel.picture('conflict');
    await panel.button('Keep mine and save').click();
    await panel.heading('My Hamlet');
    expect(lastWrite(panel).ifVersion).toBe(2);
    expect(await hamlet()).toMatchObject(merged);
    expect(String((await hamlet()).price)).toBe('7');
  });

  test('takes theirs where both changed a field, and keeps the rest in the form', async () => {
    const panel = await collide(PHONE);
    await panel.expectAccessible();
    await panel.picture('conflict-phone');
    await panel.button('Take theirs').click();
    const values = ['Title', 'Summary', 'Price'].map((label) => panel.field(label).inputValue());
    expect(await Promise.all(values)).toEqual(['Their Hamlet', 'A prince dithers.', '7.00']);
    expect((await hamlet()).edition).toBe(2);
    await panel.button('Save').click();
    await panel.heading('Their Hamlet');
    expect(await hamlet()).toMatchObject(merged);
  });
});

describe('a delete', () => {
  /** The lines of each warning in its dialog. */
  async function warnings(panel) {
    await panel.button('Delete').click();
    await panel.see(/are not counted/);
    const alerts = await panel.page.getByRole('dialog').getByRole('alert').allInnerTexts();
    return alerts.map((text) => text.split(/\n+/));
  }
  const confirm = (panel) => panel.button('Delete', panel.page.getByRole('dialog')).click();
  const GOING = 'These records will be deleted too:';

  test('counts what goes with it, once each, and what stops it', async () => {
    const { prisma } = theatre;
    const seats = Array.from({ length: 250 }, (_, number) => ({ showId: 101, number }));
    await prisma.seat.createMany({ data: seats });
    await prisma.ticket.create({ data: { name: 'Late', showId: 101, number: 249 } });
    await prisma.usher.create({ data: { id: 1, name: 'Osric', venueId: 1 } });
    const notes = [{ venueId: 1, showId: 101 }, { parentId: 1 }, { parentId: 2 }, { venueId: 2 }];
    for (const [index, note] of notes.entries())
      await prisma.note.create({ data: { id: index + 1, name: 'a', ...note } });
    await prisma.note.update({ where: { id: 1 }, data: { parentId: 3 } });
    await prisma.note.create({ data: { id: 9, name: 'secret', venueId: 1 } });

    const panel = await open('Venue/1/show');
    expect(await warnings(panel)).toEqual([
      [expect.stringContaining('will stop the delete'), 'Tickets: 1', 'Ushers: 1'],
      [GOING, 'Notes: 3', 'Seats: 250', 'Shows: 2'],
      [expect.stringContaining('may be deleted too'), 'Records that the panel does not show'],
    ]);
    await panel.see(
      'Related records that you may not see, or that are in the bin, are not counted.',
    );
    await panel.expectAccessible();
    await panel.picture('delete');
    await confirm(panel);
    await panel.see('Other records refer to “Globe”.');
    expect(await prisma.seat.count()).toBe(250);
  });

  test('of several adds them up, says what it cannot count, and tells how many went', async () => {
    const { prisma } = theatre;
    await prisma.seat.createMany({ data: [101, 102].map((showId) => ({ showId, number: 1 })) });
    const panel = await open('Show');
    await panel.page.route('**/graphql', (route) =>
      route.request().postData().includes('TicketWhereInput') ? route.abort() : route.fallback(),
    );
    for (const name of ['Hamlet', 'Lear']) await panel.field(`Select ${name}`).check();
    expect(await warnings(panel)).toEqual([
      [GOING, 'Seats: 2'],
      ['These could not be counted, and may stop the delete:', 'Tickets'],
    ]);
    await prisma.show.delete({ where: { id: 102 } });
    await confirm(panel);
    await panel.see('Only 1 of 2 were deleted.');
    expect(await prisma.seat.count()).toBe(0);
  });

  test('gives a lower bound where a chain is too long to follow', async () => {
    const chain = Array.from({ length: 70 }, (_, id) => ({
      id,
      name: 'a',
      parentId: id ? id - 1 : null,
    }));
    await theatre.prisma.note.createMany({ data: chain });
    expect(await warnings(await open('Note/0/show'))).toEqual([[GOING, 'Notes: at least 60']]);
    await theatre.prisma.note.updateMany({ data: { parentId: null } });
  });

  test('that is soft takes nothing along', async () => {
    await theatre.prisma.usher.create({
      data: { id: 1, name: 'Osric', shifts: { create: { id: 1 } } },
    });
    const panel = await open('Usher/1/show');
    await panel.button('Delete').click();
    await panel.see('you can restore them from the bin. What belongs to them is kept too');
    expect(await panel.page.getByRole('dialog').getByRole('alert').count()).toBe(0);
    await confirm(panel);
    await panel.see('Deleted “Osric”.');
    expect(await theatre.prisma.shift.count()).toBe(1);
  });
});
