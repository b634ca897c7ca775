// The commands that read a schema themselves. Prisma is the judge of what is a schema.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, jest, test } from '@jest/globals';
import fc from 'fast-check';
import { check } from '../../dist/esm/cli/src/check/check.js';
import { Notes } from '../../dist/esm/cli/src/draft/notes.js';
import { add } from '../../dist/esm/cli/src/edit/add.js';
import { remove } from '../../dist/esm/cli/src/edit/remove.js';
import {
  findSchema,
  readSchemaFiles,
  textsOf,
} from '../../dist/esm/cli/src/schema/schema-files.js';
import { adaptToSqlite } from '../../dist/esm/cli/src/serve/for-sqlite.js';
import { InputError } from '../../dist/esm/input/src/input-error.js';
import { RELAY } from '../support/api-samples.js';
import { tablesFor } from '../support/ddl.js';
import { mutationsOf } from '../support/mutations.js';
import { writeFiles } from '../support/prisma-cli.js';
import { removeFolder, scratchFolder } from '../support/project.js';
import { accepts, fuzz } from './support/outcomes.js';

const folder = scratchFolder();
const schema = join(folder, 'schema.prisma');
beforeAll(() => ['log', 'error'].forEach((name) => jest.spyOn(console, name).mockReturnValue()));
afterAll(() => removeFolder(folder));

const SCHEMA = `// Mind the { braces }.
datasource db {
  provider = "postgresql"
}

/// Someone. model Post {
model User {
  id    String   @id @db.Uuid // } not the end
  /* a "block" */
  name  String   @default("} \\" //") @db.VarChar(20)
  marks Int[]
  role  Role     @default(plain)
  seats Seat[]

  @@map("users")
}

model Seat {
  row    Int
  userId String @db.Uuid
  user   User   @relation(fields: [userId], references: [id], map: "sat")

  @@id([row, userId])
  @@index([row(sort: Desc)])
}

enum Role {
  plain @map("p")
}
`;
const SCHEMAS = ['\n', '\r\n', '\r'].map((ending) => SCHEMA.replaceAll('\n', ending));
const TOKENS = ['view', 'type', '///', '@@ignore', '@unique', '// @NestJS.hide'];

const isValid = (text) =>
  tablesFor(text).then(
    () => true,
    () => false,
  );
const saved = () => readFileSync(schema, 'utf8');

test('add keeps a valid schema valid, and remove undoes it', () =>
  fuzz(250, mutationsOf(SCHEMAS, TOKENS), (text) =>
    accepts(InputError, async () => {
      writeFiles(folder, { 'schema.prisma': text });
      const before = saved();
      add('Post', ['author:User', 'seat:Seat', 'role:Role', 'state:Enum(a,b)'], { schema });
      const added = saved();
      remove('Post', { schema });
      if (!(await isValid(before))) return;
      await tablesFor(added);
      expect(saved()).toBe(before);
    }),
  ));

test('a valid schema is made into one for SQLite', () =>
  fuzz(250, mutationsOf(SCHEMAS, TOKENS), (text) =>
    accepts(InputError, async () => {
      writeFiles(folder, { 'schema.prisma': text });
      const files = readSchemaFiles(schema);
      adaptToSqlite(files, new Notes());
      if (await isValid(saved())) await tablesFor(textsOf(files).get(schema));
    }),
  ));

const FIELDS = [
  'title:String!{2,80}/^[a-z]+$/=ab',
  'status:[Enum(draft,in review)]',
  'kind:Enum(a,b)^=a',
  'at:DateTime^=now',
  'id:Int$=1',
  'price:Decimal{0,9.5}=1.5',
  'author:User!$',
  'parent:Post',
  'tags:[User]',
  'raw:Json={"a":1}',
];

test('a field that add accepts gives a valid schema', () =>
  fuzz(
    500,
    fc.tuple(
      mutationsOf(FIELDS, 'Upload Bytes BigInt Float Boolean Role Seat authorId'.split(' ')),
      fc.constantFrom(...FIELDS),
    ),
    (fields) =>
      accepts(InputError, async () => {
        writeFiles(folder, { 'schema.prisma': SCHEMA });
        add('Post', fields, { schema });
        await tablesFor(saved());
      }),
  ));

test("a config gives its schema's path, or none", () =>
  fuzz(
    400,
    mutationsOf([
      `import { defineConfig } from 'prisma/config';\nexport default defineConfig({ schema: 'db/a.prisma' });`,
      'module.exports = { /* schema: 1 */ "schema": path.join(__dirname, `db`, "a"), seed: {} };',
    ]),
    (text) =>
      accepts(InputError, () => {
        writeFiles(folder, { 'config/prisma.config.ts': text });
        expect(findSchema(undefined, join(folder, 'config')) ?? 'none').toMatch(/^[^\0]+$/);
      }),
  ));

test('check compares two GraphQL schemas, or says which it cannot read', () => {
  const old = `${RELAY} enum Sort { UP } input Pick { a: Int = 1 sort: [Sort!] } extend type Query { n(pick: Pick): Int }`;
  const asked =
    'query A($p: Pick) { n(pick: $p) posts { ...B } } fragment B on PostConnection { totalCount }';
  const path = (name) => join(folder, `${name}.graphql`);
  const changed = fc.oneof(
    mutationsOf([old]).map((text) => ({ 'old.graphql': text })),
    mutationsOf([old]).map((text) => ({ 'new.graphql': text })),
    mutationsOf([asked]).map((text) => ({ 'asked.graphql': text })),
  );
  return fuzz(150, changed, (files) =>
    accepts(InputError, async () => {
      writeFiles(folder, {
        'old.graphql': old,
        'new.graphql': old,
        'asked.graphql': asked,
        ...files,
      });
      expect((await check(path('old'), path('new'), [path('asked')])).report).toContain('Breaking');
    }),
  );
});
