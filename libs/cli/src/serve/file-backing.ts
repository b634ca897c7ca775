// A Prisma schema, or files that can be imported, on a SQLite file that is made for them.
import { basename, join, resolve } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { InputError } from '../../../input/src/input-error.js';
import { isUnmarked } from '../database/file-mark.js';
import { requirePackages } from '../database/packages.js';
import { Notes } from '../draft/notes.js';
import type { Reading } from '../import/formats.js';
import { importFiles, type Imported } from '../import/import-files.js';
import { isPrismaSchema } from '../import/input-files.js';
import { UPLOAD_PACKAGES } from '../own-package.js';
import {
  blocksOf,
  readSchemaFiles,
  schemaFile,
  textsOf,
  type SchemaFile,
} from '../schema/schema-files.js';
import type { Backing } from './backing.js';
import { adaptToSqlite } from './for-sqlite.js';
import { progress } from './progress.js';

export async function fileBacking(
  paths: string[],
  db: string | undefined,
  reading: Reading,
): Promise<Backing> {
  // Rows on their way through outlive a young collection, and V8 would let the heap grow to four times what is in use.
  setFlagsFromString('--heap-growing-percent=30');
  const isHeld = !reading.literal && db !== undefined && isUnmarked(db);
  const imported =
    reading.from || !paths.every(isPrismaSchema)
      ? await importFiles(paths, 'sqlite', isHeld ? { ...reading, literal: true } : reading)
      : undefined;
  const files = imported ? [schemaFile('the imported schema', imported.schema)] : readModels(paths);
  const notes = imported?.draft.notes ?? new Notes();
  if (imported && isHeld)
    notes.add(
      db,
      'was made by an earlier version, another tool or --literal, so the input is read as --literal does.',
    );
  adaptToSqlite(files, notes);
  const hasUploads = files.some(({ lines }) =>
    lines.some((line) => /@NestJS\.upload\b/.test(line)),
  );
  if (hasUploads) requirePackages('serve', UPLOAD_PACKAGES);
  notes.print();

  const title = paths.map((path) => basename(resolve(path))).join(', ');
  return {
    title,
    files,
    async open(folder, generating) {
      const path = db ? resolve(db) : join(folder, 'data.db');
      const { isNew, total } = await makeTables(db ?? path, files, imported, generating);
      const rows = isNew
        ? `Loaded ${total.toLocaleString('en')} rows.`
        : `${db} has its own rows, so those of ${title} were not loaded again.`;
      const kept = db
        ? `Changes are kept in ${db}.`
        : 'Changes are temporary, and are lost when this stops. To keep them, add --db data.db.';
      return {
        adapter: (await import('../database/schema-engine.js')).sqlite(path),
        uploads: hasUploads ? `${path}.uploads` : undefined,
        summary: total > 0 ? [rows, kept] : [kept],
      };
    },
  };
}

function readModels(paths: string[]): SchemaFile[] {
  const files = paths.flatMap(readSchemaFiles);
  if (files.flatMap(blocksOf).some(({ kind }) => kind === 'model' || kind === 'view')) return files;
  throw new InputError(
    `${paths.join(', ')}: there is no model here, so there is nothing to serve. ` +
      `Add one, as in: prisma-nestjs add Post 'title:String!'`,
  );
}

async function makeTables(
  path: string,
  files: SchemaFile[],
  imported: Imported | undefined,
  generating: Promise<void>,
): Promise<{ isNew: boolean; total: number }> {
  const [{ prepareDatabase }, { loadRows }] = await Promise.all([
    import('../database/prepare-database.js'),
    import('../database/load-rows.js'),
  ]);
  const models = imported?.draft.models ?? [];
  const total = models.reduce((sum, { rows }) => sum + (rows?.length ?? 0), 0);
  const isNew = await prepareDatabase(path, textsOf(files), {
    fill:
      imported && ((trial) => loadRows(trial, imported.draft, imported.naming, progress(total))),
    isLiteral: imported?.draft.literal,
    beforeKeeping: () => generating,
  });
  return { isNew, total };
}
