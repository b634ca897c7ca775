// Prisma's schema engine in WebAssembly. The native one is a download from outside npm.
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { PrismaLibSql } from '@prisma/adapter-libsql';
import { bindMigrationAwareSqlAdapterFactory } from '@prisma/driver-adapter-utils';
import type { SchemaEngine, SchemaPushOutput } from '@prisma/schema-engine-wasm';
import type { Files } from '../file-changes.js';

/** Not a literal: the package's entry imports its WebAssembly in a way that Node needs a flag for. */
const GLUE: string = '@prisma/schema-engine-wasm/schema_engine_bg';

interface Glue {
  SchemaEngine: typeof SchemaEngine;
  __wbg_set_wasm(exports: object): void;
}

/** Node has it, and its types come only with the DOM's. */
const { WebAssembly: wasm } = globalThis as unknown as {
  WebAssembly: {
    instantiate(
      bytes: Buffer,
      imports: object,
    ): Promise<{ instance: { exports: { __wbindgen_start(): void } } }>;
  };
};

let loaded: Promise<Glue> | undefined;

async function load(): Promise<Glue> {
  const glue = (await import(GLUE)) as Glue;
  const bytes = readFileSync(fileURLToPath(import.meta.resolve(GLUE)).replace(/\.js$/, '.wasm'));
  const { exports } = (await wasm.instantiate(bytes, { './schema_engine_bg.js': glue })).instance;
  glue.__wbg_set_wasm(exports);
  exports.__wbindgen_start();
  return glue;
}

export function sqlite(path: string): PrismaLibSql {
  // libSQL reads its address as a URL, and would throw on an integer above 2^53.
  return new PrismaLibSql({
    url: `file:${path.replace(/[%?#]/g, encodeURIComponent)}`,
    intMode: 'bigint',
  });
}

/** Changes the tables to match the schema, whatever that loses. */
export async function pushSchema(path: string, schema: Files): Promise<SchemaPushOutput> {
  const { SchemaEngine: Engine } = await (loaded ??= load());
  const adapter = bindMigrationAwareSqlAdapterFactory(sqlite(path));
  const engine = await Engine.new({ datamodels: [...schema] }, () => undefined, adapter);
  const files = [...schema].map(([name, content]) => ({ path: name, content }));
  return engine.schemaPush({
    force: true,
    schema: { files },
    filters: { externalTables: [], externalEnums: [] },
  });
}
