import { existsSync, readFileSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { MANIFEST, PACKAGE_FOLDER } from '../own-package.js';

/** Where a new project gets this package: from wherever this copy came from. */
export function packageSource(): string {
  const modules = dirname(PACKAGE_FOLDER);
  if (basename(modules) !== 'node_modules') return `file:${PACKAGE_FOLDER}`;
  const lock = join(modules, '.package-lock.json');
  const { packages = {} } = (existsSync(lock) ? JSON.parse(readFileSync(lock, 'utf8')) : {}) as {
    packages?: Record<string, { resolved?: string }>;
  };
  const { resolved = '' } = packages['node_modules/prisma-nestjs'] ?? {};
  if (resolved.startsWith('file:'))
    return `file:${resolve(dirname(modules), resolved.slice('file:'.length))}`;
  return resolved.startsWith('git') ? resolved : `^${MANIFEST.version}`;
}
