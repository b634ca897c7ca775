// Schemas as people and Windows save them. Most commands run in this process, which is quicker.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, describe, expect, jest, test } from '@jest/globals';
import { add } from '../../dist/esm/cli/src/edit/add.js';
import { remove } from '../../dist/esm/cli/src/edit/remove.js';
import {
  blocksOf,
  findSchema,
  readSchemaFiles,
  schemaFile,
} from '../../dist/esm/cli/src/schema/schema-files.js';
import { useCli } from '../support/cli.js';
import { tablesFor } from '../support/ddl.js';

const project = useCli();
const printed = () =>
  ['log', 'error'].map((name) => jest.spyOn(console, name).mockReturnValue())[1];
afterEach(() => jest.restoreAllMocks());

const SCHEMA = `// The café.
datasource db {
  provider = "sqlite"
}

/// Someone.
model User {
  id   Int    @id // } not the end
  name String @default("Zoé")
}
`;
const saved = (content) => join(project({ 'schema.prisma': content }).folder, 'schema.prisma');
const utf16 = (text) => Buffer.from(text, 'utf16le');
const NOT_UTF8 = [
  ['UTF-16, from PowerShell', utf16(`\uFEFF${SCHEMA.replaceAll('\n', '\r\n')}`)],
  ['UTF-16 with no mark, the other way round', utf16(SCHEMA).swap16()],
  ['Windows-1252', Buffer.from(SCHEMA, 'latin1')],
];

test.each([
  ...NOT_UTF8,
  ['CR', SCHEMA.replaceAll('\n', '\r')],
  ['CR CR LF', SCHEMA.replaceAll('\n', '\r\r\n')],
  ['Ctrl+Z at its end', `${SCHEMA}\x1A`],
])('a schema with %s says the same', (_, content) => {
  printed();
  const [{ lines }] = readSchemaFiles(saved(content));
  expect(lines.join('').replaceAll('\r\n', '\n')).toBe(SCHEMA);
});

test('an annotation after two slashes is noted', () => {
  const errors = printed();
  readSchemaFiles(saved(SCHEMA.replace('} not', '@NestJS.hide')));
  expect(errors.mock.calls).toEqual([
    [expect.stringContaining('schema.prisma:8: @NestJS.hide has no')],
  ]);
});

test.each([
  ['CR', SCHEMA.replaceAll('\n', '\r')],
  ['CR and no last line break', SCHEMA.trimEnd().replaceAll('\n', '\r')],
  ['tabs and no-break spaces', SCHEMA.replaceAll('\n  ', '\n\t').replace('l User', 'l\u00A0User')],
  ['a NUL in a comment', SCHEMA.replace('Someone', '\0')],
  ['names that are not ASCII', `${SCHEMA}\nmodel Café {\n  clé Int @id\n}\n`],
])('add and remove keep a schema with %s', async (_, text) => {
  printed();
  const schema = saved(text);
  add('Post', ['author:User'], { schema });
  const added = readFileSync(schema, 'utf8');
  expect(await tablesFor(added)).toContain('"Post_authorId_fkey"');
  expect(new Set(added.match(/[\r\n]/g)).size).toBe(1);
  remove('Post', { schema });
  expect(readFileSync(schema, 'utf8')).toBe(text);
});

test.each(NOT_UTF8)('add leaves a schema in %s alone, and says why', (_, bytes) => {
  const schema = saved(bytes);
  expect(() => add('Post', [], { schema })).toThrow(/is not in UTF-8.*Save it as UTF-8/);
  expect(readFileSync(schema).equals(bytes)).toBe(true);
});

// Patterns that start again at each character would take hours here.
test.each([' ', '[', '/*', '"'])('a line of a million times %j is refused', (text) => {
  const schema = saved(SCHEMA.replace('@id', `\n@@id(${text.repeat(1e6)}x`));
  expect(() => add('Post', ['author:User'], { schema })).toThrow(/has no (@id|closing brace)/);
});

test('sync names a byte-order mark, which Prisma calls an invalid line', async () => {
  expect(
    await project({ 'schema.prisma': `\uFEFF${SCHEMA}` }).run('sync', '--db', 'a.db'),
  ).toMatchObject({
    code: 2,
    output: expect.stringContaining('schema.prisma starts with a byte-order mark'),
  });
});

test.each([
  [SCHEMA.replace('"sqlite"', '“sqlite”'), 'a:3: this line has the curly quote “'],
  [SCHEMA.replace('id ', 'id\u200B '), 'a:8: this line has the invisible character <U+200B>'],
  [`${SCHEMA.trimEnd()} model B {\n}`, 'a:10: put this closing brace on a line of its own'],
])('what Prisma gives no cause for is named (%#)', (text, message) => {
  expect(() => blocksOf(schemaFile('a', text))).toThrow(message);
});

describe('prisma.config.ts', () => {
  const found = (config) => {
    const { folder } = project({ 'prisma.config.ts': config, 'schema.prisma': '' });
    return findSchema(undefined, folder).replace(`${folder}/`, '');
  };

  test.each([
    ['export default { /* schema: "old" */ "schema": `db/a,b` } satisfies Config;', 'db/a,b'],
    [
      utf16("\uFEFF// Mine.\rexport default defineConfig({ schema: join(__dirname, 'db') });"),
      'db',
    ],
    ["export default { adapter: () => new Pg({}, { schema: 'public' }) };", 'schema.prisma'],
    ["export default { schema: '/srv/a.prisma' };", '/srv/a.prisma'],
  ])('gives its path (%#)', (config, path) => {
    expect(found(config)).toBe(path);
  });

  test.each([
    ['export default { schema };', "works out its schema's path in code"],
    ['export default { schema: ', 'cannot be parsed: Unexpected token'],
    ['module null"""<a', 'cannot be parsed. Correct it'],
  ])('%j asks for --schema', (config, message) => {
    expect(() => found(config)).toThrow(message);
  });
});
