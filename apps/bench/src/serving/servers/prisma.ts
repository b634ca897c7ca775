// The client is generated as the benchmark runs, so the little that is used of it is typed here.
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { PrismaPg } from '@prisma/adapter-pg';
import type { Launch } from './launch.js';

type Relation = 'albums' | 'artist' | 'tracks' | 'album' | 'genre';
type Fluent = Promise<object | null> & Record<Relation, (args?: object) => Promise<unknown>>;

interface Delegate {
  findUnique(args: object): Fluent;
  findMany(args: object): Promise<object[]>;
  create(args: object): Promise<object>;
}

export interface Client extends Record<'artist' | 'album' | 'genre' | 'track', Delegate> {
  $queryRaw: unknown;
}

export function importGenerated<Module>({ project }: Launch, path: string): Promise<Module> {
  return import(pathToFileURL(join(project, path)).href) as Promise<Module>;
}

export async function connect(launch: Launch): Promise<Client> {
  const { PrismaClient } = await importGenerated<{
    PrismaClient: new (options: object) => Client;
  }>(launch, 'client/client.js');
  // Idle connections are kept, or each turn would begin by opening them again.
  const adapter = new PrismaPg({ connectionString: launch.databaseUrl, idleTimeoutMillis: 0 });
  return new PrismaClient({ adapter });
}
