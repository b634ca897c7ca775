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
  expect((await importing(ambiguous, 'sqlite', 'json')).lines).toContain('model Field {');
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
    ['a.csv', 'a,b\n1,2', 'Name one with --from'],
  ].map(([name, content, message]) => [message, name, content]),
)('%s', async (message, name, content) => {
  await expect(importing({ [name]: content })).rejects.toThrow(message);
});
