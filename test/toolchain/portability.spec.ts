// What can be told on Linux about whether the checkout, its scripts and a new project work on Windows.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { useCli } from '../support/cli.js';
import { mustRun, ROOT } from '../support/prisma-cli.js';

const project = useCli();
const readJson = (...path) => JSON.parse(readFileSync(join(...path), 'utf8'));
const git = async (...args) => (await mustRun('git', args, { cwd: ROOT })).stdout;

/** npm runs a script in sh or in cmd.exe. Both read plain words, double quotes and `&&` alike. */
const ARGUMENT = String.raw`[\w./:=@-]+|"[\w./:=@*{}, -]+"`;
const PROGRAMS = 'node|npm|tsc|eslint|prettier|depcruise|prisma|prisma-nestjs';
const COMMAND = new RegExp(`^(${PROGRAMS})( (${ARGUMENT}))*$`);
const unportable = (scripts) =>
  scripts.filter((script) => !script.split(' && ').every((command) => COMMAND.test(command)));

test('a script that only sh can run is found', () => {
  const scripts = [
    'NODE_ENV=test node main.js',
    'rm -rf dist',
    'npm run build && cp a b',
    "prettier 'src/**'",
    'node --test test/*.js',
    'node main.js $PORT',
    'node a.js; node b.js',
    'node a.js > /dev/null',
    './scripts/build.js',
  ];
  expect(unportable([...scripts, 'tsc && prettier "src/**"'])).toEqual(scripts);
});

test("our scripts, and a new project's, run in cmd.exe as in sh", async () => {
  const { folder, run } = project();
  expect(await run('init', '--no-install', 'app')).toMatchObject({ code: 0 });
  for (const { scripts } of [
    readJson(ROOT, 'package.json'),
    readJson(folder, 'app/package.json'),
  ]) {
    expect(scripts).toHaveProperty('start');
    expect(unportable(Object.values(scripts))).toEqual([]);
  }
});

test('Windows can check out every file', async () => {
  const entries = (await git('ls-files', '--stage', '-z')).split('\0').filter(Boolean);
  const paths = entries.map((entry) => entry.split('\t')[1]);
  const refused = /[<>:"|?*\\]|[. ](\/|$)|(^|\/)(con|prn|aux|nul|com\d|lpt\d)([./]|$)/i;
  expect(paths).toContain('package.json');
  expect(paths.filter((path) => refused.test(path))).toEqual([]);
  expect(new Set(paths.map((path) => path.toLowerCase())).size).toBe(paths.length);
  // That mode is a symbolic link's.
  expect(entries.filter((entry) => entry.startsWith('120000'))).toEqual([]);
});

test('a checkout with autocrlf has the bytes of one without', async () => {
  const sample = (await git('ls-files', 'test/release/samples/*.graphql')).split('\n')[0];
  const paths = ['.ci/run', 'bin/prisma-nestjs.js', 'libs/react/src/index.ts', sample];
  const { folder } = project();
  await git('-c', 'core.autocrlf=true', 'checkout-index', `--prefix=${folder}/`, ...paths);
  for (const path of paths)
    expect(readFileSync(join(folder, path), 'utf8')).toBe(await git('show', `:${path}`));
});

test('the lock file has a Windows build of each package that has a Linux one', () => {
  const entries = Object.entries(readJson(ROOT, 'package-lock.json').packages);
  const builtFor = (system) =>
    new Set(
      entries
        .filter(([, { os, cpu }]) => os?.includes(system) && cpu?.includes('x64'))
        .map(([name]) => name.split(system)[0]),
    );
  expect(builtFor('linux').size).toBeGreaterThan(0);
  expect(builtFor('win32')).toEqual(builtFor('linux'));
});

test('the lint refuses calls that fail on Windows, and takes their portable forms', async () => {
  const refused = [
    "new URL('./a', import.meta.url).pathname;",
    "await import(join(folder, 'a.js'));",
    "spawnSync('npm', ['ci']);",
    'symlinkSync(target, path);',
  ];
  const taken = [
    'new URL(request.url).pathname;',
    "await import(pathToFileURL(join(folder, 'a.js')).href);",
    "spawnSync('npm', ['ci'], { shell: process.platform === 'win32' });",
    "symlinkSync(target, path, 'junction');",
  ];
  const lint = `
    const { ESLint } = await import('eslint');
    const [{ messages }] = await new ESLint().lintText(process.argv[1], { filePath: 'scripts/a.js' });
    console.log(JSON.stringify(messages));`;
  const lines = [...refused, ...taken];
  const { stdout } = await mustRun(
    process.execPath,
    ['--input-type=module', '--eval', lint, lines.join('\n')],
    { cwd: ROOT },
  );
  const found = JSON.parse(stdout).filter(({ ruleId }) => ruleId === 'no-restricted-syntax');
  expect(found.map(({ line }) => lines[line - 1])).toEqual(refused);
});
