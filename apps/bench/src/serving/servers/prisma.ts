// The client is generated as the benchmark runs, so the little that is used of it is typed here.
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { countInAdapter, countInPg } from './count-sql.js';
import { POOL_SIZE, type Launch } from './launch.js';

export type Delegate = Record<
  'findUnique' | 'findMany' | 'create',
  (args: object) => Promise<unknown>
>;

export interface Client extends Record<
  'artist' | 'genre' | 'track' | 'customer' | 'invoice',
  Delegate
> {
  $extends(extension: object): Client;
}

export type NameStatement = (query: { sql: string }) => string;

export function importGenerated<Module>({ project }: Launch, path: string): Promise<Module> {
  return import(pathToFileURL(join(project, path)).href) as Promise<Module>;
}

export async function connect(launch: Launch, nameStatement?: NameStatement): Promise<Client> {
  const { PrismaClient } = await importGenerated<{
    PrismaClient: new (options: object) => Client;
  }>(launch, 'client/client.js');
  return new PrismaClient({ adapter: await openAdapter(launch, nameStatement) });
}

async function openAdapter(
  { provider, databaseUrl: url }: Launch,
  statementNameGenerator?: NameStatement,
): Promise<object> {
  if (provider === 'sqlite') {
    const { PrismaLibSql } = await import('@prisma/adapter-libsql');
    return countInAdapter(new PrismaLibSql({ url }));
  }
  if (provider === 'mysql') {
    const { PrismaMariaDb } = await import('@prisma/adapter-mariadb');
    const withPool = new URL(url);
    withPool.searchParams.set('connectionLimit', String(POOL_SIZE));
    return countInAdapter(new PrismaMariaDb(withPool.href));
  }
  const { PrismaPg } = await import('@prisma/adapter-pg');
  countInPg((await import('pg')).default);
  // Idle connections are kept, or each turn would begin by opening them again.
  const pool = { connectionString: url, max: POOL_SIZE, idleTimeoutMillis: 0 };
  return new PrismaPg(pool, { statementNameGenerator });
}
