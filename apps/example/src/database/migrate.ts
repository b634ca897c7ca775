// A real app runs `prisma migrate deploy`. That downloads a native engine, which the example
// does without, so it applies the same files itself.
import { readdirSync, readFileSync } from 'node:fs';
import type { Prisma } from '../generated/prisma/client.js';

const FOLDER = 'prisma/migrations';

/** Applies the migrations that the database has not had. SQLite's user_version counts them. */
export async function migrate(db: Prisma.TransactionClient): Promise<{ wasEmpty: boolean }> {
  const [state] = await db.$queryRaw<{ user_version: bigint }[]>`PRAGMA user_version`;
  const applied = Number(state?.user_version);
  const migrations = readdirSync(FOLDER)
    .filter((name) => /^\d/.test(name))
    .sort();

  for (const [index, name] of migrations.entries()) {
    if (index < applied) continue;
    const statements = readFileSync(`${FOLDER}/${name}/migration.sql`, 'utf8').split(/;\s*$/m);
    for (const statement of statements.filter((text) => text.trim()))
      await db.$executeRawUnsafe(statement);
    await db.$executeRawUnsafe(`PRAGMA user_version = ${index + 1}`);
  }
  return { wasEmpty: applied === 0 };
}
