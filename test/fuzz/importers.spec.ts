// What an importer gives, Prisma and the generator must accept.
import { join } from 'node:path';
import { afterAll, test } from '@jest/globals';
import fc from 'fast-check';
import { parse, stringify } from 'yaml';
import { importFiles } from '../../dist/esm/cli/src/import/import-files.js';
import { lostAnnotations } from '../../dist/esm/generator/src/annotations/lost-annotations.js';
import { readNotes } from '../../dist/esm/generator/src/annotations/read-notes.js';
import { InputError } from '../../dist/esm/input/src/input-error.js';
import { HASURA, NEST_SWAGGER, RELAY, STRAPI } from '../support/api-samples.js';
import { tablesFor } from '../support/ddl.js';
import { GRAPHQL, OPENAPI, TYPESCRIPT } from '../support/import-samples.js';
import { jsonMutationsOf, mutationsOf } from '../support/mutations.js';
import { writeFiles } from '../support/prisma-cli.js';
import { removeFolder, scratchFolder } from '../support/project.js';
import { accepts, fuzz } from './support/outcomes.js';

const folder = scratchFolder();
afterAll(() => removeFolder(folder));

const words = (text) => text.split(/\s+/);

const GENERICS = `type Maybe<T> = T | null;
interface Entity<Key = number> { id: Key }
type Secret = 'hash' | 'salt';
enum Level { Low = 1, 'very high' = 2 }
namespace Shop { export interface Item extends Entity<string> { name: Maybe<string>; hash: string; level: Level } }
type Label = Omit<Shop.Item, Secret> & { text: Shop.Item['name']; item?: Shop.Item; itemId: string };
type Keys = keyof Label;
export interface Draft extends Partial<Pick<Label, Keys>> { labels: Label[]; 'odd key': bigint }
`;

const JSON_SCHEMA = {
  $id: 'https://shop.invalid/bill',
  title: 'Bill',
  primaryKey: ['shop', 'number'],
  uniqueKeys: [['shop', 'day']],
  required: ['shop', 'buyer'],
  properties: {
    shop: { type: 'string', maxLength: 9 },
    number: { type: 'integer', format: 'int64', default: 7 },
    day: { type: 'string', format: 'date', default: '2024-01-31' },
    paid: { type: ['boolean', 'null'], readOnly: true },
    marks: { type: 'array', items: { enum: ['a', 'b c'] }, default: ['a'] },
    buyer: { $ref: '#buyer' },
    buyerId: { type: 'string', 'x-foreign-key': 'Buyer.code' },
  },
  $defs: {
    Buyer: {
      $anchor: 'buyer',
      properties: {
        code: { type: 'string', 'x-primary-key': true },
        bills: { type: 'array', items: { $ref: '#' } },
        parent: { anyOf: [{ $ref: '#/$defs/Buyer' }, { type: 'null' }] },
      },
    },
  },
};
const KEYWORDS = words(`$ref $id allOf oneOf anyOf type format enum const default items properties
  required nullable unique primaryKey uniqueKeys foreignKeys x-foreign-key x-primary-key pattern
  minimum exclusiveMaximum maxLength description title readOnly writeOnly deprecated id
  x-graphql-directives name $defs`);
const VALUES = words(
  '# #/$defs/Buyer #/components/schemas/Cat %zz array number byte decimal id ( @a',
);

const checked = new Set();

async function requireValid(schema) {
  if (checked.has(schema)) return;
  await tablesFor(schema).catch((error) => {
    throw new Error(`${error.message}\n${schema}`);
  });
  for (const [, comment, next] of schema.matchAll(/((?:^ *\/\/\/.*\n)+)(.*)/gm)) {
    const place = /^model/.test(next) ? 'model' : /^enum/.test(next) ? 'enum' : 'column';
    readNotes(comment.replace(/^ *\/\/\/ ?/gm, ''), place);
  }
  const [lost] = lostAnnotations(schema);
  if (lost) throw new Error(`${lost.problem}\n${schema}`);
  checked.add(schema);
}

test.each([
  [
    'graphql',
    'a.graphql',
    500,
    mutationsOf(
      [GRAPHQL, GRAPHQL, RELAY, HASURA, STRAPI],
      words(
        'extend input Float Decimal BigInt Bytes JSON id parentId data @id @unique @hasMany @deprecated',
      ),
    ),
  ],
  [
    'typescript',
    'a.ts',
    400,
    mutationsOf(
      [TYPESCRIPT, GENERICS],
      words('Record Set Readonly Required typeof declare class any never Buffer parentId `a` [] ?'),
    ),
  ],
  ['json-schema', 'a.json', 400, jsonMutationsOf([JSON_SCHEMA], KEYWORDS, VALUES)],
  ['openapi', 'b.json', 300, jsonMutationsOf([parse(OPENAPI), NEST_SWAGGER], KEYWORDS, VALUES)],
  [
    'openapi',
    'a.yaml',
    150,
    mutationsOf([OPENAPI, stringify(JSON_SCHEMA)], [...KEYWORDS, '&a ', '*a']),
  ],
])('%s, from %s', (from, name, runs, texts) =>
  fuzz(
    runs,
    fc.tuple(texts, fc.constantFrom('sqlite', 'postgresql'), fc.boolean()),
    ([text, provider, literal]) =>
      accepts(InputError, async () => {
        writeFiles(folder, { [name]: text });
        const { schema } = await importFiles([join(folder, name)], provider, { from, literal });
        await requireValid(schema);
      }),
  ),
);
