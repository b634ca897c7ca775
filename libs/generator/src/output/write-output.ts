import {
  existsSync,
  mkdirSync,
  readFileSync,
  renameSync,
  rmdirSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { GeneratorError } from '../generator-error.js';
import { Manifest, MANIFEST_FILE, normalize } from './manifest.js';

/**
 * The one place that touches the disk. It checks everything, and gives the function that writes.
 * That leaves unchanged files alone, and replaces or deletes only what an earlier run wrote.
 */
export function planOutput(
  output: string,
  files: Map<string, string>,
  beside: Map<string, string>,
): () => void {
  const manifestPath = join(output, MANIFEST_FILE);
  const storedManifest = read(manifestPath);
  const previous = Manifest.parse(storedManifest, manifestPath);

  const changes = new Map([...beside].filter(([path]) => !existsSync(path)));
  const foreign: string[] = [];
  for (const [path, text] of files) {
    const current = read(join(output, path));
    if (current === text) continue;
    if (current === undefined || previous.owns(path, current))
      changes.set(join(output, path), text);
    else foreign.push(join(output, path));
  }
  if (foreign.length > 0) throw new GeneratorError(...foreign.map(inTheWay));

  const manifest = Manifest.of(files).print();
  if (manifest !== storedManifest) changes.set(manifestPath, manifest);
  return () => {
    replaceTogether(changes);

    for (const path of previous.paths.filter((stale) => !files.has(stale))) {
      const current = read(join(output, path));
      if (current !== undefined && previous.owns(path, current))
        removeWithFolder(join(output, path));
    }
  };
}

function inTheWay(path: string): string {
  return `${path} was not written by this generator, and would be overwritten. Move it, or choose another output.`;
}

function read(path: string): string | undefined {
  if (!existsSync(path)) return undefined;
  try {
    return normalize(readFileSync(path, 'utf8'));
  } catch (error) {
    throw new GeneratorError(`${path} could not be read: ${(error as Error).message}`);
  }
}

/** Writes every file beside its place before moving any, so that a full disk spoils nothing. */
function replaceTogether(changes: Map<string, string>): void {
  const staged = new Map<string, string>();
  const folders = new Set<string>();
  try {
    for (const [path, text] of changes) {
      if (!folders.has(dirname(path))) mkdirSync(dirname(path), { recursive: true });
      folders.add(dirname(path));
      staged.set(path, `${path}.${process.pid}.tmp`);
      writeFileSync(staged.get(path)!, text);
    }
  } catch (error) {
    for (const temporary of staged.values()) {
      if (existsSync(temporary)) removeWithFolder(temporary);
    }
    throw new GeneratorError(
      `The output was left as it was, since writing failed: ${(error as Error).message}`,
    );
  }
  for (const [path, temporary] of staged) renameSync(temporary, path);
}

function removeWithFolder(path: string): void {
  rmSync(path);
  try {
    rmdirSync(dirname(path));
  } catch {
    // The folder still holds other files.
  }
}
