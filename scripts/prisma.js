// Runs the Prisma CLI without its native schema engine, which it would otherwise download at
// every start. Generating never uses that engine, so any executable can stand in for it.
import { spawnSync } from 'node:child_process';
import { delimiter, join } from 'node:path';

const modules = join(import.meta.dirname, '../node_modules');
const { status } = spawnSync(
  process.execPath,
  [...process.execArgv, join(modules, 'prisma/build/index.js'), ...process.argv.slice(2)],
  {
    stdio: 'inherit',
    env: {
      ...process.env,
      PATH: join(modules, '.bin') + delimiter + process.env.PATH,
      PRISMA_SCHEMA_ENGINE_BINARY: process.execPath,
      CHECKPOINT_DISABLE: '1',
    },
  },
);
process.exit(status ?? 1);
