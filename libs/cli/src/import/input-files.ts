import { statSync } from 'node:fs';

/** Whether a path is a Prisma schema, in one file or a folder of them, and so needs no import. */
export function isPrismaSchema(path: string): boolean {
  return (
    /\.prisma$/i.test(path) || statSync(path, { throwIfNoEntry: false })?.isDirectory() === true
  );
}
