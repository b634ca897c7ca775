import { delimiter } from 'node:path';
import { mustRun, run } from '../../support/prisma-cli.js';

// `npm test` puts the checkout's executables on the PATH, where they would stand in for missing ones.
const path = process.env.PATH.split(delimiter).filter((folder) => !folder.includes('node_modules'));
const inherited = Object.entries(process.env).filter(
  ([name]) => !/^(npm_(package|lifecycle)_|npm_config_local_prefix$|NODE_PATH$|JEST_)/.test(name),
);

export const env = {
  ...Object.fromEntries(inherited),
  PATH: path.join(delimiter),
  PRISMA_SCHEMA_ENGINE_BINARY: process.execPath,
  CHECKPOINT_DISABLE: '1',
};

/** Runs programs in a folder as from a user's own terminal. */
export function shellIn(cwd) {
  return {
    run: (command, ...args) => run(command, args, { cwd, env }),
    mustRun: (command, ...args) => mustRun(command, args, { cwd, env }),
  };
}
