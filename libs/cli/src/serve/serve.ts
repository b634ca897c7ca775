import { basename, join, resolve } from 'node:path';
import { requirePackages } from '../database/packages.js';
import { Notes } from '../draft/notes.js';
import type { Reading } from '../import/formats.js';
import { importFiles } from '../import/import-files.js';
import { isPrismaSchema } from '../import/input-files.js';
import { exitOnSignals, requireFreePort } from '../local-server.js';
import {
  DATABASE_PACKAGES,
  REST_PACKAGES,
  SERVER_PACKAGES,
  UPLOAD_PACKAGES,
} from '../own-package.js';
import { readSchemaFiles, schemaFile, textsOf } from '../schema/schema-files.js';
import { adaptToSqlite } from './for-sqlite.js';
import { progress } from './progress.js';
import { Workspace } from './workspace.js';

export interface ServeOptions extends Reading {
  port: number;
  db?: string;
  simple?: boolean;
  rest?: boolean;
}

export async function serve(
  paths: string[],
  { port, db, simple = false, rest = false, ...reading }: ServeOptions,
): Promise<void> {
  requirePackages('serve', [
    ...DATABASE_PACKAGES,
    ...SERVER_PACKAGES,
    ...(rest ? REST_PACKAGES : []),
  ]);
  await requireFreePort(port);

  const imported =
    reading.from || !paths.every(isPrismaSchema)
      ? await importFiles(paths, 'sqlite', reading)
      : undefined;
  const files = imported
    ? [schemaFile('the imported schema', imported.schema)]
    : paths.flatMap(readSchemaFiles);
  const notes = imported?.draft.notes ?? new Notes();
  adaptToSqlite(files, [...(simple ? ['simple'] : []), ...(rest ? ['rest'] : [])], notes);
  const hasUploads = files.some(({ lines }) =>
    lines.some((line) => /@NestJS\.upload\b/.test(line)),
  );
  if (hasUploads) requirePackages('serve', UPLOAD_PACKAGES);
  notes.print();

  exitOnSignals();
  const workspace = new Workspace();
  // It runs in another process while the rows are loaded, and is waited for below.
  const generating = workspace.generate(files);
  generating.catch(() => undefined);
  const [{ prepareDatabase }, { loadRows }, { startServer }] = await Promise.all([
    import('../database/prepare-database.js'),
    import('../database/load-rows.js'),
    import('./start-server.js'),
  ]);
  const database = db ? resolve(db) : join(workspace.folder, 'data.db');
  const models = imported?.draft.models ?? [];
  const total = models.reduce((sum, { rows = [] }) => sum + rows.length, 0);
  const isNew = await prepareDatabase(db ?? database, textsOf(files), {
    fill: imported && ((path) => loadRows(path, models, imported.naming, progress(total))),
    beforeKeeping: () => generating,
  });

  const title = paths.map((path) => basename(resolve(path))).join(', ');
  const uploads = hasUploads ? `${database}.uploads` : undefined;
  const { url, docs } = await startServer({
    folder: workspace.folder,
    database,
    title,
    port,
    simple,
    uploads,
  });
  const rows = isNew
    ? `Loaded ${total.toLocaleString('en')} rows.`
    : `${db} has its own rows, so those of ${title} were not loaded again.`;
  const kept = db
    ? `Changes are kept in ${db}.`
    : 'Changes are temporary, and are lost when this stops. To keep them, add --db data.db.';
  console.log(
    `${total > 0 ? `${rows}\n` : ''}${kept}\n\nAdmin panel:       ${url}/admin\nAPI and explorer:  ${url}/graphql\n${docs ? `REST routes:       ${url}/${docs}\n` : ''}\nPress Ctrl+C to stop.`,
  );
}
