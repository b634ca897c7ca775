import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { PrismaLibSql } from '@prisma/adapter-libsql';
import type { Connection, Engine } from './engine.js';

async function create(server: string): Promise<Connection> {
  const folder = mkdtempSync(join(server, 'bench-'));
  const url = `file:${join(folder, 'music.db')}`;
  const adapter = await new PrismaLibSql({ url }).connect();
  await adapter.executeScript('PRAGMA journal_mode = WAL');
  return {
    url,
    run: (sql) => adapter.executeScript(sql),
    drop: () => adapter.dispose().finally(() => rmSync(folder, { recursive: true })),
  };
}

export const sqlite: Engine = {
  label: 'SQLite',
  provider: 'sqlite',
  server: tmpdir(),
  create,
  idType: 'integer PRIMARY KEY AUTOINCREMENT',
  textType: 'text',
  timeType: 'datetime',
  // As the adapter writes it, since times are compared as text.
  time: (value) => value.toISOString().replace('Z', '+00:00'),
  foreignKeys: 'withTable',
  restartIds: (table, next) =>
    `UPDATE sqlite_sequence SET seq = ${next - 1} WHERE name = '${table}'`,
  analyze: (table) => `ANALYZE ${table}`,
  series: (last) =>
    `(WITH RECURSIVE s(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM s WHERE n < ${last}) SELECT n FROM s)`,
  padded: (integer, width) => `printf('%0${width}d', ${integer})`,
};
