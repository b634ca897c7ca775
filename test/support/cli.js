import { join } from 'node:path';
import { afterAll, afterEach } from '@jest/globals';
import { graphqlClient } from './client.js';
import { ROOT, run, writeFiles } from './prisma-cli.js';
import { removeFolder, scratchFolder } from './project.js';
import { startServer } from './server-process.js';

const BIN = join(ROOT, 'bin/prisma-nestjs.js');

/** Gives a new folder with these files, and the executable as run in it. Servers stop after each test. */
export function useCli() {
  const [folders, servers] = [[], []];
  afterEach(() => Promise.all(servers.splice(0).map((server) => server.stop())));
  afterAll(() => folders.forEach(removeFolder));
  return (files = {}) => {
    const folder = scratchFolder();
    folders.push(folder);
    writeFiles(folder, files);
    const runWith = (env, ...args) =>
      run(process.execPath, [BIN, ...args], { cwd: folder, env: { ...process.env, ...env } });
    return {
      folder,
      runWith,
      run: (...args) => runWith({}, ...args),
      async serve(...args) {
        const server = await startServer(process.execPath, [BIN, 'serve', '--port', '0', ...args], {
          cwd: folder,
        });
        servers.push(server);
        return { ...server, ...graphqlClient(server.url) };
      },
    };
  };
}
