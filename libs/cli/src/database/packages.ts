// The packages that only some commands need. They are the user's to install, beside this one.
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, sep } from 'node:path';
import { InputError } from '../../../input/src/input-error.js';
import { MANIFEST, PACKAGE_FOLDER, testedRange } from '../own-package.js';

/** Not by `resolve`, since a package need not export anything that `require` can have. */
export function packageFolder(name: string): string | undefined {
  const places = createRequire(import.meta.url).resolve.paths(name) ?? [];
  return places
    .map((place) => join(place, name))
    .find((folder) => existsSync(join(folder, 'package.json')));
}

export function requirePackages(command: string, names: string[]): void {
  const missing = names.filter((name) => !packageFolder(name));
  if (missing.length === 0) return;
  // A global copy, or one that npx has fetched, would not see what is installed here.
  const home = PACKAGE_FOLDER.split(`${sep}node_modules${sep}`)[0]!;
  const isBorrowed = !(process.cwd() + sep).startsWith(home + sep);
  const wanted = (isBorrowed ? names : missing).map(
    (name) => `${name}@${testedRange(name).replace(/^\^(\d+).*/, '$1')}`,
  );
  const own = isBorrowed ? [`prisma-nestjs@${MANIFEST.version}`] : [];
  throw new InputError(
    `"${command}" needs packages that are not installed. To install them:\n\nnpm install --ignore-scripts ${[...own, ...wanted].join(' ')}`,
  );
}
