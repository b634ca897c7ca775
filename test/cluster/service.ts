import { join } from 'node:path';
import { afterAll, beforeAll, expect } from '@jest/globals';
import { graphqlClient } from '../support/client.js';
import { openDatabase } from '../support/database.js';
import { generateFixture } from '../support/fixture.js';
import { ROOT } from '../support/prisma-cli.js';
import { removeFolder, scratchFolder, typeCheck } from '../support/project.js';
import { startServer } from '../support/server-process.js';

/** A compiled project with a PostgreSQL database, whose `start` gives one more server process. */
export function useService(models, options) {
  const folder = scratchFolder();
  const servers = [];
  const service = {
    async start(env) {
      const args = [join(ROOT, 'test/cluster/server.js'), folder, service.server.url];
      const server = await startServer(process.execPath, args, { env });
      servers.push(server);
      const statements = async () => (await fetch(new URL('/statements', server.url))).json();
      return { ...server, ...graphqlClient(server.url), statements };
    },
  };
  beforeAll(async () => {
    await generateFixture(folder, models, { provider: 'postgresql', options });
    expect(await typeCheck(folder, ['fixture.ts'], { outDir: 'dist', rootDir: '.' })).toBe('');
    Object.assign(service, await openDatabase((await import(join(folder, 'fixture.ts'))).fixture));
  }, 180_000);
  afterAll(async () => {
    await Promise.all(servers.map((server) => server.stop()));
    await service.close?.();
    removeFolder(folder);
  });
  return service;
}
