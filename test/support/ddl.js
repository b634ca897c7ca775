// The SQL that makes a schema's tables, from Prisma's WebAssembly engine: the native one is a download.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { PrismaLibSql } from '@prisma/adapter-libsql';
import { bindMigrationAwareSqlAdapterFactory } from '@prisma/driver-adapter-utils';
import * as engine from '@prisma/schema-engine-wasm/schema_engine_bg';

const glue = createRequire(import.meta.url).resolve('@prisma/schema-engine-wasm/schema_engine_bg');
const wasm = new WebAssembly.Module(readFileSync(glue.replace(/\.js$/, '.wasm')));
const { exports } = new WebAssembly.Instance(wasm, { './schema_engine_bg.js': engine });
engine.__wbg_set_wasm(exports);
exports.__wbindgen_start();

export async function tablesFor(schema) {
  if (/provider\s*=\s*"mysql"/.test(schema)) {
    const portable = schema
      .replace('"mysql"', '"postgresql"')
      .replace(/@db\.VarBinary\(\d+\)/g, '');
    return toMariaDb(await tablesFor(portable));
  }
  const adapter = bindMigrationAwareSqlAdapterFactory(new PrismaLibSql({ url: ':memory:' }));
  const instance = await engine.SchemaEngine.new(
    { datamodels: [['schema.prisma', schema]] },
    () => {},
    adapter,
  );
  const { stdout } = await instance.diff({
    from: { tag: 'empty' },
    to: { tag: 'schemaDatamodel', files: [{ path: 'schema.prisma', content: schema }] },
    script: true,
    exitCode: null,
    filters: { externalTables: [], externalEnums: [] },
  });
  return stdout;
}

/** The engine knows no MySQL. This respells its PostgreSQL with the column types that Prisma would choose. */
function toMariaDb(sql) {
  const enums = new Map(
    [...sql.matchAll(/CREATE TYPE (".+?") AS ENUM (\(.+\));/g)].map(([, name, values]) => [
      name,
      `ENUM${values}`,
    ]),
  );
  const types = {
    TEXT: 'VARCHAR(191)',
    SERIAL: 'INTEGER AUTO_INCREMENT',
    'TIMESTAMP(3)': 'DATETIME(3)',
    BYTEA: 'VARBINARY(191)',
    JSONB: 'JSON',
  };
  return sql
    .replace(/^CREATE (TYPE|SCHEMA) .*$/gm, '')
    .replace(
      /^( {4}".+?") ("[^"]+"|[A-Z]+(?:\(3\))?)/gm,
      (_, column, type) => `${column} ${enums.get(type) ?? types[type] ?? type}`,
    )
    .replaceAll('CURRENT_TIMESTAMP', 'CURRENT_TIMESTAMP(3)')
    .replaceAll('"', '`');
}
