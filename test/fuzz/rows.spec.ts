// Files of rows, spoiled at random: each gives a schema and rows that load, or a message.
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, expect, test } from '@jest/globals';
import fc from 'fast-check';
import Papa from 'papaparse';
import { loadRows } from '../../dist/esm/cli/src/database/load-rows.js';
import { sqlite } from '../../dist/esm/cli/src/database/schema-engine.js';
import { importFiles } from '../../dist/esm/cli/src/import/import-files.js';
import { InputError } from '../../dist/esm/input/src/input-error.js';
import { tablesFor } from '../support/ddl.js';
import { rowsOf } from '../support/import.js';
import { mutationsOf, seeded } from '../support/mutations.js';
import { removeFolder, scratchFolder } from '../support/project.js';

const folder = scratchFolder();
afterAll(() => removeFolder(folder));
writeFileSync(join(folder, 'b.csv'), 'id,n,at,e,a_id\n1,2.5,01/02/2024,x,1\n2,,31/12/2024,y,\n');

function importing(name, content, reading) {
  writeFileSync(join(folder, name), content);
  return importFiles([join(folder, name)], 'sqlite', reading);
}

let count = 0;

/** Gives how many rows SQLite then has. */
async function load({ schema, draft, naming }) {
  const path = join(folder, `${count++}.db`);
  const connection = await sqlite(path).connect();
  try {
    await connection.executeScript(await tablesFor(schema));
    await loadRows(path, draft, naming, () => undefined);
    const sql = `SELECT ${draft.models.map((model) => `(SELECT count(*) FROM "${naming.of(model)}")`).join(' + ')}`;
    return Number((await connection.queryRaw({ sql, args: [], argTypes: [] })).rows[0][0]);
  } finally {
    await connection.dispose();
    rmSync(path);
  }
}

const VALUES = [
  '007',
  '1e999',
  '-0',
  '7.0',
  '9223372036854775808',
  '2147483648',
  '0000-01-01',
  '31/12/2024',
  '9999-12-31T23:59-01:00',
  '__proto__',
  'id',
  'a_id',
  'aIds',
  'null',
  '""',
];
const JSON_TOKENS = [
  ...VALUES,
  '{"$oid":"x"}',
  '{"$date":1e99}',
  '{"$numberLong":"1"}',
  '[]',
  '{}',
  '"\\ud800"',
  '"\\u0000"',
  'true',
];
const ROW = '{"id":1,"at":"2024-01-02","parentId":1,"parentIds":[1],"n":1.5,"o":{"$date":0}}';

test.each([
  [
    'a.csv',
    [
      'id,name,parentId,aIds,at,n\n1,"x, ""y""",,1,2024-01-02,1.5\n2,z,1,"1,2",2024-02-03 10:00,NA\n',
      'Title\n\nid;n;at;;n\n1;1.234,5;31.12.2024;x;TRUE\n;2;1.1.2024;;FALSE\nTotal;1.236,5\n',
    ],
    [...VALUES, '\t', '|', 'sep=', '\\N', '="1"', '\x1A'],
  ],
  ['a.jsonl', [`${ROW}\n{"id":2}\n{"id":null,"n":"x"}\n`], JSON_TOKENS],
  [
    'a.json',
    [`{"data":{"a":[${ROW},{"n":1}],"b":[{"a_id":1,"bIds":[]}]}}`, `[${ROW}]`],
    JSON_TOKENS,
  ],
  [
    'a.yaml',
    ['a:\n  - &r { id: 1, zip: 007, at: 2024-01-02, aIds: [1] }\n  - <<: *r\n    id: 2\n'],
    [...VALUES, '.inf', '!!binary', '!!set', '~'],
  ],
  [
    'datapackage.json',
    [
      JSON.stringify({
        resources: [
          {
            name: 'a',
            data: [{ id: 1, o: [1] }],
            schema: {
              fields: [
                { name: 'id', type: 'integer' },
                { name: 'o', type: 'array' },
              ],
            },
          },
          {
            name: 'b',
            path: 'b.csv',
            encoding: 'utf-8',
            dialect: { delimiter: ',', header: true },
            schema: {
              fields: [
                { name: 'id', type: 'integer', constraints: { required: true, unique: true } },
                { name: 'n', type: 'number' },
                { name: 'at', type: 'date', format: '%d/%m/%Y' },
                { name: 'e', constraints: { enum: ['x', 'y'] } },
                { name: 'a_id', type: 'integer' },
              ],
              primaryKey: ['id'],
              foreignKeys: [{ fields: 'a_id', reference: { resource: 'a', fields: 'id' } }],
            },
          },
        ],
      }),
    ],
    [
      ...JSON_TOKENS,
      'boolean',
      'object',
      'list',
      'any',
      'string',
      'binary',
      'headerRows',
      'missingValues',
    ],
  ],
])('%s', async (name, samples, tokens) => {
  const ends = { loaded: 0, refused: 0 };
  const encodings = fc.constantFrom('utf8', 'utf8', 'utf8', 'utf8', 'latin1', 'utf16le');
  await fc.assert(
    fc.asyncProperty(mutationsOf(samples, tokens), encodings, async (text, encoding) => {
      try {
        const imported = await importing(name, Buffer.from(text, encoding));
        expect(await load(imported)).toBe(Object.values(rowsOf(imported.draft)).flat().length);
        ends.loaded++;
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        expect(error.message).toContain(folder);
        ends.refused++;
      }
    }),
    seeded(200),
  );
  expect(Math.min(ends.loaded, ends.refused)).toBeGreaterThan(5);
});

test('text that a CSV writer saved comes back as it was, with no flag', async () => {
  const piece = fc.constantFrom('a', 'é', ' ', ',', ';', '\t', '|', '"', '\n', '1', '#', "'");
  const cell = fc.array(piece, { maxLength: 6 }).map((pieces) => `x${pieces.join('')}`);
  const tables = fc.integer({ min: 2, max: 4 }).chain((width) =>
    fc.array(fc.array(cell, { minLength: width, maxLength: width }), {
      minLength: 1,
      maxLength: 6,
    }),
  );
  await fc.assert(
    fc.asyncProperty(
      tables,
      fc.constantFrom(',', ';', '\t', '|'),
      fc.boolean(),
      async (data, delimiter, quotes) => {
        const fields = data[0].map((_, place) => `c${place}`);
        const { draft } = await importing(
          't.csv',
          Papa.unparse({ fields, data }, { delimiter, quotes }),
        );
        expect(rowsOf(draft).t.map((row) => fields.map((field) => row[field]))).toEqual(data);
      },
    ),
    seeded(500),
  );
});
