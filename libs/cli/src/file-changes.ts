import {
  chmodSync,
  existsSync,
  mkdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname } from 'node:path';
import { InputError } from '../../input/src/input-error.js';

/** Text by path. */
export type Files = Map<string, string>;

export function refuseOverwriting(files: Files, force: boolean | undefined): void {
  const existing = [...files.keys()].filter((path) => existsSync(path));
  if (existing.length === 0 || force) return;
  const [verb, them] = existing.length > 1 ? ['exist', 'them'] : ['exists', 'it'];
  throw new InputError(
    `${existing.join(', ')} ${verb} already. To overwrite ${them}, add --force.`,
  );
}

/** Writes all of the files or none. Gives the step that puts everything back. */
export function writeAll(files: Files): () => void {
  const undos: (() => void)[] = [];
  const undo = (): void =>
    undos
      .splice(0)
      .reverse()
      .forEach((step) => step());
  for (const [path, text] of files) {
    try {
      if (existsSync(path) && !statSync(path).isFile())
        throw new Error('it is not an ordinary file');
      const madeFolder = mkdirSync(dirname(path), { recursive: true });
      if (madeFolder) undos.push(() => rmSync(madeFolder, { recursive: true, force: true }));
      const before = existsSync(path) ? readFileSync(path) : undefined;
      replace(path, text);
      undos.push(() => (before ? replace(path, before) : rmSync(path, { force: true })));
    } catch (error) {
      undo();
      throw new InputError(
        `Cannot write ${path}: ${(error as Error).message}. Nothing was changed.`,
      );
    }
  }
  return undo;
}

/** By a rename, so that a full disk leaves the old text. A link stays a link. */
function replace(path: string, content: string | Buffer): void {
  const target = existsSync(path) ? realpathSync(path) : path;
  const staged = `${target}.${process.pid}.tmp`;
  try {
    writeFileSync(staged, content);
    if (existsSync(target)) chmodSync(staged, statSync(target).mode);
    renameSync(staged, target);
  } finally {
    rmSync(staged, { force: true });
  }
}
