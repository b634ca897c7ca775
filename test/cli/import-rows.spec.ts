// Files of rows together: folders, JSON Lines, exports and Data Packages.
import { expect, test } from '@jest/globals';
import { useImporter } from '../support/import.js';

const importing = useImporter();
const folder = (name, files, reading = {}) =>
  importing(
    Object.fromEntries(
      Object.entries(files).map(([path, content]) => [`${name}/${path}`, content]),
    ),
    'sqlite',
    { paths: [name], ...reading },
  );

test('a folder gives a model for each file of rows, and relations across their formats', async () => {
  const { lines, notes } = await folder('shop', {
    'customers.csv': 'Customer ID,Name\n007,Ana',
    'orders.jsonl': '{"id":1,"customer_id":"007"}\r\n\r\n{"id":2}\r\n',
    'lines.tsv': 'order_id\tproductId\n1\t5\n2\t5',
    'more.json': { products: [{ id: 5 }] },
    'package.json': { name: 'x' },
    '~$lock.csv': 'x',
    'notes.txt': 'x',
  });
  expect(lines.filter((line) => /^model|@relation|@@id/.test(line))).toEqual([
    'model Customer {',
    'model Line {',
    'order Order @relation(fields: [order_id], references: [id])',
    'product Product @relation(fields: [productId], references: [id])',
    '@@id([order_id, productId])',
    'model Product {',
    'model Order {',
    'customer Customer? @relation(fields: [customer_id], references: [customerID])',
  ]);
  expect(notes).toContain('notes.txt: is no CSV, TSV, JSON Lines or JSON file, and is left out.');
  await expect(folder('none', { 'a.md': 'x' })).rejects.toThrow('none holds no CSV');
});

test.each([
  ['a.txt', 'id\tn\n1\t2\n3\t4'],
  ['a.json', '{"id":1,"n":2}\n{"id":3,"n":4}'],
  ['a.ndjson', '\uFEFF{"id":1,"n":2}\r\uFEFF{"id":3,"n":4}'],
  ['a.csv', '[{"id":1,"n":2},{"id":3,"n":4}]'],
  [
    'a.json',
    {
      data: {
        a: [
          { id: 1, n: 2 },
          { id: 3, n: 4 },
        ],
        total: 2,
      },
    },
  ],
  [
    'a.json',
    {
      shop: {
        a: [
          { id: 1, n: 2 },
          { id: 3, n: { $numberLong: '4' } },
        ],
      },
    },
  ],
])('%s is told by what it holds: %j', async (name, content) => {
  expect((await importing({ [name]: content })).rows).toEqual({
    a: [
      { id: 1, n: 2 },
      { id: 3, n: 4 },
    ],
  });
});

test.each([
  ['{"a":1}\n{"a":NaN}', 'a.jsonl:2:6: this is not valid JSON.'],
  ['{"a":1}\n\n3', 'a.jsonl:3: this is not an object'],
  ['{\n "a": 1\n}', 'one whole object on each line'],
  ['{"id":1}\n{"id":1}', 'a.jsonl: line 2 has the id "1", and so has line 1.'],
])('the lines %j are refused by their place', async (content, message) => {
  await expect(importing({ 'a.jsonl': content })).rejects.toThrow(message);
});

test.each(['a.json', 'a.yaml'])('%s may have a key called toString anywhere', async (name) => {
  const { rows } = await importing({ [name]: '{ "openapi": [{ "toString": 1 }] }' });
  expect(rows.openapi).toEqual([{ id: 1, toString: 1 }]);
});

test('one record that has a list is no envelope', async () => {
  const { rows } = await importing({ 'a.json': { data: { id: 1, links: [{ to: 'x' }] } } });
  expect(Object.keys(rows)).toEqual(['data']);
});

test("MongoDB's exports give ids, times and relations", async () => {
  const [ana, post] = ['a', 'b'].map((letter) => ({ $oid: letter.repeat(24) }));
  const { lines, rows } = await importing({
    'users.json': [{ _id: ana, at: { $date: { $numberLong: '86400000' } } }],
    'posts.json': [{ _id: post, at: { $date: '2024-01-02T03:04:05Z' }, writer: ana, fans: [ana] }],
  });
  expect(rows.users).toEqual([{ _id: ana.$oid, at: '1970-01-02T00:00:00.000Z' }]);
  expect(lines).toEqual(
    expect.arrayContaining([
      'id String @id @default(uuid()) @map("_id")',
      'at DateTime',
      'user User @relation("PostUser", fields: [writer], references: [id])',
      'fans User[] @relation("PostFans")',
    ]),
  );
});

test('lists of ids on both sides are one many-to-many relation, unless an id is unknown', async () => {
  const data = (tagIds) =>
    importing({ 'a.json': { posts: [{ id: 1, tagIds }], tags: [{ id: 2, post_ids: [1] }] } });
  expect((await data([2])).lines.filter((line) => line.includes('[]'))).toEqual([
    'tags Tag[]',
    'posts Post[]',
  ]);
  const { lines, notes } = await data([2, 9]);
  expect(lines).toContain('tagIds Json');
  expect(notes).toContain('posts[0] refers to "9", which no row of tags has.');
});

test('--literal takes JSON as it stands', async () => {
  const value = {
    data: { a: [{ id: 1 }] },
    tags: [
      { id: 1, tagIds: [1], on: '31/12/2024', at: { $date: 0 }, title: 1984 },
      { id: 2, title: 'x' },
    ],
  };
  const { lines } = await importing({ 'a.json': value }, 'sqlite', { literal: true });
  expect(lines).toEqual(
    expect.arrayContaining(['a Json', 'tagIds Json?', 'on String?', 'at Json?', 'title Json']),
  );
});

const SITES = {
  fields: [
    { name: 'code', type: 'integer' },
    { name: 'area', type: 'number', decimalChar: ',' },
    { name: 'since', type: 'date', format: '%d/%m/%Y' },
    {
      name: 'open',
      type: 'boolean',
      trueValues: ['ja'],
      falseValues: ['nein'],
      constraints: { required: true },
    },
    { name: 'size', type: 'integer' },
    { name: 'zip', type: 'string' },
  ],
  primaryKey: 'code',
  missingValues: ['', '?'],
};

test("a Data Package's rows are read as it declares them", async () => {
  const { rows, lines, notes } = await folder('sites', {
    'datapackage.json': {
      resources: [
        {
          name: 'sites',
          path: ['data/1.csv', 'data/2.csv'],
          schema: 'sites.json',
          dialect: { delimiter: '~' },
        },
        {
          name: 'inline',
          data: [
            ['n', 'o'],
            [1, { a: 1 }],
          ],
          schema: {
            fields: [
              { name: 'n', type: 'integer' },
              { name: 'o', type: 'object' },
            ],
          },
        },
        { name: 'plain', path: 'plain.csv' },
        ...['../outside.csv', 'https://example.org/a.csv', 'gone.csv'].map((path, index) => ({
          name: `far${index}`,
          path,
          schema: { fields: [] },
        })),
      ],
    },
    'sites.json': SITES,
    'data/1.csv': 'code~area~since~open~size~zip\n007~1,234~01/02/2024~ja~big~12',
    'data/2.csv': '8~?~~~3~34\n',
    'plain.csv': 'id,x\n1,2',
    '../outside.csv': 'a\n1',
  });
  expect(rows).toEqual({
    site: [
      { code: 7, area: 1.234, since: '2024-02-01', open: true, size: 'big', zip: '12' },
      { code: 8, area: null, since: null, open: null, size: '3', zip: '34' },
    ],
    inline: [{ id: 1, n: 1, o: { a: 1 } }],
    plain: [{ id: 1, x: 2 }],
    far0: [],
    far1: [],
    far2: [],
  });
  expect(lines).toEqual(expect.arrayContaining(['open Boolean?', 'size String?']));
  for (const story of [
    '"big" in row 2 is not of the declared type',
    "outside the package's folder",
    'is not fetched',
    'there is no file sites/gone.csv',
  ])
    expect(notes).toContain(story);
});
