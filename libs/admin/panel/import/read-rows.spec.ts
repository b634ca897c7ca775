import { expect, test } from '@jest/globals';
import { toCsv } from '../list/csv.js';
import { decode } from './decode.js';
import { readRows } from './read-rows.js';
import { readTable } from './read-table.js';
import { fieldNamed, guessMapping, targetsOf } from './targets.js';

const COLUMNS = {
  name: { type: 'String' },
  price: { type: 'Decimal' },
  stock: { type: 'Int' },
  day: { type: 'DateTime', isDay: true },
  at: { type: 'DateTime' },
  opens: { type: 'DateTime', isTime: true },
  sold: { type: 'Boolean' },
  size: { type: 'Enum', values: ['S', 'XL'] },
  codes: { type: 'Int', list: true },
};
const names = Object.keys(COLUMNS);
const resource = {
  fields: Object.entries(COLUMNS).map(([name, own]) => ({
    kind: 'column',
    name,
    source: name,
    label: name,
    ...own,
  })),
  bulkCreate: {
    required: [],
    fields: names.map((source) => ({
      source,
      columns: [source],
      length: source === 'name' ? 20 : undefined,
    })),
  },
} as never;

function read(content: string | Buffer, choices = {}) {
  const { text } = decode(Buffer.from(content as string));
  const table = readTable(text, (heading) => fieldNamed(resource, heading) !== undefined, 5);
  const { records, problems } = readRows(
    table,
    guessMapping(resource, targetsOf(resource, []), table),
    choices,
  );
  return problems.length > 0
    ? problems.map(({ index, message }) => `${table.rows[index]!.number}: ${message}`)
    : records;
}

const PLAIN = 'name,price,day\n"Café, noir",1234.5,2024-03-31\nTea,2,2024-01-02\n';

test.each([
  ['plain', PLAIN],
  ['a byte-order mark and CRLF', `\uFEFF${PLAIN.replaceAll('\n', '\r\n')}`],
  ['empty columns', PLAIN.replaceAll('\n', `${','.repeat(600)}\n`)],
  ['CR alone', PLAIN.replaceAll('\n', '\r')],
  ['UTF-16', Buffer.from(`\uFEFF${PLAIN}`, 'utf16le')],
  ['big-endian UTF-16 with no mark', Buffer.from(PLAIN, 'utf16le').swap16()],
  ['Windows-1252', Buffer.from(PLAIN, 'latin1')],
  ['a title and empty rows', `Stock,,\nMade on,Monday,\n\n${PLAIN.replace('Tea', ',,\nTea')}\n`],
  ['German', 'NAME;Price;Day\nCafé, noir;1.234,5;31.03.2024\nTea;2;2.1.2024'],
  ['French', 'name\tprice\tday\nCafé, noir\t1\u202F234,5\t31/03/2024\nTea\t2\t02/01/2024'],
  ['American', 'sep=|\nname|price|day\nCafé, noir|1,234.5|3/31/2024\nTea|2|Jan 2, 2024'],
  [
    'spaces after commas',
    'name, price, day\n"Café, noir", "1234.5", 2024-03-31\nTea, 2, 2024-01-02',
  ],
])('a file is read alike: %s', (_, content) => {
  expect(read(content)).toEqual([
    { name: 'Café, noir', price: '1234.5', day: '2024-03-31T00:00:00.000Z' },
    { name: 'Tea', price: '2', day: '2024-01-02T00:00:00.000Z' },
  ]);
});

test.each([
  ['at', '2024-03-31 2:30 PM +02', '2024-03-31T12:30:00.000Z'],
  ['at', '2024-03-31 14:30', new Date(2024, 2, 31, 14, 30).toJSON()],
  ['day', '2024-03-31T00:00:00+09:00', '2024-03-31T00:00:00.000Z'],
  ['opens', '12:05 am', '1970-01-01T00:05:00.000Z'],
  ['price', '1.234', '1.234'],
  ['price', '12345678901234567890.12', '12345678901234567890.12'],
  ['stock', '1,234,567', 1234567],
  ['stock', '12.0', 12],
  ['sold', 'FALSE', false],
  ['size', 'xl', 'XL'],
  ['codes', '[1,2]', [1, 2]],
  ...['=1+1', "'=1", "'tis", ' a\n"b" ', '-5'].map((text) => ['name', text, text]),
])('%s takes %j', (name, text, value) => {
  expect(read(toCsv([[name], [text]]))).toEqual([{ [name as string]: value }]);
});

test.each([
  ['name;price\na;1.234', /^2: .*Choose the decimal mark/],
  ['name,stock\na,1.000', /^2: .*Choose the decimal mark/],
  ['name;price\na;1,5\nb;2.5\nc;1,234', /^4: .*Choose the decimal mark/],
  ['day\n01/02/2024', /^2: .*Choose the order/],
  ['day\n01/02/24', /^2: Must be a real date/],
  ['day\n2023-02-29', /^2: Must be a real date/],
  ['stock\n1.5', /^2: Must be a whole number/],
  ['stock\n1.23E+15', /^2: Must be a whole number/],
  ['stock\n3000000000', /^2: Must be between/],
  ['size\nM', /^2: Must be one of S, XL/],
  [`name\n${'é'.repeat(21)}`, /^2: Must have at most 20 characters/],
  ['name,price\n\na,1\nb,1,5', /^4: Has more cells than the header/],
  ['name,price\nTotal,1\nb,2.5\nTotal,3.5', /^4: Holds the totals/],
  ['name,price\na,1\nname,price', /^3: Repeats the header/],
])('a row of %j is refused', (content, message) => {
  expect(read(content)).toEqual([expect.stringMatching(message)]);
});

test('the user settles what a file leaves open', () => {
  expect(read('price;day\n1.234;01/02/2024', { mark: ',', order: 'month' })).toEqual([
    { price: '1234', day: '2024-01-02T00:00:00.000Z' },
  ]);
});

test.each([
  ['\n\n', 'The file is empty.'],
  ['name\n', 'no rows under its header'],
  ['name,price\na,1\n"b,2\nc,3', 'A quote in row 3 is not closed'],
  [`name${'\na'.repeat(6)}`, 'has 6 rows, and an import takes at most 5'],
  [`name${',a'.repeat(500)}\nb`, 'more than 500 columns'],
  ['PK\x03\x04', 'Save the sheet as CSV'],
  ['name\na\0', 'not text'],
  [Buffer.concat([Buffer.from('name\né\n'), Buffer.from('é', 'latin1')]), 'mixes UTF-8'],
])('the file %j is refused', (content, message) => {
  expect(() => read(content)).toThrow(message);
});
