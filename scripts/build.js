// Builds the package into dist/, unless nothing has changed since the last build.
import { execFile } from 'node:child_process';
import { createHash } from 'node:crypto';
import { cpSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { buildPanel } from './build-panel.js';
import { bundle } from './bundle.js';

const STAMP = 'dist/build-stamp';

function hashSources() {
  const sources = readdirSync('libs', { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile() && !entry.name.includes('.spec.'))
    .map((entry) => join(entry.parentPath, entry.name));
  const hash = createHash('sha256');
  for (const path of [
    'package.json',
    'tsconfig.json',
    'scripts/build.js',
    'scripts/build-panel.js',
    'scripts/bundle.js',
    'scripts/panel-phrases.js',
    ...sources.sort(),
  ]) {
    hash.update(path).update(readFileSync(path));
  }
  return hash.digest('hex');
}

async function compile(format) {
  rmSync(`dist/${format}`, { recursive: true, force: true });
  const tsc = ['scripts/tsc.js', '-p', `libs/tsconfig.${format}.json`];
  await promisify(execFile)(process.execPath, tsc);
}

const stamp = hashSources();
if (!existsSync(STAMP) || readFileSync(STAMP, 'utf8') !== stamp) {
  rmSync(STAMP, { force: true });
  try {
    // CommonJS is for Jest, which cannot require an ES module.
    await Promise.all([
      compile('esm'),
      compile('cjs'),
      buildPanel(),
      bundle('libs/cli/explorer/main.js', 'explorer'),
    ]);
  } catch (error) {
    console.error(error.stdout || error);
    process.exit(1);
  }
  // The generator copies these sources into a front end.
  cpSync('libs/react/src', 'dist/esm/react/src', { recursive: true });
  writeFileSync('dist/cjs/package.json', '{ "type": "commonjs" }\n');
  writeFileSync(STAMP, stamp);
}
