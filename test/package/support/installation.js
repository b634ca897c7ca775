import { copyFileSync, linkSync, mkdirSync, readdirSync, readlinkSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { writeFiles } from '../../support/prisma-cli.js';
import { DEPENDENCIES } from './dependencies.js';
import { shellIn } from './shell.js';

const INSTALL = ['install', '--prefer-offline', '--no-audit', '--no-fund'];

export async function installNest(folder, major) {
  writeFiles(folder, { 'package.json': { private: true, dependencies: DEPENDENCIES[major] } });
  await shellIn(folder).mustRun('npm', ...INSTALL, '--ignore-scripts');
}

export async function installPackage(folder, source) {
  // A git dependency is built by its `prepare` script.
  const scripts = `--ignore-scripts=${!source.startsWith('git+')}`;
  await shellIn(folder).mustRun('npm', ...INSTALL, scripts, source);
}

/** Hard links, since Node would follow a symbolic link and look for generated code at its far end. */
export function cloneInstallation(from, to) {
  mkdirSync(to, { recursive: true });
  for (const entry of readdirSync(from, { withFileTypes: true })) {
    const [source, target] = [join(from, entry.name), join(to, entry.name)];
    if (entry.isDirectory()) cloneInstallation(source, target);
    else if (entry.isSymbolicLink()) symlinkSync(readlinkSync(source), target);
    // npm rewrites these in place, which would change every link to them.
    else if (/^\.?package(-lock)?\.json$/.test(entry.name)) copyFileSync(source, target);
    else linkSync(source, target);
  }
}
