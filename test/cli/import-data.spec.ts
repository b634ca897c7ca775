import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { jsonText } from '../../dist/esm/cli/src/import/data/infer-column.js';
import { parseJson } from '../../dist/esm/input/src/parse-json.js';
import { useImporter } from '../support/import.js';

const importing = useImporter();
const data = (value, ...more) => importing({ 'data.json': value }, ...more);

const SEEDS = `{
  "packets": [
    { "id": 1, "név": "Kék mák", "sown on": "2024-03-01T08:00:00Z", "bed_id": 2, "supplierId": "a" },
    { "id": 2, "név": "Borsó", "sown on": null, "bed_id": 2, "origin": { "farm": "Hill" } }
  ],
  "beds": [{ "id": 2, "sunny": true }],
  "suppliers": [{ "id": "a" }]
}`;

test('types, nullability and both sides of each relation come from the rows', async () => {
  const { text, notes } = await data(SEEDS);
  expect(text).toBe(`model Packet {
id Int @id @default(autoincrement())
nev String @map("név")
sownOn DateTime? @map("sown on")
bed_id Int
supplierId String?
origin Json?
bed Bed @relation(fields: [bed_id], references: [id])
supplier Supplier? @relation(fields: [supplierId], references: [id])

@@index([bed_id])
@@index([supplierId])
}

model Bed {
id Int @id @default(autoincrement())
sunny Boolean
packets Packet[]
}

model Supplier {
id String @id @default(uuid())
packets Packet[]
}
`);
  expect(notes).toBe('packets.név: is called nev.\npackets.sown on: is called sownOn.');
});

test.each([
  ['a byte-order mark', Buffer.from(`\uFEFF${SEEDS}`)],
  ['CRLF', SEEDS.replaceAll('\n', '\r\n')],
  ['UTF-16 LE', Buffer.from(`\uFEFF${SEEDS}`, 'utf16le')],
  ['UTF-16 BE', Buffer.from(`\uFEFF${SEEDS}`, 'utf16le').swap16()],
  ['Windows-1252', Buffer.from(SEEDS, 'latin1')],
])('%s gives the same schema', async (form, bytes) => {
  const { text, notes } = await data(bytes);
  expect(text).toBe((await data(SEEDS)).text);
  expect(notes.includes('was read as Windows-1252')).toBe(form === 'Windows-1252');
});

test.each([
  ['1, 2.5', 'Float', ''],
  ['6.022e23, -0.0, 1E+2, 1.50', 'Float', ''],
  ['1e400, 1e-400', 'String', 'more digits'],
  ['1.0, 2.00', 'Float', ''],
  ['1, 2147483648', 'BigInt', 'beyond 32 bits'],
  ['1, 9007199254740993', 'BigInt', 'beyond 32 bits'],
  ['1, 99999999999999999999', 'String', 'more digits'],
  ['0.5, 9007199254740993', 'String', 'more digits'],
  ['"007", "010"', 'String', ''],
  ['1984, "one"', 'String', 'a number in some rows and text in others'],
  ['true, "one"', 'Json', 'several types'],
  ['null, null', 'String?', 'null in every row'],
  ['"2024-02-29", "2024-03-01 10:00"', 'DateTime', 'read as UTC'],
  ['"2024-02-29", "2023-02-29"', 'String', 'has dates, but data.1. has "2023-02-29"'],
  ['"2024-01-01T00:00:00.000001Z", null', 'String?', 'finer than the millisecond'],
  ['[9007199254740993], {}', 'Json', 'kept as text'],
])('the values %s are %s', async (values, type, note) => {
  const rows = values.split(', ').map((value, id) => `{ "id": ${id}, "v": ${value} }`);
  const { lines, notes } = await data(`[${rows}]`);
  expect(lines).toContain(`v ${type}`);
  expect(notes).toEqual(note && expect.stringMatching(`^data.v: .*${note}`));
});

test('Windows-1252 is not taken for Latin-1', async () => {
  const { lines } = await data(Buffer.from('[{ "\x80 \x9cuf": 1 }]', 'latin1'));
  expect(lines).toContain('oeuf Int @map("€ œuf")');
});

test('a long number is kept wherever it stands, and nothing around it changes', () => {
  const long = '12345678901234567890';
  const tree = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom(long, 1, -0.5, true, null, '\\', '\\"', '1.0, [{:'),
      fc.array(tie('value'), { maxLength: 4 }),
      fc.dictionary(fc.constantFrom('a', '0', '__proto__', '"', 'isLosslessNumber'), tie('value')),
    ),
  }));
  for (const value of fc.sample(tree.value, { seed: 4127, numRuns: 300 })) {
    const text = JSON.stringify(value, null, 1).replaceAll(`"${long}"`, long);
    expect(jsonText(parseJson(text))).toBe(JSON.stringify(value));
  }
});

test('rows in YAML keep their digits', async () => {
  const { lines } = await importing({
    'a.yaml': 'a:\n  - { zip: 01234, n: 99999999999999999999 }',
  });
  expect(lines).toEqual(expect.arrayContaining(['zip String', 'n String']));
});

test('keys may be written with a point, as data frames write them', async () => {
  const rows = (one) => `{ "a": [{ "id": ${one}, "bId": ${one} }], "b": [{ "id": 1 }] }`;
  const { text, notes } = await data(rows('1'));
  expect(await data(rows('1.0'))).toMatchObject({ text, notes });
});

test('an id may be named after its model, and a table of links needs none', async () => {
  const { lines } = await data({
    Ship: [
      { ShipId: 1, ParentId: null },
      { ShipId: 2, ParentId: 1 },
    ],
    Port: [{ PortId: 1 }],
    Call: [
      { ShipId: 1, PortId: 1 },
      { ShipId: 2, PortId: 1 },
    ],
    Trip: [
      { from_port_id: 1, to_port_id: 1 },
      { from_port_id: 1, to_port_id: 1 },
    ],
  });
  expect(lines).toEqual(
    expect.arrayContaining([
      'ShipId Int @id @default(autoincrement())',
      'children Ship[] @relation("ShipParent")',
      '@@id([ShipId, PortId])',
      'id Int @id @default(autoincrement())',
      'tripsByFromPort Trip[] @relation("TripFromPort")',
    ]),
  );
});

test.each([
  [
    { a: [{ id: 1, bId: 7 }], b: [{ id: 1 }] },
    'bId Int',
    'a.bId: is a plain column and no relation, since a[0] refers to "7", which no row of b has.',
  ],
  [
    { a: [{ id: 1, bId: '1' }], b: [{ id: 1 }] },
    'bId Int',
    'a.bId: takes the type of the id of b.',
  ],
  [
    { a: [{ id: 1 }, { id: 'x' }] },
    'id String @id @default(uuid())',
    'a.id: is a number in some rows and text in others, so it is a String.',
  ],
  [
    { a: [{ id: 4 }, {}] },
    'id Int @id @default(autoincrement())',
    'a[1]: has no id. Each such row is given a new one.',
  ],
  [{ drafts: [] }, 'model Draft {', 'drafts: has no rows to tell its fields from.'],
  [
    { version: 3, a: [{ id: 1 }] },
    'model A {',
    'version: is not a list of objects, and is left out.',
  ],
  [{ user: [{ id: 1 }], users: [{ id: 1 }] }, 'model User2 {', 'users: is called User2.'],
  ['[{ "__proto__": 1 }]', 'proto Int', 'data.__proto__: is called proto.'],
  [{ profile: { name: 'x' } }, 'name String', 'profile: is one object and not a list'],
])('%j is imported with a note', async (value, line, note) => {
  const { lines, notes } = await data(value);
  expect(lines).toContain(line);
  expect(notes).toContain(note);
});

test.each([
  [
    '{ "a": [{ "id": 1 }, { "id": 2 }, { "id": 1 }] }',
    'data.json: a[2] has the id "1", and so has a[0].',
  ],
  ['{ "a": [{ "id": 1 }, 2] }', 'data.json: a[1] is not an object'],
  ['{\r\n "a": [{ "zip": 007 }] }', 'data.json:2:18: this is not valid JSON.'],
  ['{ "a": [{ "x": [1.0], "\\u0078": 2 }] }', 'data.json:1:23: the key "x" is given twice'],
  ['{ "a": [{ "x": "a \\" b", "y": NaN }] }', 'data.json:1:31: this is not valid JSON.'],
  ['{ "a": [{ "x": "a\tb" }] }', 'data.json:1:18: this is not valid JSON.'],
  ['{ "a": [{ "x": "cut', 'data.json:1:20: this is not valid JSON.'],
  ['['.repeat(100_000), 'data.json:1:65: this is nested more than 64 deep'],
  [`[${'{},'.repeat(5e6)}`, 'there are more than 10,000,000 values'],
  [Buffer.from('[{ "a": "\x83\\" }]', 'latin1'), 'The file is not UTF-8'],
  [' \n', 'data.json is empty.'],
  ['{}', 'nothing here describes a model'],
  [
    JSON.stringify([Object.fromEntries([...Array(901).keys()].entries())]),
    'data has more than 900 fields',
  ],
])('bad data %# is refused by its place', async (text, message) => {
  await expect(data(text)).rejects.toThrow(message);
});

test('any names give a schema that Prisma accepts', async () => {
  const name = fc.oneof(
    fc.constantFrom(
      'id',
      'ID',
      '_id',
      'not',
      'AND',
      'string',
      'strings',
      'a',
      'as',
      'A',
      'aId',
      'a_id',
      'Prisma',
      'class',
      '',
      ' ',
      '9',
      'a b',
      'aB',
      'x"y',
      '名前',
      'constructor',
      '__proto__',
      'a\n}',
    ),
    fc.string({ unit: 'grapheme', maxLength: 3 }),
  );
  const collection = fc
    .uniqueArray(name, { maxLength: 6 })
    .map((keys) => [Object.fromEntries(keys.map((key) => [key, 1]))]);
  for (const value of fc.sample(fc.dictionary(name, collection, { minKeys: 1, maxKeys: 4 }), {
    seed: 20_309,
    numRuns: 60,
  }))
    expect((await data(value, 'sqlite', { from: 'json' })).text.match(/^model /gm)).toHaveLength(
      Object.keys(value).length,
    );
});
