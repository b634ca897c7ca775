import { mkdirSync, rmSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { mustRun, ROOT } from './prisma-cli.js';
import { startServer } from './server-process.js';

const LOCK = join(ROOT, '.tmp/example-build');
/** Milliseconds after which a lock is taken to be that of a run which was killed. */
const STALE = 90_000;

/** One test file at a time, since Prisma empties the client's folder that another may be compiling. */
export async function buildExample() {
  while (!takeLock()) await setTimeout(100);
  try {
    await mustRun('npm', ['run', 'build:example'], { cwd: ROOT });
  } finally {
    rmSync(LOCK, { recursive: true, force: true });
  }
}

function takeLock() {
  mkdirSync(dirname(LOCK), { recursive: true });
  if (Date.now() - statSync(LOCK, { throwIfNoEntry: false })?.mtimeMs > STALE)
    rmSync(LOCK, { recursive: true, force: true });
  try {
    mkdirSync(LOCK);
    return true;
  } catch (error) {
    if (error.code === 'EEXIST') return false;
    throw error;
  }
}

/** Starts the built example with its database in this folder. */
export function startExample(folder, env = {}) {
  return startServer(process.execPath, ['dist/apps/example/main.js'], {
    cwd: ROOT,
    env: { EXAMPLE_DATABASE: join(folder, 'example.db'), ...env },
  });
}
