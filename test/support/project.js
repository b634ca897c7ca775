import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join, relative } from 'node:path';
import { ROOT, run, writeFiles } from './prisma-cli.js';

/** A new folder inside the checkout, from which the checkout's packages can be imported. */
export function scratchFolder() {
  mkdirSync(join(ROOT, '.tmp'), { recursive: true });
  return mkdtempSync(join(ROOT, '.tmp/project-'));
}

export function removeFolder(folder) {
  rmSync(folder, { recursive: true, force: true });
}

/** Every file under a folder, by its relative path. */
export function readTree(folder) {
  const files = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) =>
    entry.isFile(),
  );
  const paths = files.map((entry) => join(entry.parentPath, entry.name)).sort();
  return Object.fromEntries(
    paths.map((path) => [relative(folder, path), readFileSync(path, 'utf8')]),
  );
}

export const STRICTEST = {
  strict: true,
  exactOptionalPropertyTypes: true,
  noUncheckedIndexedAccess: true,
  noPropertyAccessFromIndexSignature: true,
  noImplicitOverride: true,
  noUnusedLocals: true,
  noUnusedParameters: true,
  isolatedModules: true,
  verbatimModuleSyntax: true,
  experimentalDecorators: true,
  emitDecoratorMetadata: true,
  target: 'ES2022',
  module: 'nodenext',
  types: ['node'],
  skipLibCheck: true,
};

/** Runs tsc on a folder, and gives what it printed: nothing, if all is well. */
export async function typeCheck(folder, include = ['**/*.ts'], compilerOptions = { noEmit: true }) {
  writeFiles(folder, {
    'tsconfig.json': { compilerOptions: { ...STRICTEST, ...compilerOptions }, include },
  });
  const { code, output } = await run(process.execPath, [
    join(ROOT, 'scripts/tsc.js'),
    '-p',
    folder,
  ]);
  return code === 0 ? output : output || `tsc stopped with ${code}`;
}
