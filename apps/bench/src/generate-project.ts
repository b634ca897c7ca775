import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { transformSync } from '@swc/core';

const BENCH = join(import.meta.dirname, '..');

/** Runs the generators of a folder's schema.prisma, and compiles what they emit beside itself. */
export function generateProject(folder: string, checkout = join(BENCH, '../..')): void {
  execFileSync(
    process.execPath,
    [join(checkout, 'scripts/prisma.js'), 'generate', '--schema', join(folder, 'schema.prisma')],
    {
      cwd: folder,
      env: {
        ...process.env,
        PATH: join(BENCH, 'node_modules/.bin') + delimiter + process.env.PATH,
      },
      stdio: 'pipe',
    },
  );
  for (const path of readdirSync(folder, { recursive: true, encoding: 'utf8' })) {
    if (path.endsWith('.ts')) compile(join(folder, path));
  }
}

function compile(path: string): void {
  const { code } = transformSync(readFileSync(path, 'utf8'), {
    swcrc: false,
    jsc: {
      parser: { syntax: 'typescript', decorators: true },
      transform: { legacyDecorator: true, decoratorMetadata: true },
      target: 'es2022',
    },
  });
  writeFileSync(path.replace(/\.ts$/, '.js'), code);
}
