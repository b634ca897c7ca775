// REST over schemas that were written for other things.
import { join } from 'node:path';
import { readFileSync } from 'node:fs';
import { afterAll, expect, test } from '@jest/globals';
import { Field, InputType, Int, ObjectType, registerEnumType } from '@nestjs/graphql';
import { DocumentBuilder, SwaggerModule } from '@nestjs/swagger';
import { GraphQLError, GraphQLScalarType } from 'graphql';
import { useApps } from '../support/app.js';
import { provider, useDatabase } from '../support/database.js';
import { generateFixture } from '../support/fixture.js';
import { openApiFaults } from '../support/openapi.js';
import { ROOT } from '../support/prisma-cli.js';
import { removeFolder, scratchFolder } from '../support/project.js';

const folder = scratchFolder();
afterAll(() => removeFolder(folder));
const models = `${readFileSync(join(ROOT, 'test/schemas/shop.prisma'), 'utf8')}
model ProblemDetails {
  at          DateTime
  kind        Kind
  constructor String?
  bytes       Bytes?

  @@id([at, kind])
}

enum Kind {
  SMALL
  true
}`;
await generateFixture(folder, models, {
  provider,
  options: 'extras = ["rest"]\nflatUpdates = true\ncollapseTo = "connect"\noperators = ["notEq"]',
});
const { controllers, fixture } = await import(join(folder, 'fixture.ts'));

const Use = { HOME: 'home', WORK: 'work' };
registerEnumType(Use, { name: 'Use' });

@ObjectType()
class Place {
  @Field(() => String, { name: 'road' }) street;
}
@ObjectType()
class Address extends Place {
  @Field(() => [Int], { nullable: true }) floors;
  @Field(() => Use) use;
}
@InputType()
class AddressInput {
  @Field(() => String, { name: 'road' }) street;
  @Field(() => [Int], { nullable: true }) floors;
  @Field(() => Use, { defaultValue: 'home' }) use;
}

function parseEmail(text) {
  if (String(text).includes('@')) return text.toLowerCase();
  throw new GraphQLError('An Email has an @.');
}

const db = useDatabase(fixture);
const start = useApps();
const options = {
  controllers,
  reads: 'auto',
  scalars: { Email: new GraphQLScalarType({ name: 'Email', parseValue: parseEmail }) },
  jsonTypes: { Address: { output: Address, input: AddressInput } },
  operators: { notEq: (value) => ({ not: value }) },
};
const serve = (more = {}) =>
  start({ graphql: [], module: { prisma: db.prisma, ...options, ...more } });

test("the app's own scalars, Json types and operators hold with no GraphQLModule", async () => {
  const { rest, nest } = await serve();
  const ann = await rest.json('POST /buyers', {
    name: 'Ann',
    email: 'Ann@X',
    address: { road: 'Elm', floors: [1] },
  });
  expect(ann).toMatchObject({
    email: 'ann@x',
    address: { road: 'Elm', floors: [1], use: 'HOME' },
    handle: 'ann',
  });
  expect((await db.prisma.buyer.findFirst()).address).toEqual({
    street: 'Elm',
    floors: [1],
    use: 'home',
  });
  await db.prisma.buyer.updateMany({
    data: { address: { street: 'Oak', use: 'work', doorCode: '1234' } },
  });
  expect(await rest.json('GET /buyers?select=address&where[name][notEq]=Bob')).toEqual([
    { address: { road: 'Oak', floors: null, use: 'WORK' } },
  ]);
  expect(
    (
      await rest.problem('POST /buyers', { name: 'B', email: 'b', address: { doorCode: 1 } })
    ).validation.map(({ path }) => path),
  ).toEqual(['data.email', 'data.address.doorCode', 'data.address.road']);

  const document = SwaggerModule.createDocument(nest, new DocumentBuilder().build());
  expect(await openApiFaults(document)).toEqual([]);
  expect(document.components.schemas).toMatchObject({
    AddressInput: { required: ['road'] },
    ProblemDetails: { properties: { kind: {} } },
  });
  await expect(serve({ operators: {} })).rejects.toThrow(/notEq/);
  await expect(
    serve({ jsonTypes: { Address: { output: class Plain {}, input: AddressInput } } }),
  ).rejects.toThrow(/jsonTypes.Address.output is no/);
});

test('a compound foreign key is written whole or in part, and only as its relation allows', async () => {
  const { rest } = await serve();
  await db.prisma.depot.createMany({ data: [1, 2].map((bay) => ({ region: 'north', bay })) });
  await db.prisma.sticker.create({ data: { id: 1 } });
  const { id: buyerId } = await rest.json('POST /buyers', { name: 'Cat' });
  const { id } = await rest.json('POST /baskets', {
    buyerId,
    region: 'north',
    bay: 1,
    stickers: [1],
  });
  expect(
    (await rest.json(`PATCH /baskets/${id}?include=depot`, { bay: 2, buyerId })).depot,
  ).toEqual({ region: 'north', bay: 2 });
  expect((await rest.problem(`PATCH /baskets/${id}`, { bay: null })).detail).toMatch(
    /Basket.depot has no disconnect/,
  );
  // A collapsed list only adds, and a body's would take away.
  expect((await rest.problem(`PATCH /baskets/${id}`, { stickers: [] })).detail).toMatch(
    /^data.stickers is not a field/,
  );
});

test('a time and an enum can be parts of a path', async () => {
  const { rest } = await serve();
  const row = { at: '2030-01-31T09:00:00.000Z', kind: '_true', constructor: 'c', bytes: 'AP8=' };
  const created = await rest.send('POST /find-many-problem-details', row);
  expect(await rest.json(`GET ${created.headers.get('location')}`)).toEqual(row);
});
