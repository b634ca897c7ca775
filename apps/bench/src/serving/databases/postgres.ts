import { randomUUID } from 'node:crypto';
import pg from 'pg';
import type { Connection, Engine } from './engine.js';

async function create(server: string): Promise<Connection> {
  const name = `bench_${randomUUID().replaceAll('-', '')}`;
  const url = Object.assign(new URL(server), { pathname: name }).href;
  const [admin, client] = [new pg.Client(server), new pg.Client(url)];
  const drop = async (): Promise<void> => {
    await client.end();
    await admin.query(`DROP DATABASE IF EXISTS ${name} WITH (FORCE)`).finally(() => admin.end());
  };
  await admin.connect();
  try {
    await admin.query(`CREATE DATABASE ${name}`);
    // Otherwise the create would time the disk.
    await admin.query(`ALTER DATABASE ${name} SET synchronous_commit = off`);
    await client.connect();
  } catch (error) {
    await drop();
    throw error;
  }
  return { url, run: (sql) => client.query(sql), drop };
}

export const postgres: Engine = {
  label: 'PostgreSQL',
  provider: 'postgresql',
  server: 'postgresql://postgres@127.0.0.1:5432/postgres',
  create,
  idType: 'serial PRIMARY KEY',
  textType: 'text',
  timeType: 'timestamp(3)',
  time: (value) => value.toISOString(),
  foreignKeys: 'afterRows',
  restartIds: (table, next) => `ALTER SEQUENCE ${table}_id_seq RESTART ${next}`,
  analyze: (table) => `VACUUM ANALYZE ${table}`,
  vacuum: (table) => `VACUUM ${table}`,
  series: (last) => `generate_series(1, ${last}) n`,
  padded: (integer, width) => `lpad((${integer})::text, ${width}, '0')`,
};
