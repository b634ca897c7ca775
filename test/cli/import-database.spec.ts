import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, describe, expect, test } from '@jest/globals';
import { PrismaLibSql } from '@prisma/adapter-libsql';
import { findDatabase } from '../../dist/esm/cli/src/introspect/address.js';
import { connect } from '../../dist/esm/cli/src/introspect/connect.js';
import { useCli } from '../support/cli.js';
import { tablesFor } from '../support/ddl.js';
import { removeFolder, scratchFolder } from '../support/project.js';
import { importStored, refusesWrites } from '../support/stored.js';
import { SQLITE } from '../support/stored-samples.js';

const folder = scratchFolder();
afterAll(() => removeFolder(folder));
const project = useCli();

async function sqliteFile(name, sql) {
  const path = join(folder, name);
  const connection = await new PrismaLibSql({ url: `file:${encodeURIComponent(path)}` }).connect();
  await connection.executeScript(`PRAGMA synchronous = OFF; ${sql}`);
  return { path, connection };
}

const made = async (name, sql) => {
  const { path, connection } = await sqliteFile(name, sql);
  await connection.dispose();
  return path;
};

describe('a SQLite file', () => {
  let path, read;
  beforeAll(async () => {
    // Neither its extension nor the marks in its name matter.
    path = await made('shop #1 100%.json', SQLITE);
    read = await importStored(path, { access: 'read' });
  });

  test('gives init its schema', async () => {
    const { run, folder: home } = project();
    await run('init', '--no-install', '--from', path);
    expect(readFileSync(join(home, 'prisma/schema.prisma'), 'utf8')).toContain('@@map("people")');
  });

  test('gives models with idiomatic names, keys and relations', async () => {
    expect(read.lines).toEqual(
      expect.arrayContaining([
        'model Person {',
        '@@map("people")',
        'id Int @id @default(autoincrement())',
        `firstName String @default("it's") @map("First Name")`,
        'isActive Boolean @default(true) @map("is_active")',
        'nick String?',
        'code String @id',
        '@@id([room, place])',
        'shelf Shelf? @relation(fields: [room, place], references: [room, place], onDelete: NoAction, onUpdate: NoAction)',
        'peopleByReportsToPerson Person[] @relation("PersonReportsToPerson")',
        'view HeadCount {',
        'view Endless {',
      ]),
    );
    expect(read.text).toContain('/// @NestJS.hide(create, update)\nshout String?');
    // One item's owner is missing, which SQLite allows.
    expect(read.text).toMatch(/ownerId Int @map[^]*owner Person\? @relation/);
    expect(await tablesFor(read.schema)).toContain('CREATE TABLE "people"');
  });

  test('says what it leaves out', () => {
    expect(read.notes).toMatch(/^log_lines: is left out: it has no primary key/m);
    expect(read.notes).toContain('texts: is left out: it is a virtual table.');
    expect(read.notes).toContain('stale: is left out: it cannot be read (no such table');
    expect(read.notes).toContain('items.lost_id: has no relation: it refers to gone');
    expect(read.schema + read.notes).not.toContain('texts_');
  });

  test('takes a column for what it holds', async () => {
    expect(read.fieldsOf('Sample')).toEqual({
      id: 'Int',
      big: 'BigInt?',
      halves: 'Float?',
      blanks: 'String?',
      untyped: 'Int?',
      yes: 'String?',
      price: 'Decimal?',
      doc: 'Json?',
      broken: 'String?',
      bytes: 'Bytes?',
      iso: 'DateTime?',
      spaced: 'String?',
      day: 'String?',
      seconds: 'Int?',
      julian: 'Float?',
    });
    expect(read.notes).toContain('samples.spaced, samples.day: its times are not stored as Prisma');
    expect(read.notes).toContain('samples.jumble: is left out: it holds both bytes and numbers.');

    const { fieldsOf, notes } = await importStored(path);
    expect(
      Object.keys(read.fieldsOf('Sample')).filter((name) => !fieldsOf('Sample')[name]),
    ).toEqual(['halves', 'seconds', 'julian']);
    expect(notes).toContain("samples.seconds, samples.julian: is left out: Prisma's adapter");
  });

  test('can be imported for another provider', async () => {
    const { schema, lines, notes } = await importStored(path, { provider: 'postgresql' });
    expect(await tablesFor(schema)).toContain('"id" SERIAL NOT NULL');
    expect(lines).toContain('spaced String?');
    expect(notes).toContain('Person.shout, Sample.spaced: its value came from SQL');
  });

  test('is opened so that SQLite itself refuses a write', async () => {
    const before = readFileSync(path);
    const database = await connect(findDatabase([pathToFileURL(path).href]));
    await refusesWrites(await database.adapter('read'), 'DELETE FROM samples', /READONLY/);
    expect(readFileSync(path).equals(before)).toBe(true);
  });
});

test.each([
  ['milliseconds', '1704164645000', 'DateTime?', 'DateTime?'],
  ['ISO text', "'2024-01-02T03:04:05.000+00:00'", 'DateTime?', 'DateTime?'],
  ['nothing', 'NULL', 'DateTime?', 'DateTime?'],
  ['text with Z', "'2024-01-02T03:04:05.000Z'", 'String?', 'String?'],
  ['seconds', '1704164645', 'Int?', 'String?'],
  ['microseconds', '1704164645000000', 'BigInt?', 'String?'],
])('with times as %s, an empty column follows the others', async (name, value, filled, empty) => {
  const path = await made(
    name,
    `CREATE TABLE t (id INTEGER PRIMARY KEY, filled DATETIME, empty DATETIME); INSERT INTO t VALUES (1, ${value}, NULL)`,
  );
  const { fieldsOf, notes } = await importStored(path, { access: 'read' });
  expect(fieldsOf('T')).toEqual({ id: 'Int', filled, empty });
  expect(notes.includes('unixepoch-ms')).toBe(name === 'milliseconds');
});

test("a table that is still in another program's write-ahead log is read", async () => {
  const { path, connection } = await sqliteFile(
    'open.db',
    'PRAGMA journal_mode = WAL; CREATE TABLE notes (id INTEGER PRIMARY KEY)',
  );
  expect(readFileSync(path).includes('notes')).toBe(false);
  expect((await importStored(path)).lines).toContain('model Note {');
  await connection.dispose();
});

test('a file with no tables, or a damaged one, gets a message', async () => {
  const path = await made('bare.db', 'CREATE TABLE a (b); DROP TABLE a');
  await expect(importStored(path)).rejects.toThrow(`${path} has no tables.`);
  writeFileSync(path, `SQLite format 3\0${'x'.repeat(200)}`);
  await expect(importStored(path)).rejects.toThrow(/^Cannot read .*bare\.db: .*not a database/);
});

test.each([
  [['mongodb+srv://ann:hunter2@127.0.0.1/a'], 'A mongodb+srv:// URL is not supported.'],
  [['jdbc:postgresql://127.0.0.1/a?password=hunter2'], 'A jdbc:postgresql:// URL is not'],
  [['postgres://ann:12/hunter2@127.0.0.1/a'], 'That URL is malformed.'],
  [['postgres://ann:hunter2#@127.0.0.1/a'], 'That URL is malformed.'],
  [['mysql://ann:hunter2%@127.0.0.1/a'], 'That URL is malformed.'],
  [['a.json', 'mysql://ann:hunter2@127.0.0.1/a'], 'mysql://127.0.0.1/a is a database, which is'],
  [['env:NO_SUCH_URL'], 'NO_SUCH_URL is not set'],
  [['missing.sqlite'], 'There is no file missing.sqlite.'],
  [['file:./package.json?mode=rw'], './package.json is not a SQLite database'],
])('%j is refused', (inputs, message) => {
  expect(() => findDatabase(inputs)).toThrow(message);
  expect(() => findDatabase(inputs)).not.toThrow('hunter2');
});

test('import takes the URL from .env, and does not write over its input', async () => {
  const { run, folder: cwd } = project({ '.env': 'DATABASE_URL="file:./dev.db"\n' });
  writeFileSync(
    join(cwd, 'dev.db'),
    readFileSync(await made('dev.db', 'CREATE TABLE notes (id INTEGER PRIMARY KEY)')),
  );
  expect((await run('import', 'env:DATABASE_URL')).stdout).toContain('model Note {');
  const refused = await run('import', 'env:DATABASE_URL', '--out', 'dev.db', '--force');
  expect(refused.output).toContain('dev.db is an input');
  expect(readdirSync(cwd).sort()).toEqual(['.env', 'dev.db']);
});

test.each([
  [['a.json', '--write'], '--write is for a database.'],
  [['postgres://ann:hunter2@127.0.0.1/a', '--db', 'a.db'], '--db keeps the rows of files'],
  [['postgres://ann:hunter2@127.0.0.1/a', '--from', 'json'], '--from is for files'],
  [['a.json', '--db', 'postgres://ann:hunter2@127.0.0.1/a'], '--db takes the path'],
  [['a.json', '--url=postgres://ann:hunter2@127.0.0.1/a'], 'postgres://ann:***@127.0.0.1/a'],
  [['empty.prisma', '--port', '0'], 'empty.prisma: there is no model here'],
])('serve %j is refused', async (args, message) => {
  const { run } = project({ 'empty.prisma': 'enum Size {\n  big\n}\n' });
  const { code, output } = await run('serve', ...args);
  expect([code, output]).toEqual([2, expect.stringContaining(message)]);
  expect(output).not.toContain('hunter2');
});
