import { InputError } from '../../../input/src/input-error.js';
import { DATABASE_PACKAGES } from '../own-package.js';
import {
  blocksOf,
  readSchemaFiles,
  requireSchema,
  setting,
  textsOf,
} from '../schema/schema-files.js';
import { generate } from './generate.js';
import { requirePackages } from './packages.js';

/** `prisma generate` and `prisma db push`, for SQLite, with nothing to download. */
export async function sync({ schema: given, db }: { schema?: string; db: string }): Promise<void> {
  requirePackages('sync', DATABASE_PACKAGES);
  const schema = requireSchema(given);
  const files = readSchemaFiles(schema);
  const provider = setting(
    files.flatMap(blocksOf).find(({ kind }) => kind === 'datasource'),
    'provider',
  );
  if (provider !== 'sqlite')
    throw new InputError(
      `"sync" is for SQLite, and ${schema} is for ${provider ?? 'no database'}. Use "prisma migrate dev" and "prisma generate".`,
    );
  const { prepareDatabase } = await import('./prepare-database.js');
  await prepareDatabase(db, textsOf(files), {
    beforeKeeping: () => generate(schema, process.cwd()),
  });
}
