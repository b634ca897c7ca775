import { expect, test } from '@jest/globals';
import { useImporter } from '../support/import.js';

const importing = useImporter();
const csv = (content, reading = {}) => importing({ 'items.csv': content }, 'sqlite', reading);
/** One column, `v`, beside an id. */
const column = (cells, reading) =>
  csv(`id;v\n${cells.map((cell, index) => `${index + 1};${cell}`).join('\n')}`, reading);

const CLEAN = `id,name,zip,price,added,sold
1,"Café, noir",01234,1234.5,2024-03-31,true
2,"Say ""hi""
twice",10115,2,2024-01-02,false
3,Tea,,0.25,2023-12-25,true
`;
const ROWS = [
  { id: 1, name: 'Café, noir', zip: '01234', price: 1234.5, added: '2024-03-31', sold: true },
  { id: 2, name: 'Say "hi"\ntwice', zip: '10115', price: 2, added: '2024-01-02', sold: false },
  { id: 3, name: 'Tea', zip: null, price: 0.25, added: '2023-12-25', sold: true },
];
const MODEL = `model Item {
id Int @id @default(autoincrement())
name String
zip String?
price Float
added DateTime
sold Boolean
}
`;
const TWICE = '"Say ""hi""\ntwice"';

test.each([
  ['clean', CLEAN],
  ['with a byte-order mark and CRLF', `\uFEFF${CLEAN.replaceAll('\n', '\r\n')}`],
  ['with CR alone, and Ctrl-Z', `${CLEAN.replaceAll('\n', '\r')}\x1A`],
  ['in UTF-16', Buffer.from(`\uFEFF${CLEAN}`, 'utf16le')],
  ['in Windows-1252', Buffer.from(CLEAN, 'latin1')],
  ['under a title', `Stock,,,,,\nMade on,2024-04-01,,,,\n,,,,,\n${CLEAN}`],
  ['under a comment and a fence', `\`\`\`csv\n# a, b, c, d, e, f\n${CLEAN}\`\`\`\n`],
  [
    'with empty rows and columns',
    CLEAN.replace(/(?<=(sold|true|false))\n/g, `${','.repeat(999)}\n,,\n\n`),
  ],
  ['with totals and a footnote', `${CLEAN},Total,,1236.75,,\n\nSource: the shop\n`],
  ['with its header again', CLEAN.replace('3,Tea', 'id,name,zip,price,added,sold\n3,Tea')],
  ['with codes as formulas', CLEAN.replace(/(01234|10115)/g, '="$1"')],
  [
    'in German',
    `id;name;zip;price;added;sold\n1;Café, noir;01234;1.234,5;31.03.2024;WAHR\n2;${TWICE};10115;2;2.1.2024;FALSCH\n3;Tea;;0,25;25.12.2023;WAHR`,
  ],
  [
    'with tabs, from PostgreSQL or a French sheet',
    `id\tname\tzip\tprice\tadded\tsold\n1\tCafé, noir\t01234\t1\u202F234,5\t31/03/2024\tVRAI\n2\t${TWICE}\t10115\t2\t02/01/2024\tFAUX\n3\tTea\t\\N\t0,25\t25/12/2023\tVRAI`,
  ],
  [
    'with its separator named, in American',
    `sep=:\nid:name:zip:price:added:sold\n1:Café, noir:01234:1,234.5:3/31/2024:TRUE\n2:${TWICE}:10115:2:Jan 2, 2024:FALSE\n3:Tea::.25:Dec 25 2023:TRUE`,
  ],
  ['with spaces after the commas', CLEAN.replace(/,(?! )/g, ', ')],
])('a file is read alike: %s', async (_, content) => {
  expect(await csv(content)).toMatchObject({ text: MODEL, rows: { items: ROWS } });
});

test('a row, a quote, a line break and a letter may each straddle two parts of a large file', async () => {
  const rows = Array.from({ length: 6000 }, (_, id) => ({ id, v: `é€"\n${'x'.repeat(id % 37)}` }));
  rows[3000].v = 'long\n'.repeat(50_000);
  const text = `id,v\n${rows.map(({ id, v }) => `${id},"${v.replaceAll('"', '""')}"\n`).join('')}`;
  expect((await csv(text.replaceAll('\n', '\r\n'))).rows.items).toEqual(rows);
});

test.each([
  [['007', '12'], 'String', ['007', '12'], 'row 2 has "007"'],
  [['+4915112345678', '+33123456789'], 'String', ['+4915112345678', '+33123456789'], ''],
  [['612 345 678', '699 000 111'], 'String', ['612 345 678', '699 000 111'], ''],
  [['9007199254740993', '1'], 'BigInt', ['9007199254740993', 1], 'beyond 32 bits'],
  [['1'.repeat(25), '2'], 'String', ['1'.repeat(25), '2'], 'more digits'],
  [['1,234', '2,5'], 'Float', [1.234, 2.5], ''],
  [['1,234', '1,000,000'], 'Int', [1234, 1e6], ''],
  [['1,234', '5'], 'String', ['1,234', '5'], '"1,234" in row 2 .* --decimal point'],
  [['1,5', '2.5'], 'String', ['1,5', '2.5'], 'row 3 has "2.5"'],
  [['1', 'N/A', '3'], 'Int?', [1, null, 3], '"N/A", which is taken for no value'],
  [['NA', 'ZA'], 'String', ['NA', 'ZA'], ''],
  [['1', '?', '3'], 'String', ['1', '?', '3'], 'row 3 has "\\?".* --null'],
  [['$5.00', '$7.25'], 'String', ['$5.00', '$7.25'], 'a currency'],
  [['1.23457E+15'], 'Float', ['1.23457E+15'], 'has rounded them'],
  [['01/02/2024', '31/12/2024'], 'DateTime', ['2024-02-01', '2024-12-31'], 'UTC'],
  [['01/01/2024'], 'DateTime', ['2024-01-01'], 'UTC'],
  [['01/02/2024'], 'String', ['01/02/2024'], 'row 2 .* --date-order dmy'],
  [['13/02/2024', '02/13/2024'], 'String', ['13/02/2024', '02/13/2024'], 'row 3 has'],
  [['31/12/24'], 'String', ['31/12/24'], 'two-digit years'],
  [['2024-01-01 10:00:00+02'], 'DateTime', ['2024-01-01T10:00:00+02:00'], ''],
  [[' a ', '=1+1'], 'String', [' a ', '=1+1'], ''],
])('the cells %j are %s', async (cells, type, values, note) => {
  const { lines, rows, notes } = await column(cells);
  expect(lines).toContain(`v ${type}`);
  expect(rows.items.map(({ v }) => v)).toEqual(values);
  expect(notes).toEqual(note && expect.stringMatching(`^items.v: .*${note}`));
});

test.each([
  [['1,234'], { decimal: 'point' }, [1234]],
  [['1,234'], { decimal: 'comma' }, [1.234]],
  [['01/02/2024'], { dateOrder: 'dmy' }, ['2024-02-01']],
  [['01/02/2024'], { dateOrder: 'mdy' }, ['2024-01-02']],
  [['1', '?'], { null: ['?'] }, [1, null]],
])('the cells %j are decided by %j', async (cells, reading, values) => {
  expect((await column(cells, reading)).rows.items.map(({ v }) => v)).toEqual(values);
});

test.each([
  ['a;b\n1.234;0,5', {}, [{ a: 1234, b: 0.5 }]],
  ['a,b\n1.234,x', {}, [{ a: 1.234, b: 'x' }]],
  ['a,a,,A\nw,x,y,z', {}, [{ a: 'w', a2: 'x', column3: 'y', A: 'z' }]],
  [
    ',name\nk,Ana\nl,Bo',
    {},
    [
      { column1: 'k', name: 'Ana' },
      { column1: 'l', name: 'Bo' },
    ],
  ],
  [
    'name,\nAna,1\nBo,2',
    {},
    [
      { name: 'Ana', column2: 1 },
      { name: 'Bo', column2: 2 },
    ],
  ],
  ['People\nname,city\nAna,Porto', {}, [{ name: 'Ana', city: 'Porto' }]],
  ['Made on,Monday\n\nname,age\nAna,3', {}, [{ name: 'Ana', age: 3 }]],
  ['land,2023,2024\nPeru,1,2', {}, [{ land: 'Peru', 2023: 1, 2024: 2 }]],
  ['name\nAna; Bo\nCy\nDi', {}, [{ name: 'Ana; Bo' }, { name: 'Cy' }, { name: 'Di' }]],
  [
    'firm,n\nShell,1\nTotal,2',
    {},
    [
      { firm: 'Shell', n: 1 },
      { firm: 'Total', n: 2 },
    ],
  ],
  [
    'a,b\nx\ny,z',
    {},
    [
      { a: 'x', b: null },
      { a: 'y', b: 'z' },
    ],
  ],
  [
    '7,x\n8,y',
    { headerRow: 0 },
    [
      { column1: 7, column2: 'x' },
      { column1: 8, column2: 'y' },
    ],
  ],
  ['p,q\na,b\nx,y', { headerRow: 2 }, [{ a: 'x', b: 'y' }]],
  ['a~b\nx,1~y', { separator: '~' }, [{ a: 'x,1', b: 'y' }]],
  ['__proto__,constructor\nx,', {}, [{ ['__proto__']: 'x', constructor: null }]],
])('the layout of %j is found, given %j', async (content, reading, rows) => {
  const { items } = (await csv(content, reading)).rows;
  expect(items).toEqual(rows.map((row, index) => ({ id: index + 1, ...row })));
});

test("a spreadsheet's day numbers get a note where the column is named like a date", async () => {
  const { notes } = await csv('id,added,stock\n1,45382,45382');
  expect(notes).toMatch(/^items\.added: may hold a spreadsheet's day numbers[^\n]*$/);
});

test('names in other scripts are spelled in Latin letters', async () => {
  const { text } = await importing({ 'товары.csv': 'id,Цена за кг,名称,Größe\n1,2,x,y' });
  expect(text).toBe(`model Tovary {
id Int @id @default(autoincrement())
tsenaZaKg Int @map("Цена за кг")
mingCheng String @map("名称")
grosse String @map("Größe")
}
`);
});

/** The text in a code page, by way of a table from its decoder. */
function encode(text, name) {
  const decoder = new TextDecoder(name);
  const codes = [...Array(128).keys()].map((byte) => [byte + 128]);
  if (name === 'gbk')
    for (let lead = 0xb0; lead < 0xd8; lead++)
      for (let trail = 0xa1; trail < 0xff; trail++) codes.push([lead, trail]);
  const bytes = new Map(codes.map((code) => [decoder.decode(Uint8Array.from(code)), code]));
  return Buffer.from([...text].flatMap((letter) => bytes.get(letter) ?? letter.charCodeAt(0)));
}

test.each([
  ['windows-1251', ['Иван Петров из Москвы', 'Мария Иванова из Новосибирска'], true],
  ['gbk', ['张伟在北京工作', '王芳在上海学习'], true],
  ['windows-1252', ['äöüß', 'Größe'], true],
  ['windows-1251', ['Иван', 'Пётр'], false],
  ['gbk', ['张三', '李四'], false],
  ['windows-1250', ['Wrocław', 'Gdańsk'], false],
])('%s is detected from %j, or else asked for', async (encoding, names, isDetected) => {
  const bytes = encode(`id,name\n1,${names[0]}\n2,${names[1]}`, encoding);
  const read = (reading) =>
    csv(bytes, reading).then(({ rows }) => rows.items.map(({ name }) => name), String);
  expect(await read({ encoding })).toEqual(names);
  expect(await read()).toEqual(
    isDetected
      ? names
      : expect.stringMatching(new RegExp(`--encoding ${encoding} +.*${names[0].slice(-3)}`, 'i')),
  );
});

test.each(
  [
    ['\n \n', 'items.csv is empty.'],
    ['a,b\n1,"x\n2,y', 'items.csv: row 2 has a quote that is not closed'],
    [
      `a,b\n1,"${'x\n'.repeat(2 ** 24 + 9)}`,
      'row 2 has a quote that is not closed, or is longer than 16 MB',
    ],
    ['a,b\n1,x\n\n2,y,z', 'items.csv: row 4 has 3 cells, and the header in row 1 has 2.'],
    ['id,b\n1,x\n2,y\n1,z', 'items.csv: row 4 has the id "1", and so has row 2.'],
    ['1,Ana\n2,Bo', 'seems to have no header. Give --header-row 0'],
    [`${[...Array(901).keys()].map((place) => `c${place}`)}\nx`, 'more than 900 fields'],
    ['PK\x03\x04', 'is a workbook or an archive'],
    ['a,b\n1,x\0', 'has NUL bytes'],
    [Buffer.concat([Buffer.from('a\né\n'), Buffer.from('é', 'latin1')]), 'mixes UTF-8'],
  ].map(([content, message]) => [message, content]),
)('a bad file is refused: %s', async (message, content) => {
  await expect(csv(content)).rejects.toThrow(message);
});
