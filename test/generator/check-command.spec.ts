import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { afterAll, expect, test } from '@jest/globals';
import { ROOT, writeFiles } from '../support/prisma-cli.js';
import { removeFolder, scratchFolder } from '../support/project.js';

const OLD = `# Café
type Query { plants(where: Filter, take: Int): [Plant!]! }
type Mutation { water: Int }
type Plant @key(fields: "id") { id: Int!, name: String!, height: Int }
input Filter { name: String, season: Season }
enum Season { SPRING, SUMMER }`;

const folder = scratchFolder();
afterAll(() => removeFolder(folder));

function check(files, ...args) {
  writeFiles(folder, { 'old.graphql': OLD, 'new.graphql': OLD, ...files });
  const command = [
    join(ROOT, 'bin/prisma-nestjs.js'),
    'check',
    'old.graphql',
    'new.graphql',
    ...args,
  ];
  const { status, stdout, stderr } = spawnSync(process.execPath, command, {
    cwd: folder,
    encoding: 'utf8',
  });
  return { status, output: (stdout + stderr).trim() };
}
const changed = (from, to) => ({ 'new.graphql': OLD.replace(from, to) });

test('a breaking change fails, and a dangerous one is only listed', () => {
  expect(check(changed(', height: Int', ''))).toEqual({
    status: 1,
    output: 'Breaking changes: 1\n  Plant.height was removed.\n\nDangerous changes: none',
  });
  expect(check(changed('SUMMER', 'SUMMER, FALL'))).toEqual({
    status: 0,
    output: 'Breaking changes: none\n\nDangerous changes: 1\n  FALL was added to enum type Season.',
  });
});

const OPERATIONS = {
  'ops/a.graphql':
    '{ plants(take: 1, where: { season: SPRING }) { ...Named } }\nmutation Water { water }',
  'ops/deep/b.graphql': 'fragment Named on Plant {\n name }\n{ gone }',
};
const WITH_VARIABLE = {
  'vars/a.graphql': 'query ($where: Filter) { plants(where: $where) { id } }',
};

test.each([
  [', height: Int', '', 'ops', undefined],
  ['take: Int', 'take: Int!', 'ops', undefined],
  [', SUMMER', '', 'ops', undefined],
  [
    'name: String!, ',
    '',
    'ops',
    'ops/deep/b.graphql:2: Cannot query field "name" on type "Plant".',
  ],
  [
    'name: String!',
    'name: String',
    'ops',
    'ops/deep/b.graphql:2: "name" changed type from String! to String.',
  ],
  ['name: String!', 'name: Int!', 'ops', '"name" changed type from String! to Int!.'],
  ['type Mutation { water: Int }', '', 'ops', 'ops/a.graphql:2: The schema has no mutation type.'],
  [', SUMMER', '', 'vars', '$where may be refused: SUMMER was removed from enum type Season.'],
])('with --operations, "%s" changed to "%s" in %s', (from, to, where, reason) => {
  const { status, output } = check(
    { ...OPERATIONS, ...WITH_VARIABLE, ...changed(from, to) },
    '--operations',
    `${where}/**/*.graphql`,
  );
  expect(output).toMatch(/^Breaking changes: 1/);
  expect(output.split('Breaks in')[1]).toContain(reason ?? ': none');
  expect(status).toBe(reason ? 1 : 0);
});

test.each([
  ['a byte-order mark and CRLF', Buffer.from(`\uFEFF${OLD.replaceAll('\n', '\r\n')}`)],
  ['UTF-16', Buffer.from(`\uFEFF${OLD}`, 'utf16le')],
  ['big-endian UTF-16', Buffer.from(`\uFEFF${OLD}`, 'utf16le').swap16()],
  ['Windows-1252', Buffer.from(OLD, 'latin1')],
])('a schema saved with %s is the same schema', (_, bytes) => {
  expect(check({ 'new.graphql': bytes })).toEqual({
    status: 0,
    output: 'Breaking changes: none\n\nDangerous changes: none',
  });
});

test.each([
  [{ 'new.graphql': '\ntype Query {' }, [], 'new.graphql:2: Syntax Error'],
  [{ 'new.graphql': 'type Query { a: Missing }' }, [], 'new.graphql: Unknown type: "Missing".'],
  [{ 'new.graphql': '{ plants { id } }' }, [], 'new.graphql is not a schema'],
  [{}, ['--operations', 'nowhere/*.graphql'], 'No operation was found in nowhere/*.graphql.'],
  [{}, ['--operation', 'x'], 'Did you mean --operations?'],
])('bad input is named, with status 2 (%#)', (files, args, message) => {
  expect(check(files, ...args)).toEqual({ status: 2, output: expect.stringContaining(message) });
});
