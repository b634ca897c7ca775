import { PrismaLibSql } from '@prisma/adapter-libsql';
import { PrismaClient, type Prisma } from '../generated/prisma/client.js';
import { createSeedPassword, DATABASE_FILE } from './files.js';
import { migrate } from './migrate.js';
import { seed } from './seed.js';

export const prisma = new PrismaClient({
  adapter: new PrismaLibSql({ url: `file:${DATABASE_FILE}` }),
});

async function prepare(tx: Prisma.TransactionClient): Promise<void> {
  if ((await migrate(tx)).wasEmpty) await seed(tx, createSeedPassword());
}

// One transaction, so that an interrupted first start leaves no half-made database.
await prisma.$transaction(prepare, { timeout: 60_000 });
