// What stands around the models' pages: the home page, languages, and the user's own parts.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, beforeEach, describe, expect, test } from '@jest/globals';
import { Args, Int, Mutation, Resolver } from '@nestjs/graphql';
import { PrismaGraphQLError } from 'prisma-nestjs';
import { PrismaAdminModule } from 'prisma-nestjs/admin';
import { startApp } from '../support/app.js';
import { openDatabase } from '../support/database.js';
import { generateFixture } from '../support/fixture.js';
import { useBrowser } from '../support/panel.js';
import { removeFolder, scratchFolder } from '../support/project.js';

const MODELS = `
enum Stage {
  DRAFT
  FINAL
}
model Essay {
  id        Int      @id @default(autoincrement())
  title     String
  stars     Int      @default(1)
  stage     Stage    @default(DRAFT)
  createdAt DateTime @default(now())
}
model Seat {
  row    String
  number Int
  taken  Boolean @default(false)
  @@id([row, number])
}
model Secret {
  id Int @id
}`;

const FILES = {
  'stars.js': `
    import { Button } from '@mui/material';
    import { useId } from 'react';
    import { jsx } from 'react/jsx-runtime';
    export const Display = ({ value }) => '★'.repeat(value);
    export default function Stars({ value, onChange, field }) {
      const children = field.label + ' ' + value + field.helperText.trim();
      return jsx(Button, { id: useId(), onClick: () => onChange(value + 1), children });
    }`,
  'total.js': `
    import { useEffect, useState } from 'react';
    export default function Total({ graphql, locale }) {
      const [total, setTotal] = useState();
      useEffect(() => void graphql('{ countEssay }').then((data) => setTotal(data.countEssay)), [graphql]);
      return total + ' essays in ' + locale;
    }`,
  'broken.js': `throw new Error('No such chart'); export default () => null;`,
};

const merged = [];
@Resolver()
class MergeResolver {
  @Mutation(() => Boolean)
  merge(@Args('ids', { type: () => [Int] }) ids) {
    return ids.length > 1 && Boolean(merged.push(ids));
  }
}

function beforeUpdate({ data, row }) {
  if (data.title === 'Bad')
    throw PrismaGraphQLError.validation([{ field: 'title', message: 'must be better' }]);
  if (data.stars === 5 && row.id === 6) throw new PrismaGraphQLError('FORBIDDEN', 'Not the sixth.');
}

const folder = scratchFolder();
const open = useBrowser();
let db, app, admin;
beforeAll(async () => {
  await generateFixture(folder, MODELS, { provider: 'sqlite', options: 'flatUpdates = true' });
  for (const [name, text] of Object.entries(FILES)) writeFileSync(join(folder, name), text);
  const { fixture, resolvers } = await import(join(folder, 'fixture.ts'));
  db = await openDatabase(fixture);
  const update = (variables, data) =>
    `mutation ($id: Int!${variables}) { updateEssay(where: { id: $id }, data: ${data}) { id } }`;
  const options = {
    models: {
      Essay: {
        fields: { stars: { module: pathToFileURL(join(folder, 'stars.js')) } },
        actions: [
          { label: 'Praise', mutation: update('', '{ stars: 5 }'), bulk: true },
          {
            label: 'Rename',
            mutation: update(
              ', $title: String!, $stage: Stage = FINAL',
              '{ title: $title, stage: $stage }',
            ),
          },
          {
            label: 'Merge',
            mutation: 'mutation ($ids: [Int!]!) { merge(ids: $ids) }',
            confirm: 'They become <b>one</b>.',
            bulk: true,
          },
        ],
      },
      Seat: {
        actions: [
          {
            label: 'Book',
            mutation: `mutation ($row: String!, $number: Int!) {
              updateSeat(where: { row_number: { row: $row, number: $number } }, data: { taken: true }) { taken }
            }`,
          },
        ],
      },
    },
    pages: [
      { path: '/total', label: 'Total', module: join(folder, 'total.js') },
      { path: 'chart', label: 'Chart', module: join(folder, 'broken.js') },
    ],
    languages: {
      de: { labels: { Essays: 'Aufsätze', Title: 'Titel' } },
      it: {
        ra: { navigation: { page_rows_per_page: 'Righe per pagina' } },
        panel: { Home: 'Inizio' },
      },
    },
  };
  app = await startApp({
    module: {
      prisma: db.prisma,
      resolvers,
      guards: { Secret: { read: { canActivate: () => false } } },
      hooks: { Essay: { beforeUpdate } },
    },
    providers: [MergeResolver],
    imports: [
      PrismaAdminModule.forRoot(options),
      PrismaAdminModule.forRoot({ path: '/gestion', locale: 'fr' }),
    ],
  });
  admin = `${app.url}/admin`;
}, 180_000);
beforeEach(async () => {
  await db.prisma.essay.deleteMany();
  await db.prisma.essay.createMany({
    data: [1, 2, 3, 4, 5, 6, 7].map((id) => ({
      id,
      title: `Essay no. ${id}`,
      createdAt: new Date(Date.UTC(2024, 2, id, 12)),
    })),
  });
});
afterAll(async () => {
  await app?.close();
  await db?.close();
  removeFolder(folder);
});

const essay = (id) => db.prisma.essay.findUnique({ where: { id } });
const select = async ({ page }, ...ids) => {
  for (const id of ids) await page.getByLabel(`Select Essay no. ${id}`).check();
};

test.each([
  ['light', 1280],
  ['dark', 375],
])('the home page counts and names the newest records: %s, %i wide', async (colorScheme, width) => {
  const panel = await open(admin, { colorScheme, viewport: { width, height: 700 } });
  const card = (name) => panel.page.getByRole('region', { name });
  await card('Essays').getByText('7', { exact: true }).waitFor();
  await card('Essays').getByRole('listitem').first().waitFor();
  expect(await card('Essays').getByRole('listitem').allTextContents()).toEqual(
    [7, 6, 5, 4, 3].map((id) => `Essay no. ${id}${id} Mar 2024`),
  );
  await card('Seats').getByText('There are no seats yet.').waitFor();
  await card('Secrets')
    .getByText(/^You may not/)
    .waitFor();
  await panel.expectAccessible();
  await panel.picture(`home-${colorScheme}`);
  await panel.link('Essay no. 7').click();
  await panel.heading('Essay no. 7');
});

test('wherever Tab leads, the focus can be seen', async () => {
  const panel = await open(`${admin}#/Essay?perPage=2`);
  const { page } = panel;
  await panel.link('Essay no. 2').waitFor();
  const unseen = [];
  let stops = 0;
  for (; stops < 60; stops++) {
    await page.keyboard.press('Tab');
    const focused = await page.evaluate(`(() => {
      const element = document.activeElement;
      if (element === document.body) return null;
      const frame = element.closest('.MuiOutlinedInput-root')?.querySelector('fieldset');
      const style = getComputedStyle(frame ?? element.closest('.MuiButtonBase-root') ?? element);
      const isRinged = style.outlineStyle === 'solid' && style.outlineWidth === '2px' &&
        (style.outlineOffset === '2px' || style.outlineColor !== style.backgroundColor);
      return { isSeen: frame ? style.borderTopWidth === '2px' : isRinged, html: element.outerHTML.slice(0, 150) };
    })()`);
    if (!focused) break;
    if (!focused.isSeen) unseen.push(focused.html);
  }
  expect(unseen).toEqual([]);
  expect(stops).toBeGreaterThan(15);
});

test('a menu that has closed takes no clicks, even if its fade never ends', async () => {
  const panel = await open(`${admin}#/Essay`);
  const { page } = panel;
  await panel.link('Essay no. 1').waitFor();
  await panel.button('Language').click();
  await page.getByRole('menuitem', { name: 'Deutsch' }).waitFor();
  await page.evaluate('void (window.setTimeout = () => 0)');
  await page.keyboard.press('Escape');
  await page.getByLabel('Select Essay no. 1').check();
  expect(await page.locator('.MuiPopover-root[aria-hidden=true]').count()).toBe(1);
});

test('a part that cannot be loaded is told of, and the list stays', async () => {
  const panel = await open(`${admin}#/Essay`);
  await panel.link('Essay no. 1').waitFor();
  await panel.page.route('**/chunks/*', (route) => route.abort());
  await panel.button('Columns').click();
  await panel.see('This part of the panel could not be loaded.');
  await panel.shows('Title', ['Essay no. 1'], 7);
});

describe('an action', () => {
  test('asks for its other variables, and shows a complaint at the field', async () => {
    const panel = await open(`${admin}#/Essay/2/show`);
    const submit = () => panel.button('Rename', panel.page.getByRole('dialog')).click();
    await panel.button('Rename').click();
    await submit();
    await panel.see('Required');
    await panel.field('Title').fill('Bad');
    await submit();
    await panel.page.getByRole('dialog').getByText('Must be better').waitFor();
    await panel.expectAccessible();
    await panel.picture('action');
    await panel.field('Title').fill('Good');
    await submit();
    await panel.heading('Good');
    expect(await essay(2)).toMatchObject({ title: 'Good', stage: 'FINAL' });
  });

  test('runs for each selected row, or once for all, and says how far it got', async () => {
    const panel = await open(`${admin}#/Essay`);
    const merge = async () => {
      await panel.button('Merge').click();
      await panel.see('They become <b>one</b>.');
      await panel.button('Merge', panel.page.getByRole('dialog')).click();
    };
    await select(panel, 1, 2);
    expect(await panel.button('Rename').count()).toBe(0);
    await merge();
    await panel.see('Merge: done for 2 records.');
    expect(merged).toEqual([[1, 2]]);

    await select(panel, 5, 6, 7);
    await panel.button('Praise').click();
    await panel.see('Only 1 of 3 were done. Not the sixth.');
    await panel.shows('Stars', ['★', '★', '★', '★', '★★★★★', '★', '★']);

    await panel.link('Essay no. 1').click();
    await panel.heading('Essay no. 1');
    await merge();
    await panel.see('The server declined.');
  });

  test('finds a record by the parts of its id', async () => {
    await db.prisma.seat.createMany({ data: [1, 2].map((number) => ({ row: 'A', number })) });
    const panel = await open(`${admin}#/Seat/${encodeURIComponent('["A",2]')}/show`);
    await panel.button('Book').click();
    await panel.see('Book: done for 1 record.');
    expect(await db.prisma.seat.findMany({ where: { taken: true } })).toMatchObject([
      { number: 2 },
    ]);
    await db.prisma.seat.deleteMany();
  });
});

test("a user's control edits its field, on the panel's React", async () => {
  const panel = await open(`${admin}#/Essay/3`);
  await panel.button('Stars 1').click();
  await panel.button('Stars 2').click();
  await panel.button('Save').click();
  await panel.see('★★★');
  expect(await essay(3)).toMatchObject({ stars: 3 });
});

test("a user's page calls the API, and one that fails leaves the panel working", async () => {
  const panel = await open(`${admin}#/chart`);
  await panel.see('This part of the page failed: No such chart');
  await panel.page.getByRole('menuitem', { name: 'Total' }).click();
  await panel.heading('Total');
  await panel.see('7 essays in en');
});

describe('the language', () => {
  const menuItem = ({ page }, name) => page.getByRole('menuitem', { name, exact: true });

  test("is the browser's until the user chooses, and only that one is loaded", async () => {
    const panel = await open(`${admin}#/Essay`, { locale: 'de-AT' });
    const { page } = panel;
    await panel.heading('Aufsätze');
    await panel.shows('Titel', ['Essay no. 1'], 7);
    await panel.see('01.03.2024');
    await panel.see('Reihen pro Seite');
    await panel.picture('german');
    expect(
      await page.evaluate(
        'performance.getEntriesByType("resource").flatMap(({ name }) => /languages.(.*)/.exec(name)?.[1] ?? [])',
      ),
    ).toEqual(['de.json']);
    await panel.button('Sprache').click();
    await menuItem(panel, '中文').click();
    await menuItem(panel, '首页').waitFor();
    expect(await page.getAttribute('html', 'lang')).toBe('zh');
    await panel.button('语言').click();
    await menuItem(panel, 'Español').click();
    await menuItem(panel, 'Inicio').waitFor();
  });

  test('can be added, with English for what it lacks', async () => {
    const panel = await open(`${admin}#/Essay`, { locale: 'it-IT' });
    await menuItem(panel, 'Inizio').waitFor();
    await panel.see('Righe per pagina');
    expect(await panel.link('New essay').count()).toBe(1);
  });

  test('can be fixed', async () => {
    const panel = await open(`${app.url}/gestion`, { locale: 'de-DE' });
    await panel.heading('Accueil');
    expect(await panel.button('Langue').count()).toBe(0);
  });
});
