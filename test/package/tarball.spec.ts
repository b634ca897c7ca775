import { join } from 'node:path';
import { beforeAll, expect, test } from '@jest/globals';
import { mustRun, ROOT, run } from '../support/prisma-cli.js';
import { packTarball } from './support/sources.js';
import { useTemporaryFolders } from './support/temporary-folder.js';

const newFolder = useTemporaryFolders();
let tarball;
let paths;

beforeAll(async () => {
  tarball = await packTarball(newFolder());
  const { stdout } = await mustRun('tar', ['-tzf', tarball]);
  paths = stdout
    .trim()
    .replace(/^package\//gm, '')
    .split('\n');
});

const check = (tool, ...args) => run(join(ROOT, 'node_modules/.bin', tool), [...args, tarball]);

test('publint has no complaint', async () => {
  expect(await check('publint', 'run', '--strict')).toMatchObject({
    code: 0,
    output: expect.stringContaining('All good'),
  });
});

test('the types are right under every module resolution', async () => {
  expect(await check('attw', '--no-definitely-typed')).toMatchObject({
    code: 0,
    output: expect.stringContaining('No problems found'),
  });
});

test('it holds the executable, the generator, both builds of the runtime and the licence', () => {
  expect(paths).toEqual(
    expect.arrayContaining([
      'LICENSE',
      'bin/prisma-nestjs.js',
      'dist/esm/generator/src/main.js',
      'dist/esm/runtime/src/index.js',
      'dist/cjs/runtime/src/index.js',
      'dist/cjs/package.json',
      'dist/panel/panel.js',
      'dist/panel/LICENSES.txt',
    ]),
  );
});

test('it holds no tests, no sources and no example', () => {
  const shipped =
    /^(package\.json$|LICENSE$|[A-Z]+\.md$|bin\/|docs\/|dist\/(esm|cjs|panel|explorer)\/)/;
  const stray = /\.spec\.|(?<!\.d)\.tsx?$|^dist\/.*\/(test|apps|example)\//;
  // The generator copies the hooks' sources into a front end.
  const others = paths.filter((path) => !path.startsWith('dist/esm/react/src/'));
  expect(others.filter((path) => !shipped.test(path) || stray.test(path))).toEqual([]);
});
