import { createHash } from 'node:crypto';
import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { prismaGenerate, ROOT, writeFiles } from '../support/prisma-cli.js';
import { readTree } from '../support/project.js';

export const SAMPLE = join(ROOT, 'test/docs/sample');
export const GENERATED = join(ROOT, 'test/.generated/docs');

/** Generates the sample schema's client, classes and hooks, unless this build has done so. */
export async function generateSample() {
  const schema = readTree(join(SAMPLE, 'schema'));
  const stamp = createHash('sha256')
    .update(readFileSync(join(ROOT, 'dist/build-stamp')))
    .update(JSON.stringify(schema))
    .digest('hex');
  const stampFile = join(GENERATED, 'stamp');
  if (existsSync(stampFile) && readFileSync(stampFile, 'utf8') === stamp) return;

  rmSync(GENERATED, { recursive: true, force: true });
  writeFiles(join(GENERATED, 'schema'), schema);
  await prismaGenerate(join(GENERATED, 'schema'));
  writeFileSync(stampFile, stamp);
}
