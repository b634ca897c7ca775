import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './prisma-cli.js';

/** A path in the folder of other people's schemas and data, which is no part of this repository. */
export function sharedPath(...parts) {
  const path = join(process.env.TEST_SHARED ?? join(ROOT, '../shared'), ...parts);
  if (!existsSync(path))
    throw new Error(
      `${path} is missing. Set TEST_SHARED to the folder that holds ${parts.join('/')}.`,
    );
  return path;
}
