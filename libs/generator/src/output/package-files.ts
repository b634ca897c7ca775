import { join, sep } from 'node:path';
import type { Settings } from '../options/settings.js';

export interface PackageFiles {
  /** By path within the output. */
  inside: Map<string, string>;
  /** By absolute path. These are written only where nothing stands yet, and never deleted. */
  beside: Map<string, string>;
}

function json(value: object): string {
  return `${JSON.stringify(value, null, 2)}\n`;
}

function entry(folder: string): object {
  return { types: `${folder}/index.d.ts`, default: `${folder}/index.js` };
}

/** The package.json files by which Node finds JavaScript output and knows its module format. */
export function packageFiles({ output, emitTranspiled, moduleFormat }: Settings): PackageFiles {
  const files: PackageFiles = { inside: new Map(), beside: new Map() };
  if (!emitTranspiled) return files;

  const type = moduleFormat === 'esm' ? 'module' : 'commonjs';
  const own = { private: true, type, main: './index.js', types: './index.d.ts' };
  files.inside.set('package.json', json(own));

  // An ES module cannot import a folder, so the package above `@generated/prisma/nestjs` must
  // map the name to the index.
  const folders = output.split(sep);
  const start = folders.lastIndexOf('node_modules') + 1;
  const end = start + (folders[start]?.startsWith('@') ? 2 : 1);
  if (start > 0 && end < folders.length) {
    const root = {
      name: folders.slice(start, end).join('/'),
      private: true,
      exports: { './*': entry('./*') },
    };
    files.beside.set(join(folders.slice(0, end).join(sep), 'package.json'), json(root));
  }
  return files;
}
