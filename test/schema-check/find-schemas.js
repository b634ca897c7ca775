import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { portableSchema } from './portable-schema.js';

const isSchemaFile = (path) => path.endsWith('.prisma');

function readFiles(folder, paths) {
  return Object.fromEntries(paths.map((path) => [path, readFileSync(join(folder, path), 'utf8')]));
}

/** The `previewFeatures` column of a SOURCES.tsv, by its `name` column. */
function listedFeatures(folder) {
  const path = join(folder, 'SOURCES.tsv');
  if (!existsSync(path)) return new Map();
  const [header, ...rows] = readFileSync(path, 'utf8')
    .split(/\r?\n/)
    .map((line) => line.split('\t'));
  const [name, features] = ['name', 'previewFeatures'].map((column) => header.indexOf(column));
  return new Map(rows.map((row) => [row[name], row[features]?.match(/\w+/g) ?? []]));
}

/** The schema in a .prisma file, or in all those under a folder. */
export function readSchema(path) {
  const name = basename(resolve(path), '.prisma');
  const files = statSync(path).isDirectory()
    ? readFiles(path, readdirSync(path, { recursive: true }).filter(isSchemaFile).sort())
    : readFiles(dirname(path), [basename(path)]);
  return { name, ...portableSchema(files, listedFeatures(dirname(path)).get(name)) };
}

/** One schema for each subfolder and each .prisma file. */
export function findSchemas(folder) {
  if (!statSync(folder).isDirectory()) return [readSchema(folder)];
  const schemas = readdirSync(folder)
    .sort()
    .map((name) => join(folder, name))
    .filter((path) => isSchemaFile(path) || statSync(path).isDirectory())
    .map(readSchema)
    .filter(({ files }) => Object.keys(files).length > 0);
  // Several parts with one datasource among them are a single schema in many files.
  const isOne = schemas.length > 1 && schemas.filter(({ provider }) => provider).length === 1;
  return isOne ? [readSchema(folder)] : schemas;
}
