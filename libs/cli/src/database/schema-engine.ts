// Prisma's schema engine in WebAssembly. The native one is a download from outside npm.
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { stripVTControlCharacters } from 'node:util';
import { PrismaLibSql } from '@prisma/adapter-libsql';
import { bindMigrationAwareSqlAdapterFactory } from '@prisma/driver-adapter-utils';
import type { SchemaEngine, SchemaPushOutput } from '@prisma/schema-engine-wasm';
import { InputError } from '../../../input/src/input-error.js';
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
  // It sets timeouts of a minute and never clears them, which would keep the process alive that long.
  const timers = Object.keys(glue)
    .filter((name) => name.startsWith('__wbg_setTimeout_'))
    .map((name) => [name, (run: () => void, ms: number) => setTimeout(run, ms).unref()] as const);
  const imports = { './schema_engine_bg.js': { ...glue, ...Object.fromEntries(timers) } };
  const { exports } = (await wasm.instantiate(bytes, imports)).instance;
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
  const files = [...schema].map(([name, content]) => ({ path: name, content }));
  try {
    const engine = await Engine.new({ datamodels: [...schema] }, () => undefined, adapter);
    return await engine.schemaPush({
      force: true,
      schema: { files },
      filters: { externalTables: [], externalEnums: [] },
    });
  } catch (error) {
    // A fault in the schema comes with its place, and has nothing to do with the data.
    const text = stripVTControlCharacters(String((error as Error).message)).trim();
    throw /^ +--> /m.test(text) ? new InputError(text) : error;
  }
}
