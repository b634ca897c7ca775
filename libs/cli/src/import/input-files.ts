// Which files the paths on a command line stand for.
import { readdirSync, statSync } from 'node:fs';
import { join, sep } from 'node:path';
import { InputError } from '../../../input/src/input-error.js';
import { reading } from '../../../input/src/read-text.js';
import type { Notes } from '../draft/notes.js';

const IMPORTED = /\.(csv|tsv|tab|jsonl|ndjson|json)$/i;
/** Hidden files, Excel's lock files, and a project's own settings. */
const PASSED_OVER = /^(\.|~\$|(package(-lock)?|[tj]sconfig(\..+)?|nest-cli)\.json$|node_modules$)/i;

const isFolder = (path: string): boolean =>
  reading(path, () => statSync(path, { throwIfNoEntry: false })?.isDirectory() === true);

/** Whether a path is a Prisma schema, in one file or a folder of them, and so needs no import. */
export function isPrismaSchema(path: string): boolean {
  if (!isFolder(path)) return /\.prisma$/i.test(path);
  return reading(path, () => readdirSync(path, { recursive: true, encoding: 'utf8' })).some(
    (name) => name.endsWith('.prisma') && !name.split(sep).includes('node_modules'),
  );
}

/** A folder stands for its Data Package, or else for its files of rows. */
export function filesAt(path: string, notes: Notes): string[] {
  if (!isFolder(path)) return [path];
  const names = reading(path, () => readdirSync(path))
    .filter((name) => !PASSED_OVER.test(name))
    .sort();
  if (names.includes('datapackage.json')) return [join(path, 'datapackage.json')];
  const taken = names.filter((name) => IMPORTED.test(name) && !isFolder(join(path, name)));
  if (taken.length === 0)
    throw new InputError(`${path} holds no CSV, TSV, JSON Lines or JSON file to import.`);
  for (const name of names.filter((item) => !taken.includes(item)))
    notes.add(name, `is no CSV, TSV, JSON Lines or JSON file, and is left out.`);
  return taken.map((name) => join(path, name));
}
