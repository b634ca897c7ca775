// What a user can hand to `npm install`.
import { cpSync, existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { ROOT } from '../../support/prisma-cli.js';
import { shellIn } from './shell.js';

export async function packTarball(folder) {
  await shellIn(ROOT).mustRun('npm', 'pack', '--pack-destination', folder);
  return join(folder, readdirSync(folder)[0]);
}

/** The URL of a new repository whose one commit is the working tree, uncommitted changes included. */
export async function commitWorkingTree(folder) {
  const list = ['ls-files', '-z', '--cached', '--others', '--exclude-standard'];
  const { stdout } = await shellIn(ROOT).mustRun('git', ...list);
  for (const path of stdout.split('\0')) {
    if (path && existsSync(join(ROOT, path))) cpSync(join(ROOT, path), join(folder, path));
  }
  const author = ['-c', 'user.name=Test', '-c', 'user.email=test@example.com'];
  const { mustRun } = shellIn(folder);
  await mustRun('git', 'init');
  await mustRun('git', 'add', '--all');
  await mustRun('git', ...author, 'commit', '--no-gpg-sign', '--message', 'Working tree');
  return `git+${pathToFileURL(folder)}`;
}
