// Reading the catalogs of PostgreSQL and MariaDB.
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { userInfo } from 'node:os';
import { afterAll, beforeAll, describe, expect, test } from '@jest/globals';
import { findDatabase } from '../../dist/esm/cli/src/introspect/address.js';
import { connect } from '../../dist/esm/cli/src/introspect/connect.js';
import { useCli } from '../support/cli.js';
import { tablesFor } from '../support/ddl.js';
import { startPgBouncer } from '../support/pgbouncer.js';
import { freePort } from '../support/redis.js';
import { createDatabase } from '../support/servers.js';
import { importStored, refusesWrites, useStored } from '../support/stored.js';
import { MYSQL, POSTGRESQL } from '../support/stored-samples.js';

const project = useCli();
const user = `reader_${randomBytes(6).toString('hex')}`;
const changed = (url, parts) => Object.assign(new URL(url), parts).href;
const adapterOf = async (url, access) => (await connect(findDatabase([url]))).adapter(access);

describe('PostgreSQL', () => {
  let read;
  const db = useStored(
    'postgresql',
    `${POSTGRESQL}; CREATE ROLE ${user} LOGIN PASSWORD 'secret';
    GRANT SELECT ON shelves, "ORDER_ITEMS" TO ${user}; GRANT SELECT (id, nick), DELETE ON people TO ${user}`,
    `DROP OWNED BY ${user}; DROP ROLE ${user}`,
  );
  beforeAll(async () => void (read = await importStored(db.url)));

  test("a URL with no user logs in as the system's, though $USER is not set", async () => {
    const { runWith } = project();
    const bare = changed(db.url, { username: '', password: '' });
    const { output } = await runWith({ USER: '', PGUSER: '' }, 'import', bare);
    const isOwn = new URL(db.url).username === userInfo().username;
    expect(output).toMatch(
      isOwn ? 'model OrderItem {' : /model OrderItem \{|the user or the password/,
    );
  });

  test('keys, defaults and native types are carried over', () => {
    expect(read.lines).toEqual(
      expect.arrayContaining([
        'provider = "postgresql"',
        'model OrderItem {',
        'code String @unique(map: "one_code") @default(dbgenerated("gen_random_uuid()")) @db.Uuid',
        'firstName String @map("First Name") @db.VarChar(40)',
        'email String? @unique @db.Citext',
        'nick String?',
        'home String @default("N1") @db.VarChar(8)',
        'createdAt DateTime @default(now()) @map("created_at") @db.Timestamptz(6)',
        'order Int @default(autoincrement())',
        'price Decimal? @default(1.50) @db.Decimal(8, 2)',
        'day DateTime? @default(dbgenerated("CURRENT_DATE")) @db.Date',
        'tags String[] @default([])',
        'mood Mood @default(it_s_so)',
        String.raw`it_s_so @map("it's \"so\"")`,
        'value @map("")',
        'person Person @relation(fields: [personId], references: [id], onDelete: Cascade, onUpdate: NoAction)',
        'buyerPerson Person? @relation("OrderItemBuyerPerson", fields: [buyer], references: [email], onDelete: NoAction, onUpdate: NoAction)',
      ]),
    );
    expect(read.fieldsOf('Person')).toMatchObject({ passport: 'Passport?', twinId: 'Int?' });
    expect(read.fieldsOf('Remark')).toMatchObject({ readingId: 'BigInt?', reading: 'Reading?' });
    expect(read.fieldsOf('Post')).toEqual({ id: 'Int', tags: 'Tag[]', pinneds: 'Pinned[]' });
    expect(read.fieldsOf('Query')).toMatchObject({ user_id: 'Int?', userId: 'Int?', and: 'Int?' });
    expect(read.schema + read.notes).not.toMatch(/readings_2024|_prisma_migrations/);
  });

  test.each([
    'log_lines: is left out: it has no primary key',
    'samples.span: is left out: Prisma has no type for interval.',
    'samples.grid: is left out: Prisma has no type for integer[][].',
    'places: a required column is left out, so no row can be created.',
    'query.c"d, query.__proto__, say "hi": is left out',
    'query.名前: is called mingQian.',
    'people.twin_id: has no relation: it refers to audit.people, which is not read.',
    'audit: is another schema',
  ])('a note says %s', (note) => expect(read.notes).toContain(note));

  test('?schema= chooses the schemas', async () => {
    const both = await importStored(`${db.url}?schema=public,audit`);
    expect(both.fieldsOf('Person').twin).toBe('AuditPerson?');
    expect((await importStored(`${db.url}?schema=audit`)).text).toMatch(
      /schemas = \["audit"\][^]*model Person \{\nid Int @id\n\n@@map\("people"\)\n@@schema\("audit"\)\n\}\n$/,
    );
    await expect(importStored(`${db.url}?schema=nope`)).rejects.toThrow(
      'has no schema "nope". It has: audit, public.',
    );
  });

  test('it can be imported for SQLite', async () => {
    const { schema } = await importStored(`${db.url}?schema=public,audit`, { provider: 'sqlite' });
    expect(await tablesFor(schema)).toMatch(/CREATE TABLE "people" [^]*CREATE TABLE "people2" /);
  });

  test('a user gets the columns and the writes that it has rights to', async () => {
    const url = changed(db.url, { username: user, password: 'secret' });
    const { text, notes, fieldsOf } = await importStored(url, { access: 'write' });
    expect(text).toMatch(/groupBy\)\nmodel Shelf[^]*@@id\(\[room, place\]\)/);
    expect(text).toContain('groupBy, delete, deleteMany)\nmodel Person');
    expect(fieldsOf('Person')).not.toHaveProperty('email');
    expect(fieldsOf('OrderItem').shelf).toBe('Shelf?');
    expect(notes).toMatch(/people\.email, .*samples, .*: is left out: this user may not read it/);
  });

  test("the connection is read-only, whatever the URL's options say", async () => {
    const url = `${db.url}?options=-c%20default_transaction_read_only%3Doff`;
    await refusesWrites(await adapterOf(url, 'read'), 'DELETE FROM labels', /read-only/);
  });

  test('a pooler that cannot be made read-only is imported from, and not served', async () => {
    const pooler = await startPgBouncer(db.url);
    try {
      expect((await importStored(pooler.url)).schema).toBe(read.schema);
      await expect(adapterOf(pooler.url, 'read')).rejects.toThrow(
        "name the database's own address",
      );
    } finally {
      await pooler.stop();
    }
  });

  test('a wrong password is named, and not shown', async () => {
    // The test's server may trust everyone, so this one answers as a stricter one does.
    const fields = Buffer.from(
      'SFATAL\0C28P01\0Mpassword authentication failed for user "ann"\0\0',
    );
    const refusal = Buffer.concat([Buffer.from([69, 0, 0, 0, fields.length + 4]), fields]);
    const server = createServer((socket) => socket.once('data', () => socket.end(refusal)));
    await once(server.listen(0, '127.0.0.1'), 'listening');
    const place = `127.0.0.1:${server.address().port}/shop`;
    await expect(
      importStored(`postgres://ann:hunter2@${place}`).finally(() => server.close()),
    ).rejects.toThrow(
      `Cannot read postgres://${place}: the user or the password is wrong, or missing.`,
    );
  });
});

describe('MariaDB', () => {
  const db = useStored(
    'mysql',
    `${MYSQL} CREATE USER ${user}@'127.0.0.1' IDENTIFIED BY 'p@ss/#1'; GRANT SELECT ON * TO ${user}@'127.0.0.1'`,
    `DROP USER ${user}@'127.0.0.1'`,
  );
  const as = (password) =>
    changed(db.url, { username: user, password: encodeURIComponent(password) }).replace(
      /^\w+/,
      'mysql',
    );

  test('keys, defaults and native types are carried over', async () => {
    const { lines, notes, fieldsOf } = await importStored(db.url);
    expect(lines).toEqual(
      expect.arrayContaining([
        'provider = "mysql"',
        '/// Who works here.',
        'id Int @id @default(autoincrement()) @db.UnsignedInt',
        'code String @id @default(uuid()) @db.Char(36)',
        'bio String? @unique(length: 20, map: "bio_start") @db.Text',
        'flag Boolean @default(true)',
        'one Boolean? @default(true) @db.Bit(1)',
        'born Int? @db.Year',
        String.raw`words String? @default("a\\b 'c'") @db.VarChar(20)`,
        'nothing String? @default("NULL") @db.VarChar(9)',
        'total Int? @default(dbgenerated("(1 + 2)"))',
        `it_s_so @map("it's, (so)")`,
        'shelf Shelf? @relation(fields: [room, place], references: [room, place], onDelete: Cascade, onUpdate: Restrict, map: "items_ibfk_1")',
      ]),
    );
    expect(fieldsOf('Sample')).toMatchObject({ crc: 'BigInt?', doc: 'Json?', bits: 'Bytes?' });
    expect(notes).toContain("samples.picks: is left out: Prisma's adapter misreads a SET");
  });

  test('a user who may only SELECT gets every key, and no write', async () => {
    const { text, fieldsOf } = await importStored(as('p@ss/#1'), { access: 'write' });
    expect(text).toMatch(/groupBy\)\nmodel Shelf[^]*@@id\(\[room, place\]\)/);
    expect(fieldsOf('Item').shelf).toBe('Shelf?');
    expect(fieldsOf('Sample').doc).toBe('Json?');
  });

  test('the connection is read-only', async () => {
    await refusesWrites(await adapterOf(db.url, 'read'), 'DELETE FROM items', /READ ONLY/);
  });

  test('faults in the URL are named', async () => {
    await expect(importStored(as('hunter2'))).rejects.toThrow(
      /^Cannot read mysql:\/\/[^@]+: the user or the password is wrong, or missing\.$/,
    );
    await expect(importStored(changed(db.url, { pathname: '' }))).rejects.toThrow(
      'names no database',
    );
    await expect(importStored(`${db.url}?tls=please`)).rejects.toThrow('tls is not understood');
  });
});

describe.each(['postgresql', 'mysql'])('on %s', (provider) => {
  let empty;
  beforeAll(async () => void (empty = await createDatabase(provider)));
  afterAll(() => empty.drop());

  test('an empty database, an unknown one and a closed port each get their message', async () => {
    await expect(importStored(empty.url)).rejects.toThrow(/ has no tables\.$/);
    await expect(importStored(`${empty.url}_not`)).rejects.toThrow('has no database of that name');
    const closed = changed(empty.url, { hostname: '127.0.0.1', port: await freePort() });
    await expect(importStored(closed)).rejects.toThrow('no server answers there');
  });
});
