// Each type's control, on PostgreSQL, which has them all. The app is on Fastify, under a global prefix.
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from '@jest/globals';
import { Args, Context, Mutation, Resolver } from '@nestjs/graphql';
import { PrismaAdminModule } from 'prisma-nestjs/admin';
import { startApp } from '../support/app.js';
import { graphqlClient } from '../support/client.js';
import { openDatabase } from '../support/database.js';
import { generateFixture } from '../support/fixture.js';
import { useBrowser } from '../support/panel.js';
import { removeFolder, scratchFolder } from '../support/project.js';

const MODELS = `
enum Glaze {
  MATT
  GLOSS
}
/// Fired <script>alert(1)</script> once.
model Pot {
  /// @NestJS.field("serial")
  code    String    @id
  /// In euros. <script>alert(2)</script>
  price   Decimal
  grains  BigInt?
  litres  Float?
  sold    Boolean?
  firedAt DateTime?
  glaze   Glaze     @default(MATT)
  layers  Glaze[]
  marks   String[]
  sizes   Int[]
  recipe  Json?
  photo   Bytes?
}
model Potter {
  id        String    @id
  title     String?
  firstName String
  lastName  String
  born      DateTime? @db.Date
  retired   DateTime?
  initials  String?   @db.VarChar(3)
  active    Boolean?  @default(true)
  settings  Json      @default("{}")
  wheel     Wheel?
}
model Wheel {
  id       Int    @id
  potterId String @unique
  potter   Potter @relation(fields: [potterId], references: [id])
}
/// @@NestJS.actions(findMany, count)
model Kiln {
  id   Int    @id
  name String
}
model Secret {
  id Int @id
}`;

@Resolver()
class SessionResolver {
  @Mutation(() => Boolean)
  enter(@Args('password', { type: () => String }) password, @Context() { reply }) {
    reply.header('set-cookie', `session=${password}; HttpOnly; Path=/`);
    return password === 'open';
  }
}

const folder = scratchFolder();
const open = useBrowser();
let db, app;
beforeAll(async () => {
  await generateFixture(folder, MODELS, {
    provider: 'postgresql',
    options: 'extras = ["subscriptions"]',
  });
  const { fixture, resolvers } = await import(join(folder, 'fixture.ts'));
  db = await openDatabase(fixture);
  await db.prisma.kiln.create({ data: { id: 1, name: 'Old kiln' } });
  app = await startApp({
    driver: 'mercurius',
    module: { prisma: db.prisma, resolvers, guards: { Secret: { canActivate: () => false } } },
    graphql: { useGlobalPrefix: true, subscription: true },
    providers: [SessionResolver],
    setUp: (nest) => nest.setGlobalPrefix('api'),
    imports: [
      PrismaAdminModule.forRoot({
        models: { Potter: { fields: { retired: { control: 'date' } } } },
        guards: {
          canActivate: (context) =>
            context.switchToHttp().getRequest().headers.cookie === 'session=open',
        },
        login: {
          mutation: 'mutation ($password: String!) { enter(password: $password) }',
          cookie: true,
        },
      }),
    ],
  });
});
afterAll(async () => {
  await app?.close();
  await db?.close();
  removeFolder(folder);
});

async function openPanel(path) {
  const panel = await open(`${app.url}/api/admin#/${path}`);
  await panel.field('Password').fill('open');
  await panel.button('Log in').click();
  return panel;
}

test('every type is entered, shown and edited without loss', async () => {
  const panel = await openPanel('Pot');
  const { page, field } = panel;
  const choose = async (label, ...options) => {
    await page.getByRole('combobox', { name: new RegExp(`^${label}`) }).click();
    for (const name of options) await page.getByRole('option', { name, exact: true }).click();
    if (options.length > 1) await page.keyboard.press('Escape');
  };
  const addItem = async (label, text) => {
    await page
      .getByRole('group', { name: label })
      .getByRole('button', { name: 'Add an item' })
      .click();
    await page.getByRole('group', { name: label }).getByRole('textbox').last().fill(text);
  };
  await panel.see('There are no pots yet.');
  await panel.link('New pot').click();
  await panel.see('Fired <script>alert(1)</script> once.');
  await panel.see('In euros. <script>alert(2)</script>');

  await field('Price').fill('1,5');
  await field('Recipe').fill('{ oops');
  await field('Litres').fill('1e999');
  await field('Fired at').pressSequentially('01');
  await addItem('Sizes', 'big');
  await panel.button('Save').click();
  for (const text of [
    'Required',
    'Must be a number such as',
    'Must be JSON',
    'Is too large',
    'Must be a complete date and time',
    'Must be a whole number',
  ])
    await panel.see(text);
  await panel.picture('controls-errors');

  await field('Recipe').fill('{ "1e999": 12345678901234567890 }');
  await panel.see('12345678901234567890 cannot be kept exactly');

  const code = 'a/b %2F%20?#é';
  await field('Serial').fill(code);
  await field('Price').fill('12345678901234567890.123456789');
  await field('Grains').fill('9007199254740993');
  await field('Litres').fill('0.25');
  await field('Fired at').fill('2024-07-01T12:30:15');
  await field('Recipe').fill('{ "target": { "value": 1 }, "set": null }');
  await field('Sizes 1').fill('12');
  await addItem('Marks', 'a, b');
  await addItem('Marks', 'a, b');
  await choose('Sold', 'No');
  await choose('Layers', 'GLOSS', 'MATT');
  await page
    .locator('input[type=file]')
    .setInputFiles({ name: 'x.bin', mimeType: 'text/html', buffer: Buffer.of(0, 255, 10) });
  await panel.see('3 bytes');
  await panel.picture('controls');
  await panel.button('Save').click();
  await panel.link('Edit').waitFor();

  const row = async () => {
    const { price, photo, firedAt, ...rest } = await db.prisma.pot.findFirst();
    return {
      ...rest,
      price: price.toFixed(),
      photo: photo && [...photo],
      firedAt: firedAt.toISOString(),
    };
  };
  const expected = {
    code,
    price: '12345678901234567890.123456789',
    grains: 9_007_199_254_740_993n,
    litres: 0.25,
    sold: false,
    firedAt: '2024-07-01T09:30:15.000Z',
    glaze: 'MATT',
    layers: ['GLOSS', 'MATT'],
    marks: ['a, b', 'a, b'],
    sizes: [12],
    recipe: { target: { value: 1 }, set: null },
    photo: [0, 255, 10],
  };
  expect(await row()).toEqual(expected);
  await panel.see('1 Jul 2024, 12:30:15');
  expect([...(await panel.download(panel.button('Download (3 bytes)')))]).toEqual([0, 255, 10]);
  await panel.picture('controls-show');

  await panel.link('Edit').click();
  await panel.button('Remove').click();
  await panel.button('Remove Marks 1').click();
  await field('Litres').fill('');
  // Someone else's change to another column, made while the form is open, is not undone.
  await db.prisma.pot.updateMany({ data: { sold: true } });
  await panel.button('Save').click();
  await panel.link('Edit').waitFor();
  expect(await row()).toEqual({
    ...expected,
    photo: null,
    marks: ['a, b'],
    litres: null,
    sold: true,
  });
});

describe('potters', () => {
  const potter = (id, more) => ({ id, firstName: 'Ann', lastName: 'Clay', title: 'Dr', ...more });
  const seed = async (...data) => {
    await db.prisma.wheel.deleteMany();
    await db.prisma.potter.deleteMany();
    await db.prisma.potter.createMany({ data });
  };

  test('an id that the router has its own use for is opened and edited', async () => {
    const ids = ['create', '..', '~41', 'a\nb'];
    await seed(...ids.map((id, index) => potter(id, { firstName: `P${index}` })));
    const panel = await openPanel('Potter');
    for (const index of ids.keys()) {
      await panel.link(`P${index}`).click();
      await panel.link('Edit').click();
      await panel.heading(`Edit P${index} Clay`);
      await panel.page.getByRole('main').getByRole('link', { name: 'Potters' }).click();
    }
    expect(panel.sent.flatMap(({ variables }) => variables.where?.id ?? [])).toEqual(
      expect.arrayContaining(ids),
    );
  });

  test('an edit leaves odd Json and a half-erased date alone, and places what the database refuses', async () => {
    await seed(potter('a', { born: new Date('1990-07-01') }));
    await db.prisma.wheel.create({ data: { id: 1, potterId: 'a' } });
    const panel = await openPanel('Potter/a');
    const { page, field } = panel;
    const refuses = async (label, text) => {
      await panel.button('Save').click();
      await panel.see(text);
      expect(await field(label).getAttribute('aria-invalid')).toBe('true');
    };
    expect(await field('Retired').getAttribute('type')).toBe('date');
    await field('Born').press('Backspace');
    await refuses('Born', 'Must be a complete date');
    await field('Born').fill('1990-07-01');
    await field('Initials').fill('long');
    await refuses('Initials', 'too long');
    await field('Initials').fill('');
    await field('Wheel').fill('');
    await refuses('Wheel', 'a record that needs it');
    await field('Wheel').fill('1');
    await page.getByRole('option', { name: 'Wheel 1' }).click();
    await field('Initials').fill('A');

    for (const [index, json] of ['null', '""', '{"__proto__": {"a": 1}}'].entries()) {
      await panel.button('Save').click();
      await panel.link('Edit').waitFor();
      await db.prisma.$executeRaw`UPDATE "Potter" SET settings = ${json}::text::jsonb`;
      await panel.link('Edit').click();
      await field('Initials').fill(String(index));
    }
    await panel.button('Save').click();
    await panel.link('Edit').waitFor();
    expect(
      panel.sent
        .filter(({ query }) => query.includes('updatePotter'))
        .slice(2)
        .map(({ variables }) => variables.data),
    ).toEqual(['A', '0', '1', '2'].map((set) => ({ initials: { set } })));
  });

  test('None on a create is null, and not the default', async () => {
    await seed();
    const panel = await openPanel('Potter/create');
    for (const label of ['ID', 'First name', 'Last name']) await panel.field(label).fill('x');
    await panel.page.getByRole('combobox', { name: /^Active/ }).click();
    await panel.page.getByRole('option', { name: 'None' }).click();
    await panel.button('Save').click();
    await panel.heading('x x');
    expect((await db.prisma.potter.findFirst()).active).toBeNull();
  });

  test('a filter goes by the stored day and drops the selection, and waiting or being offline is said', async () => {
    await seed(
      ...['1', '2'].map((day) =>
        potter(day, { firstName: `P${day}`, born: new Date(`1990-07-0${day}`) }),
      ),
    );
    const panel = await openPanel('Potter');
    await panel.field('Select P1 Clay').check();
    await panel.see('1 selected');
    await panel.addFilter('Born from');
    await panel.field('Born from').fill('1990-07-02');
    await panel.shows('First name', ['P2']);
    expect(await panel.button('Delete').count()).toBe(0);

    await panel.page.route('**/graphql', () => undefined, { times: 1 });
    await panel.page.getByRole('menuitem', { name: 'Wheels' }).click();
    await panel.page.getByRole('status', { name: 'Loading' }).waitFor();
    await panel.picture('loading');

    await panel.page.context().setOffline(true);
    await panel.page.getByRole('menuitem', { name: 'Kilns' }).click();
    await panel.see('The server cannot be reached.');
  });
});

test('a list follows the events of its model', async () => {
  await db.prisma.pot.deleteMany();
  const panel = await openPanel('Pot');
  await panel.see('There are no pots yet.');
  await panel.page.waitForTimeout(500);
  await graphqlClient(`${app.url}/api/graphql`).data(
    'mutation { createPot(data: { serial: "new", price: 1 }) { serial } }',
  );
  await panel.shows('Serial', ['new']);
});

test('an action that is not registered has no button', async () => {
  const panel = await openPanel('Kiln');
  const offered = () =>
    panel.page
      .getByRole('main')
      .getByText(/^(New kiln|Edit|Delete)$/)
      .count();
  await panel.shows('Name', ['Old kiln']);
  expect([await offered(), await panel.page.getByRole('checkbox').count()]).toEqual([0, 0]);
  await panel.link('Old kiln').click();
  await panel.heading('Old kiln');
  expect(await offered()).toBe(0);
});

test('a refusal and a missing record are shown in place', async () => {
  const panel = await openPanel('Secret');
  await panel.page.getByRole('alert').getByText('You may not see this.').waitFor();
  await panel.picture('error');
  await panel.page.goto(`${app.url}/api/admin#/Kiln/9/show`);
  await panel.see('No Kiln has the id 9.');
  expect(await panel.button('Try again').count()).toBe(1);
});
