// PostGraphile on its own server, with plain lists wherever a shape asks for no connection.
import { createServer, type Server } from 'node:http';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { countInPg } from './count-sql.js';
import { POOL_SIZE, type Start } from './launch.js';
import { listen } from './listen.js';

type Factory = (options: object) => unknown;
interface Instance {
  createServ(server: unknown): { addTo(server: Server): Promise<void> };
  getSchema(): Promise<unknown>;
}

const requirePeer = createRequire(join(import.meta.dirname, '../../../postgraphile/'));

function peer(path: string, name: string): Factory {
  return (requirePeer(path) as Record<string, Factory>)[name]!;
}

export const start: Start = async ({ databaseUrl }) => {
  const pg = requirePeer('pg') as typeof import('pg').default;
  countInPg(pg);
  const pool = new pg.Pool({
    connectionString: databaseUrl,
    max: POOL_SIZE,
    idleTimeoutMillis: 0,
    // As PostGraphile advises.
    options: '-c jit=off',
  });
  const makeV4Preset = peer('postgraphile/presets/v4', 'makeV4Preset');
  const makePgService = peer('postgraphile/adaptors/pg', 'makePgService');
  const postgraphile = peer('postgraphile', 'postgraphile');
  const instance = postgraphile({
    extends: [
      peer('postgraphile/presets/amber', 'PostGraphileAmberPreset'),
      makeV4Preset({ simpleCollections: 'both' }),
      peer('postgraphile-plugin-connection-filter', 'PostGraphileConnectionFilterPreset'),
    ],
    schema: { connectionFilterRelations: true },
    pgServices: [makePgService({ pool, schemas: ['public'], pubsub: false })],
  }) as Instance;
  await instance.getSchema();
  const server = createServer();
  await instance.createServ(peer('postgraphile/grafserv/node', 'grafserv')).addTo(server);
  return listen(server);
};
