import { randomUUID } from 'node:crypto';
import { createConnection } from 'mariadb';
import type { Connection, Engine } from './engine.js';

async function create(server: string): Promise<Connection> {
  const name = `bench_${randomUUID().replaceAll('-', '')}`;
  const connection = await createConnection(server);
  const drop = (): Promise<void> =>
    connection.query<void>(`DROP DATABASE IF EXISTS ${name}`).finally(() => connection.end());
  try {
    // The collation of the tables that Prisma makes.
    await connection.query(`CREATE DATABASE ${name} COLLATE utf8mb4_unicode_ci`);
    await connection.query(`USE ${name}`);
  } catch (error) {
    await drop();
    throw error;
  }
  const url = Object.assign(new URL(server), { pathname: name }).href;
  return { url, run: (sql) => connection.query(sql), drop };
}

export const mariadb: Engine = {
  label: 'MariaDB',
  provider: 'mysql',
  server: 'mariadb://root@127.0.0.1:3306/mysql',
  create,
  idType: 'int PRIMARY KEY AUTO_INCREMENT',
  textType: 'varchar(255)',
  timeType: 'datetime(3)',
  time: (value) => value.toISOString().slice(0, -1),
  hasEscapes: true,
  foreignKeys: 'afterIndexes',
  restartIds: (table, next) => `ALTER TABLE ${table} AUTO_INCREMENT = ${next}`,
  analyze: (table) => `ANALYZE TABLE ${table}`,
  series: (last) => `(SELECT seq AS n FROM seq_1_to_${last}) series`,
  padded: (integer, width) => `lpad(${integer}, ${width}, '0')`,
};
