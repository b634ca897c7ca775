// What the user's project says about where and how to emit.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { getTsconfig } from 'get-tsconfig';
import { GeneratorError } from '../generator-error.js';

export type ModuleFormat = 'esm' | 'cjs';

export interface ProjectStyle {
  moduleFormat: ModuleFormat;
  /** Whether the project's own relative imports may end in `.ts`. */
  importsTs: boolean;
}

function packageRoot(from: string): string | undefined {
  for (let folder = resolve(from); ; folder = dirname(folder)) {
    if (existsSync(join(folder, 'package.json'))) return folder;
    if (folder === dirname(folder)) return undefined;
  }
}

/** Prisma would resolve a relative default against the schema's folder, where Node never looks. */
export function defaultOutput(schemaFile: string): string {
  const root = packageRoot(dirname(schemaFile)) ?? process.cwd();
  return join(root, 'node_modules', '@generated', 'prisma', 'nestjs');
}

function isModulePackage(folder: string): boolean {
  const root = packageRoot(folder);
  if (root === undefined) return false;
  const path = join(root, 'package.json');
  try {
    const text = readFileSync(path, 'utf8').replace(/^\uFEFF/, '');
    return (JSON.parse(text) as { type?: string }).type === 'module';
  } catch (error) {
    throw new GeneratorError(`${path} could not be read: ${(error as Error).message}`);
  }
}

function compilerOptions(folder: string): Record<string, unknown> {
  try {
    return getTsconfig(folder)?.config.compilerOptions ?? {};
  } catch {
    // A tsconfig that extends a package which is not installed yet must not stop a postinstall.
    return {};
  }
}

export function projectStyle(folder: string): ProjectStyle {
  const options = compilerOptions(folder);
  const commonjs = String(options.module).toLowerCase() === 'commonjs';
  return {
    moduleFormat: isModulePackage(folder) && !commonjs ? 'esm' : 'cjs',
    importsTs: Boolean(
      options.allowImportingTsExtensions ?? options.rewriteRelativeImportExtensions,
    ),
  };
}

/** Whether relative imports there must end in `.js`. Some bundlers cannot follow those to a `.ts` file. */
export function needsExtensions(folder: string): boolean {
  const { module, moduleResolution = module } = compilerOptions(folder);
  return /^node(1[68]|20|next)$/i.test(String(moduleResolution));
}
