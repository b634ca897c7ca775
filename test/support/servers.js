// Makes and drops databases, and gives the Prisma adapter for each.
import { randomBytes } from 'node:crypto';
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir, userInfo } from 'node:os';
import { join } from 'node:path';

const POSTGRES_URL =
  process.env.TEST_POSTGRES_URL ?? `postgresql://${userInfo().username}@127.0.0.1:5432/postgres`;
const MYSQL_URL = process.env.TEST_MYSQL_URL ?? 'mariadb://root@127.0.0.1:3306/';
// In memory where there is such a folder, since SQLite waits for the disk at each commit.
const SQLITE_FOLDER = existsSync('/dev/shm') ? '/dev/shm' : tmpdir();

function urlOf(server, database) {
  return Object.assign(new URL(server), { pathname: `/${database}` }).href;
}

async function sqlite() {
  const { PrismaLibSql } = await import('@prisma/adapter-libsql');
  const folder = mkdtempSync(join(SQLITE_FOLDER, 'prisma-nestjs-'));
  const url = `file:${join(folder, 'test.db')}`;
  return {
    url,
    adapter: () => new PrismaLibSql({ url, intMode: 'bigint' }),
    async script(sql) {
      const connection = await new PrismaLibSql({ url }).connect();
      await connection.executeScript(sql);
      await connection.dispose();
    },
    drop: () => rmSync(folder, { recursive: true, force: true }),
  };
}

async function postgresql(name) {
  const [{ PrismaPg }, { default: pg }] = [await import('@prisma/adapter-pg'), await import('pg')];
  const script = async (connectionString, sql) => {
    const client = new pg.Client({ connectionString });
    await client.connect();
    return client.query(sql).finally(() => client.end());
  };
  const url = urlOf(POSTGRES_URL, name);
  await script(POSTGRES_URL, `CREATE DATABASE ${name}`);
  return {
    url,
    adapter: (connectionString = url, options = undefined) =>
      new PrismaPg({ connectionString }, options),
    script: (sql) => script(url, sql),
    drop: () => script(POSTGRES_URL, `DROP DATABASE ${name} WITH (FORCE)`),
  };
}

async function mysql(name) {
  const [{ PrismaMariaDb }, mariadb] = [
    await import('@prisma/adapter-mariadb'),
    await import('mariadb'),
  ];
  const script = async (address, sql) => {
    const connection = await mariadb.createConnection(`${address}?multipleStatements=true`);
    return connection.query(sql).finally(() => connection.end());
  };
  const url = urlOf(MYSQL_URL, name);
  await script(
    urlOf(MYSQL_URL, 'mysql'),
    `CREATE DATABASE ${name} CHARACTER SET utf8mb4 COLLATE utf8mb4_unicode_ci`,
  );
  return {
    url,
    adapter: (address = url) => new PrismaMariaDb(address),
    script: (sql) => script(url, sql),
    drop: () => script(url, `DROP DATABASE ${name}`),
  };
}

export function createDatabase(provider) {
  return { sqlite, postgresql, mysql }[provider](`prisma_nestjs_${randomBytes(6).toString('hex')}`);
}

/** For a process that was handed the URL of a SQLite or PostgreSQL database made here. */
export async function adapterFor(provider, url) {
  if (provider === 'sqlite')
    return new (await import('@prisma/adapter-libsql')).PrismaLibSql({ url, intMode: 'bigint' });
  return new (await import('@prisma/adapter-pg')).PrismaPg({ connectionString: url });
}
