import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../../../input/src/input-error.js';
import { configuredSchema } from './configured-schema.js';
import { pathsOf, requireReadable } from './encodings.js';

/** In the order in which Prisma looks. */
const USUAL_PLACES = ['schema.prisma', 'prisma/schema.prisma', 'prisma/schema'];
const CONFIGS = ['prisma.config', '.config/prisma'].flatMap((stem) =>
  ['js', 'ts', 'mjs', 'cjs', 'mts', 'cts'].map((extension) => `${stem}.${extension}`),
);

/** The file or folder that `--schema` names, or else the one that the project's Prisma would use. */
export function findSchema(given: string | undefined, folder = '.'): string | undefined {
  if (given !== undefined) return given;
  const config = CONFIGS.map((name) => join(folder, name)).find((path) => existsSync(path));
  return (
    (config && configuredSchema(config)) ??
    USUAL_PLACES.map((path) => join(folder, path)).find((path) => existsSync(path))
  );
}

export function locateSchema(given: string | undefined): string {
  const path = findSchema(given);
  if (path !== undefined) return path;
  throw new InputError(
    `There is no ${USUAL_PLACES.slice(0, 2).join(' or ')} here. Name the schema with --schema, or make a project with "prisma-nestjs init".`,
  );
}

/** For a command that has Prisma read the files where they lie. */
export function requireSchema(given: string | undefined): string {
  const path = locateSchema(given);
  pathsOf(path).forEach(requireReadable);
  return path;
}
