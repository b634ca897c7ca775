// The forms, over an API that has the schema features all at once.
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from '@jest/globals';
import { Field, InputType, ObjectType } from '@nestjs/graphql';
import { GraphQLScalarType } from 'graphql';
import { PrismaGraphQLError } from 'prisma-nestjs';
import { PrismaAdminModule } from 'prisma-nestjs/admin';
import { startApp } from '../support/app.js';
import { openDatabase } from '../support/database.js';
import { generateFixture } from '../support/fixture.js';
import { useBrowser } from '../support/panel.js';
import { removeFolder, scratchFolder } from '../support/project.js';

const MODELS = `
/// @@NestJS.softDelete("deletedAt")
/// @@NestJS.derived("shout", type: String, sql: "UPPER({name})")
/// @@NestJS.filter("senior", type: Boolean)
model Member {
  id        Int       @id @default(autoincrement())
  name      String
  /// @NestJS.restricted @NestJS.scalar("Email")
  email     String
  /// @NestJS.restricted
  vetted    Boolean   @default(true)
  /// @NestJS.json("Address")
  address   Json?
  rank      Int       @default(1)
  /// @NestJS.version
  edition   Int       @default(1)
  deletedAt DateTime?
  clubId    Int
  /// @NestJS.collapseTo(create)
  club      Club      @relation(fields: [clubId], references: [id])
  skills    Skill[]
}
model Club {
  id      Int      @id
  name    String
  members Member[]
}
model Skill {
  id      Int      @id
  name    String
  members Member[]
}`;

@ObjectType()
class Address {
  @Field(() => String) street;
  @Field(() => String, { nullable: true }) district;
}

@InputType()
class AddressInput {
  @Field(() => String) street;
}

function beforeUpdate({ data }) {
  if (data.name === 'Nobody')
    throw PrismaGraphQLError.validation([{ field: 'name', message: 'must be a real name' }]);
}

const folder = scratchFolder();
const open = useBrowser();
let db, app;
beforeAll(async () => {
  await generateFixture(folder, MODELS, {
    provider: 'sqlite',
    options: 'flatUpdates = true\nforeignKeyInputs = true\ncollapseTo = "connect"',
  });
  const { fixture, resolvers } = await import(join(folder, 'fixture.ts'));
  db = await openDatabase(fixture);
  await db.prisma.club.create({ data: { id: 1, name: 'Chess' } });
  await db.prisma.skill.create({ data: { id: 1, name: 'Openings' } });
  const never = () => false;
  app = await startApp({
    module: {
      prisma: db.prisma,
      resolvers,
      reads: 'auto',
      scalars: { Email: new GraphQLScalarType({ name: 'Email' }) },
      jsonTypes: { Address: { output: Address, input: AddressInput } },
      filters: { Member: { senior: (value) => ({ rank: value ? { gt: 1 } : 1 }) } },
      fieldPolicies: {
        Member: { email: { read: never }, vetted: { read: never }, rank: { update: never } },
      },
      hooks: { Member: { beforeUpdate } },
    },
    imports: [PrismaAdminModule.forRoot()],
  });
}, 180_000);
afterAll(async () => {
  await app?.close();
  await db?.close();
  removeFolder(folder);
});

test('a record is created, edited, found and deleted', async () => {
  const panel = await open(`${app.url}/admin#/Member/create`);
  const { page } = panel;
  const save = () => panel.button('Save').click();
  const written = () => panel.sent.findLast(({ query }) => query.startsWith('mutation')).variables;
  const stored = () => db.prisma.member.findFirst();
  const changeElsewhere = () =>
    db.prisma.member.updateMany({ data: { edition: { increment: 1 } } });

  await panel.field('Name').fill('Ann');
  await save();
  await panel.see('Required');
  expect(await page.locator('form [aria-invalid=true]').count()).toBe(2);
  expect(
    (await page.locator('form label').allInnerTexts()).map((text) => text.replace(/\s/g, '')),
  ).toEqual(['Name*', 'Email*', 'Vetted', 'Address', 'Rank', 'Club*', 'Skills']);
  await panel.field('Email').fill('ann@x');
  await panel.field('Address').fill('{ "street": "Elm" }');
  await panel.pick('Club', 'Chess');
  await panel.pick('Skills', 'Openings');
  await save();
  await panel.see('ANN');

  await panel.link('Edit').click();
  await panel.see('It is hidden from you.');
  await panel.field('Name').fill('Nobody');
  await save();
  await panel.see('Must be a real name');
  await panel.field('Name').fill('Anna');
  await panel.field('Rank').fill('2');
  await save();
  await panel.see('You may not change this field');
  await panel.field('Rank').fill('1');
  await panel.field('Address').fill('{ "street": "Oak", "district": null }');
  await save();
  await panel.heading('Anna');
  expect(written()).toMatchObject({ ifVersion: 1 });
  expect(written().data).toEqual({ name: 'Anna', address: { street: 'Oak' } });
  expect(await stored()).toMatchObject({ email: 'ann@x', vetted: true, edition: 2 });

  await panel.link('Edit').click();
  await panel.field('Name').fill('Annie');
  await changeElsewhere();
  await save();
  await page.locator('form').getByText('changed since you loaded it').waitFor();
  await panel.button('Take theirs').click();
  await panel.button('Openings').locator('svg').click();
  await save();
  await page.locator('.Mui-error').getByText('Links can be added here, and not removed').waitFor();
  await panel.picture('features-edit');

  const list = await open(`${app.url}/admin#/Member`);
  await list.shows('Shout', ['ANNA']);
  await list.picture('features-list');
  await list.addFilter('Senior');
  await list.page.getByRole('combobox', { name: /Senior/ }).click();
  await list.page.getByRole('option', { name: 'Yes' }).click();
  await list.button('Clear the filters').click();
  await list.link('Anna').click();
  const remove = async () => {
    await list.button('Delete').click();
    await list.button('Delete', list.page.getByRole('dialog')).click();
    await list.page.getByRole('dialog').waitFor({ state: 'detached' });
  };
  await list.heading('Anna');
  await changeElsewhere();
  await remove();
  await list.see('changed since you loaded it');
  await list.page.locator('dd').getByText('4', { exact: true }).waitFor();
  await remove();
  await list.see('There are no members yet.');
  expect((await stored()).deletedAt).not.toBeNull();
});
