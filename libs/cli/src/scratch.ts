// Temporary folders that hold SQLite files. libSQL lets go of a file only when it is collected,
// and until then Windows neither moves nor removes it.
import { copyFileSync, renameSync, rmSync } from 'node:fs';

const isHeld = (error: unknown): boolean =>
  ['EBUSY', 'EPERM', 'ENOTEMPTY'].includes((error as NodeJS.ErrnoException).code ?? '');

export function removeScratch(folder: string): void {
  try {
    rmSync(folder, { recursive: true, force: true });
  } catch (error) {
    if (!isHeld(error)) throw error;
  }
}

/** `target` appears whole or not at all. It may be on another drive. */
export function moveOut(file: string, target: string): void {
  try {
    renameSync(file, target);
  } catch (error) {
    if (!isHeld(error) && (error as NodeJS.ErrnoException).code !== 'EXDEV') throw error;
    const partial = `${target}.${process.pid}.partial`;
    try {
      copyFileSync(file, partial);
      renameSync(partial, target);
    } finally {
      rmSync(partial, { force: true });
    }
  }
}
