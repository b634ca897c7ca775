import { join } from 'node:path';
import { mustRun, ROOT } from './prisma-cli.js';
import { startServer } from './server-process.js';

export function buildExample() {
  return mustRun('npm', ['run', 'build:example'], { cwd: ROOT });
}

/** Starts the built example with its database in this folder. */
export function startExample(folder, env = {}) {
  return startServer(process.execPath, ['dist/apps/example/main.js'], {
    cwd: ROOT,
    env: { EXAMPLE_DATABASE: join(folder, 'example.db'), ...env },
  });
}
