// From files of any known format to a Prisma schema.
import { basename } from 'node:path';
import { InputError } from '../../../input/src/input-error.js';
import { Draft, type Provider } from '../draft/draft.js';
import type { Naming } from '../draft/name-draft.js';
import { printSchema, settle } from '../draft/print-schema.js';
import { csvTable } from './data/csv-table.js';
import { importData } from './data/import-data.js';
import { jsonLinesTable } from './data/json-lines-table.js';
import { jsonTables } from './data/json-tables.js';
import type { Table } from './data/table.js';
import { detectStream, detectWhole } from './detect-format.js';
import type { Format, Reading } from './formats.js';
import { InputFile } from './input-file.js';
import { filesAt } from './input-files.js';
import { Source } from './source.js';

type Importer = (draft: Draft, sources: Source[]) => void;

/** Of the formats that describe rows. Each is loaded when it is needed, with its parser. */
const IMPORTERS: Record<Exclude<Format, 'csv' | 'jsonl' | 'json'>, () => Promise<Importer>> = {
  'json-schema': async () => (await import('./json-schema/import-json-schema.js')).importJsonSchema,
  openapi: async () => (await import('./json-schema/import-json-schema.js')).importJsonSchema,
  'table-schema': async () => (await import('./import-table-schema.js')).importTableSchema,
  graphql: async () => (await import('./import-graphql.js')).importGraphql,
  typescript: async () => (await import('./typescript/import-typescript.js')).importTypeScript,
};

export interface Imported {
  schema: string;
  draft: Draft;
  naming: Naming;
}

export async function importFiles(
  paths: string[],
  provider: Provider,
  reading: Reading = {},
): Promise<Imported> {
  const draft = new Draft(reading.literal);
  // Files of rows are read together, and so are those of one other format, since they may refer to each other.
  const tables: Table[] = [];
  const groups = new Map<Importer, Source[]>();
  const importRows: Importer = () => importData(draft, tables, reading);
  for (const path of new Set(paths.flatMap((item) => filesAt(item, draft.notes)))) {
    const file = new InputFile(path, reading, draft.notes);
    const known =
      reading.from ?? (basename(path) === 'datapackage.json' ? 'table-schema' : detectStream(file));
    if (known === 'csv' || known === 'jsonl') {
      tables.push(known === 'csv' ? csvTable(file) : jsonLinesTable(file));
      groups.set(importRows, []);
      continue;
    }
    const source = new Source(file);
    const format = known ?? detectWhole(source);
    if (format === 'json') tables.push(...jsonTables(draft, source));
    const importer = format === 'json' ? importRows : await IMPORTERS[format]();
    groups.set(importer, [...(groups.get(importer) ?? []), source]);
  }
  for (const [importer, sources] of groups) importer(draft, sources);
  if (draft.models.length === 0)
    throw new InputError(
      [`${paths.join(', ')}: nothing here describes a model.`, ...draft.notes.lines].join('\n'),
    );
  const naming = settle(draft, provider);
  return { schema: printSchema(draft, naming, provider), draft, naming };
}
