import { mkdtempSync, realpathSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll } from '@jest/globals';
import { removeFolder } from '../../support/project.js';

/** Gives a maker of folders outside the checkout, from which none of its packages can be found. */
export function useTemporaryFolders() {
  const made = [];
  afterAll(() => made.forEach(removeFolder), 120_000);
  return () => {
    made.push(realpathSync(mkdtempSync(join(tmpdir(), 'prisma-nestjs-package-'))));
    return made.at(-1);
  };
}
