// The built panel. A file is read when someone first asks for it.
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { gzip } from 'node:zlib';
import thisFolder from './this-folder.cjs';

/** Paths are relative to the panel's folder, and to its URL. */
export interface Manifest {
  files: string[];
  /** What the script imports at once. */
  preloaded: string[];
  /** What a user's module may import, by its name. */
  shared: Record<string, { path: string; exports: string[] }>;
  languages: string[];
}

export interface BuiltFile {
  plain: Buffer;
  gzipped: Buffer;
}

const FOLDER = join(thisFolder, '../../../../panel');
const loaded = new Map<string, Promise<BuiltFile>>();
let known: Manifest | undefined;

export function manifest(): Manifest {
  return (known ??= JSON.parse(readFileSync(join(FOLDER, 'manifest.json'), 'utf8')) as Manifest);
}

/** `path` must be one that the manifest names. */
export function builtFile(path: string): Promise<BuiltFile> {
  if (!loaded.has(path)) loaded.set(path, load(path));
  return loaded.get(path)!;
}

async function load(path: string): Promise<BuiltFile> {
  const plain = await readFile(join(FOLDER, path));
  return { plain, gzipped: await promisify(gzip)(plain) };
}

/** For a file whose name does not change with its text, so that browsers may keep it. */
export async function versioned(path: string): Promise<string> {
  const { plain } = await builtFile(path);
  return `${path}?v=${createHash('sha256').update(plain).digest('hex').slice(0, 12)}`;
}
