import { describe, expect, test } from '@jest/globals';
import { parse } from 'yaml';
import { GRAPHQL, OPENAPI, TABLES, TYPESCRIPT } from '../support/import-samples.js';
import { useImporter } from '../support/import.js';

const importing = useImporter();

/** Each of these lines is in the schema, and each of these notes is given. */
async function expectImport(files, lines, notes = [], provider = undefined) {
  const result = await importing(files, provider);
  expect(
    lines.filter((line) => !result.lines.includes(line)).map((line) => `${line}\n${result.text}`),
  ).toEqual([]);
  for (const note of notes) expect(result.notes).toContain(note);
}

describe('OpenAPI and JSON Schema', () => {
  test('constraints, enums, defaults, directives and references carry over', () =>
    expectImport(
      { 'api.yaml': OPENAPI },
      [
        '/// A fruit. Not @\u2060NestJS.hide, and not "quoted".',
        '/// @@NestJS.directive("@tag(name: \\"fruit\\")")',
        '/// @NestJS.validate(minLength: 2, maxLength: 20, pattern: "^\\\\w+ \\"?$|^\\\\w+$")',
        'variety String @unique',
        '/// @NestJS.validate(min: 1, max: 900)',
        'grams Int @default(150)',
        'grade Grade @default(half_ripe)',
        'half_ripe @map("half ripe")',
        'picked DateTime?',
        '/// @NestJS.hide(output)',
        '/// @NestJS.directive("@tag(name: \\"s\\")")',
        'orchard Orchard @relation(fields: [orchardId], references: [id])',
        'apples Apple[]',
        '/// @NestJS.validate(format: "email")',
        'nurseries Nursery[]',
      ],
      [
        'Apple.grams: "multipleOf" has no counterpart',
        'Apple.weather: refers to https://weather.invalid/schema.json, which is never fetched',
        'Apple.flaws: sqlite has no lists of values',
        'Apple.id: SQLite does not number a BigInt id',
        'Grade "2nd": is called value2nd.',
      ],
    ));

  test('each provider gets what it can have', async () => {
    await expectImport(
      { 'api.yaml': OPENAPI },
      ['id BigInt @id @default(autoincrement())', 'flaws String[]'],
      [],
      'postgresql',
    );
    await expectImport(
      { 'api.yaml': OPENAPI },
      ['secret String? @db.LongText', 'variety String @unique'],
      [],
      'mysql',
    );
  });

  test('JSON and YAML give the same', async () => {
    expect((await importing({ 'api.json': parse(OPENAPI) })).text).toBe(
      (await importing({ 'api.yaml': OPENAPI })).text,
    );
  });

  test.each(['\r', '\r\n'])('YAML may end its lines with %j', async (ending) => {
    const saved = (text) => importing({ 'api.yaml': text.replaceAll('\n', ending) });
    expect(await saved(OPENAPI)).toEqual(await importing({ 'api.yaml': OPENAPI }));
    await expect(saved('a: 1\nb: 2\na: 3')).rejects.toThrow('api.yaml:3:1:');
  });

  test('a child has what its parent has, even a parent that lists its children', () =>
    expectImport(
      {
        'zoo.yaml': `$defs:
  Animal:
    oneOf: [{ $ref: '#/$defs/Lion' }, { $ref: '#/$defs/Seal' }]
    required: [ghost]
    properties: { id: { type: number }, name: { type: string, minLength: 1 } }
  Lion:
    allOf:
      - $ref: '#/$defs/Animal'
      - properties: { name: { maxLength: 20 }, mane: { type: boolean } }
      - required: [mane]
  Seal:
    properties:
      mood: { $ref: '#/$defs/Mood', enum: [calm] }
      usual: { $ref: '#/$defs/Mood' }
      diet: { anyOf: [{ const: a-b }, { enum: [a_b] }, { type: 'null' }] }
  Mood: { enum: [calm, cross] }`,
      },
      [
        '/// @NestJS.validate(minLength: 1, maxLength: 20)',
        'mane Boolean',
        'mood SealMood?',
        'cross',
        'a_b',
        'a_b2 @map("a-b")',
      ],
      ['Animal.id, Lion.id: is a number that is named like a key', 'requires ghost'],
    ));

  test('an object where a text or a number should be is no crash', () => {
    const odd = { toString: 1 };
    const properties = { a: { $ref: odd }, b: { type: 'integer', maximum: odd } };
    return expectImport(
      { 'a.json': { $id: odd, required: [odd], 'x-graphql-directives': [odd], properties } },
      ['a Json?', 'b Int?'],
      ['requires {"toString":1}'],
    );
  });

  test('a misspelt type is named', () =>
    expectImport(
      { 'a.json': { properties: { n: { type: 'Integer' } } } },
      ['n Json?'],
      ['a.n: has the type "Integer", which is none of string, integer'],
    ));

  test('a key whose default is left out stays required', () =>
    expectImport({ 'a.json': { properties: { id: { type: 'string', default: {} } } } }, [
      'id String @id',
    ]));

  test('a description that nearly is an annotation stays prose', () =>
    expectImport({ 'a.json': { properties: { n: { description: 'NestJS.hide' } } } }, [
      '/// \u2060NestJS.hide',
    ]));

  test('a default keeps its digits', async () => {
    const text = `{ "properties": {
      "a": { "type": "integer", "format": "int64", "default": 9007199254740993 },
      "b": { "type": "number", "default": 1.5e-7 },
      "c": { "type": "number", "default": 2e21 } } }`;
    for (const name of ['a.json', 'a.yaml'])
      await expectImport({ [name]: text }, [
        'a BigInt @default(9007199254740993)',
        'b Float @default(0.00000015)',
        'c Float @default(2000000000000000000000.0)',
      ]);
  });

  test('a reference may be to an $id, and may repeat a foreign key', async () => {
    const { lines } = await importing({
      'bill.json': {
        $id: 'https://shop.invalid/schemas/bill',
        properties: {
          to: { $ref: '#place' },
          any: { $ref: '#/definitions/any' },
          buyer: { $ref: 'buyer' },
          buyerId: { type: 'string', 'x-foreign-key': 'Buyer.code' },
        },
        definitions: {
          any: true,
          Place: { $id: '#place', properties: {} },
          Buyer: {
            $id: 'https://shop.invalid/schemas/buyer',
            properties: { code: { type: 'string' } },
          },
        },
      },
    });
    expect(lines.filter((line) => /@relation|Json/.test(line))).toEqual([
      'any Json?',
      'to Place? @relation(fields: [toId], references: [id])',
      'buyer Buyer? @relation(fields: [buyerId], references: [code])',
    ]);
  });

  test('a schema may refer to itself, and to another of the files', () =>
    expectImport(
      {
        'folder.schema.json': {
          properties: {
            parent: { $ref: '#' },
            children: { type: 'array', items: { $ref: '#' } },
            owner: { $ref: 'owner.json' },
          },
        },
        'owner.json': {
          title: 'Owner',
          properties: { code: { type: 'string', 'x-primary-key': true } },
        },
      },
      [
        'children Folder[] @relation("FolderParent")',
        'code String @id',
        'owner Owner? @relation(fields: [ownerId], references: [code])',
      ],
    ));
});

test('Table Schema keys carry over, compound ones too', () =>
  expectImport(
    TABLES,
    [
      '@@id([yard, number])',
      '/// @NestJS.validate(pattern: "^(?:[A-Z]|Home)$")',
      '/// Her colour.',
      'queenMark HiveQueenMark @map("queen mark")',
      'hiveRow Hive? @relation(fields: [yard, hive], references: [yard, number])',
      '@@unique([yard, day])',
    ],
    [
      'visit.keeper: refers to keepers, which is not among the files',
      'visit.took: Prisma has no duration',
      'visit.took: "unit" has no counterpart',
    ],
  ));

test("GraphQL's directives carry over", () =>
  expectImport(
    { 'choir.graphql': GRAPHQL },
    [
      '/// Someone who sings.',
      'id String @id @default(uuid())',
      'name String @unique',
      'voice Voice @default(ALTO)',
      '/// @NestJS.hide(update)',
      'joined DateTime @default(now())',
      'songs Song[] @relation("SongComposer")',
      'composer Singer @relation("SongComposer", fields: [composerId], references: [id])',
      'favourites Song[] @relation("SongFans")',
      'fans Singer[] @relation("SongFans")',
      'locker Locker?',
      'holderId String? @unique',
    ],
    [
      'Query: describes no stored rows',
      'Singer.rank: @cached is not known',
      'Singer.songs: its arguments are left out',
    ],
  ));

test('no two relations share a key column', () =>
  expectImport(
    {
      'a.graphql': `type Buyer { id: Int! bills: [Bill] old: [Bill] }
        type Bill { id: Int! buyerId: Int buyer: Buyer payer: Buyer }`,
    },
    ['bills Bill[] @relation("BillBuyer")'],
    [],
    'postgresql',
  ));

test('a name of a million letters is read', async () => {
  const name = `A${'a'.repeat(1e6)}0`;
  expect((await importing({ 'a.graphql': `type ${name} { id: ID }` })).text).toContain(name);
});

test('TypeScript is parsed and not run', () =>
  expectImport(
    { 'harbour.ts': TYPESCRIPT },
    [
      '/// Something that floats.',
      'id Int @id @default(autoincrement())',
      'createdAt DateTime',
      '/// In metres.',
      'length Float?',
      'rig Rig?',
      'ketch',
      'state BoatState',
      'flags String[]',
      'skipper Sailor @relation("BoatSkipper", fields: [skipperId], references: [id])',
      'crew Sailor[] @relation("BoatCrew")',
      'berth Berth? @relation(fields: [berthId], references: [id])',
      'boats Boat[]',
      'mentor Sailor? @relation("SailorMentor", fields: [mentorId], references: [id])',
    ],
    [
      'Entity: is only a base',
      'Page: is generic',
      'Boat: the method launch is left out',
      'Boat.price: has the type Money',
    ],
    'postgresql',
  ));

test('in GraphQL, only the named roots are roots, and nothing goes unsaid', () =>
  expectImport(
    {
      'club.graphql': `schema { query: Root }
        type Root { members: [Member] }
        interface Node { id: ID! }
        union Hit = Member | Subscription
        enum Unused { A }
        enum Plan { "Costs nothing." FREE PRO @deprecated }
        type Member implements Node { id: ID! last: Hit }
        extend type Member { rate: Decimal! @default(value: 0.12345678901234567890) }
        type Subscription { plan: Plan member: Member! @belongsTo(foreignKey: "m") }`,
    },
    ['model Subscription {', '/// Costs nothing.', 'rate Decimal @default(0.12345678901234567890)'],
    [
      'Root, Node, Hit: describes no stored rows',
      'Unused: no model uses it',
      'Plan.PRO: @deprecated',
      'Member.last: Prisma has no Hit',
      '@belongsTo(foreignKey:) is not known',
    ],
  ));

test("TypeScript's type arguments, computed keys and namespaces are followed", async () => {
  const { text, notes } = await importing({
    'a.ts': `type Maybe<T> = T | null;
      interface Entity<Key = number> { id: Key }
      interface Owned<Owner> extends Entity<string> { owner: Owner }
      type Secret = 'hash';
      enum Level { Low = 1 }
      namespace Shop { export interface Item extends Entity { name: Maybe<string>; hash: string } }
      namespace Old.Shop {
        export interface Item extends Entity { level: Level }
        export interface Tag extends Owned<Item> {}
      }
      type Label = Omit<Shop.Item, Secret> & { text: Shop.Item['name'] };
      type Either = Label | Shop.Item;`,
  });
  expect(
    text
      .replace(/ @.*|\n\n@.*/g, '')
      .replaceAll('\n', ' ')
      .split('  '),
  ).toEqual([
    'model ShopItem { id Int name String? hash String }',
    'model OldShopItem { id Int level Level tags Tag[] }',
    'model Tag { id String ownerId Int owner OldShopItem }',
    'model Label { id Int name String? text String? }',
    'enum Level { Low } ',
  ]);
  expect(notes).toMatch(/and not their numbers[^]*Either: is no plain object type/);
});

test('two TypeScript files that define one name are refused', () =>
  expect(
    importing({ 'a.ts': 'export interface A { a: 1 }', 'b.ts': 'export interface A { b: 1 }' }),
  ).rejects.toThrow('b.ts:1:18: A is defined in a.ts too.'));

test.each([
  [
    'a.yaml',
    `x: &x { type: string }\nproperties:\n  a: *x\nexamples:\n${'  - in [0, 1)\n  - *x\n'.repeat(150)}`,
  ],
  ['a.graphql', `${'#[0, 1)\n"""\n[0, 1)\n"""\nscalar S\n'.repeat(70)}type A { a: String }`],
  ['a.ts', `${"// [0, 1)\nf('{', /* [ */ `[`);\n".repeat(70)}interface A { a?: string }`],
])('brackets in the prose of %s are no nesting', (name, text) =>
  expectImport({ [name]: text }, ['a String?']),
);

test('the format is told from the text where the name does not say, or by --from', async () => {
  for (const [name, text] of [
    ['a.graphql', GRAPHQL],
    ['a.ts', TYPESCRIPT],
    ['a.yaml', OPENAPI],
  ])
    expect((await importing({ 'plain.txt': text })).text).toBe(
      (await importing({ [name]: text })).text,
    );
  const ambiguous = { 'form.json': { fields: [{ name: 'age' }] } };
  expect((await importing(ambiguous)).lines).toContain('age String?');
  expect((await importing(ambiguous, 'sqlite', { from: 'json' })).lines).toContain('model Field {');
});

const laughs = [...'abcdefghi'].map(
  (name, index) => `${name}: &${name} [${Array(9).fill(index ? `*${'abcdefghi'[index - 1]}` : 1)}]`,
);

test.each(
  [
    [
      'a.graphql',
      'type A {\n  b: Bee }',
      'a.graphql:2:3: A.b has the type Bee, which is not defined.',
    ],
    [
      'a.graphql',
      'type A { b: Int @hasMany }',
      'a.graphql:1:10: A.b has @hasMany, so its type must be a list of a model.',
    ],
    ['a.graphql', 'type A { b: A @hasOne(as: 1) }', 'A.b has @hasOne(as:), which must be the name'],
    ['a.graphql', 'type A { b: [Int] @id }', 'a.graphql:1:10: A.b is a list or Json'],
    ['a.graphql', `type A { b: ${'['.repeat(99)}`, 'a.graphql:1:76: this is nested more than 64'],
    ['a.yaml', `a: 1\nb: ${'['.repeat(100_000)}`, 'a.yaml:2:68: this is nested more than 64'],
    ['a.ts', 'type A<T> = A<[T, T]>; type B = A<1>', 'a.ts:1:6: the type arguments of A grow'],
    ['a.graphql', 'type A {\u00A0a: Int }', 'U+00A0. That is a no-break or wide space.'],
    ['a.graphql', '“A thing” type A { a: Int }', 'That is a curly quote.'],
    ['a.graphql', 'type A {', 'a.graphql:1:9: Syntax Error'],
    ['a.ts', 'interface A {\n  b: ; }', 'a.ts:2:6: Unexpected token.'],
    ['a.ts', `type A = ${'Array<'.repeat(50_000)}`, 'a.ts: this is nested more than 64 deep'],
    ['a.yaml', 'a: 1\n b: 2', 'a.yaml:1:4: this is not valid YAML.'],
    ['a.yaml', laughs.join('\n'), 'a.yaml: Excessive alias count'],
    ['a.yaml', `# ${'x'.repeat(6e6)}`, 'a.yaml is larger than 5 MB'],
    [
      'a.json',
      { properties: { b: { $ref: '#/$defs/B' } } },
      'a.json: the reference #/$defs/B leads to no schema.',
    ],
    [
      'a.json',
      { fields: [{ name: 'b' }], primaryKey: 'c' },
      'a.json: primaryKey names "c", which is no field of a.',
    ],
    [
      'a.graphql',
      [...Array(1001).keys()].map((n) => `type A${n} { id: ID }`).join(' '),
      'a.graphql: there are more than 1000 models',
    ],
    ['a.txt', 'A letter.\nNo table.', 'Name one with --from'],
  ].map(([name, content, message]) => [message, name, content]),
)('%s', async (message, name, content) => {
  await expect(importing({ [name]: content })).rejects.toThrow(message);
});
