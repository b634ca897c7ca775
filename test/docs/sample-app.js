import { createHash } from 'node:crypto';
import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { prismaGenerate, ROOT, writeFiles } from '../support/prisma-cli.js';
import { readTree } from '../support/project.js';

export const SAMPLE = join(ROOT, 'test/docs/sample');
export const GENERATED = join(ROOT, 'test/.generated/docs');
const SCHEMAS = ['schema', 'billing'];

/** Generates the sample schemas' clients, classes and hooks, unless this build has done so. */
export async function generateSample() {
  const schemas = Object.fromEntries(SCHEMAS.map((name) => [name, readTree(join(SAMPLE, name))]));
  const stamp = createHash('sha256')
    .update(readFileSync(join(ROOT, 'dist/build-stamp')))
    .update(JSON.stringify(schemas))
    .digest('hex');
  const stampFile = join(GENERATED, 'stamp');
  if (existsSync(stampFile) && readFileSync(stampFile, 'utf8') === stamp) return;

  rmSync(GENERATED, { recursive: true, force: true });
  for (const name of SCHEMAS) {
    writeFiles(join(GENERATED, name), schemas[name]);
    await prismaGenerate(join(GENERATED, name));
  }
  writeFileSync(stampFile, stamp);
}
