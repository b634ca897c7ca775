// PostGraphile on its own server, with plain lists in place of connections.
import { createServer, type Server } from 'node:http';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import type { Start } from './launch.js';
import { listen } from './listen.js';

type Factory = (options: object) => unknown;
interface Instance {
  createServ(server: unknown): { addTo(server: Server): Promise<void> };
  getSchema(): Promise<unknown>;
}

export const requirePeer = createRequire(join(import.meta.dirname, '../../../postgraphile/'));

function peer(path: string, name: string): Factory {
  return (requirePeer(path) as Record<string, Factory>)[name]!;
}

export const start: Start = async ({ databaseUrl }) => {
  const { Pool } = requirePeer('pg') as typeof import('pg');
  const pool = new Pool({ connectionString: databaseUrl, idleTimeoutMillis: 0 });
  const makeV4Preset = peer('postgraphile/presets/v4', 'makeV4Preset');
  const makePgService = peer('postgraphile/adaptors/pg', 'makePgService');
  const postgraphile = peer('postgraphile', 'postgraphile');
  const instance = postgraphile({
    extends: [
      peer('postgraphile/presets/amber', 'PostGraphileAmberPreset'),
      makeV4Preset({ simpleCollections: 'only' }),
    ],
    pgServices: [makePgService({ pool, schemas: ['public'], pubsub: false })],
  }) as Instance;
  await instance.getSchema();
  const server = createServer();
  await instance.createServ(peer('postgraphile/grafserv/node', 'grafserv')).addTo(server);
  return listen(server);
};
