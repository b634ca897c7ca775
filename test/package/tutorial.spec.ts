// The tutorial, as printed, and then each recipe on its result. See support/reader.js.
import { cpSync, existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { basename, join } from 'node:path';
import { parseEnv } from 'node:util';
import { afterAll, beforeAll, describe, expect, test } from '@jest/globals';
import { mustRun, ROOT, run, writeFiles } from '../support/prisma-cli.js';
import { buildStages } from './support/dockerfile.js';
import { Reader, readPage } from './support/reader.js';
import { packTarball } from './support/sources.js';
import { useTemporaryFolders } from './support/temporary-folder.js';

const TIMEOUT = 600_000;
/** Each ends in `npm test`, with the tests of its own claim and the number that must pass. */
const TESTED_BY_THEMSELVES = [
  'audit-trail.md',
  'persisted-documents.md',
  'tenancy.md',
  'client-codegen.md',
];

let reader, finished;
afterAll(() => reader?.stop());
const newFolder = useTemporaryFolders();
const isOwn = (path) => basename(path) !== 'node_modules';
const read = (path) => readFileSync(join(reader.folder, path), 'utf8');

/** Puts back the finished tutorial, around the one installation. */
function startOver() {
  if (!finished) throw new Error('The tutorial did not finish.');
  for (const name of readdirSync(reader.folder).filter(isOwn))
    rmSync(join(reader.folder, name), { recursive: true });
  cpSync(finished, reader.folder, { recursive: true });
}

beforeAll(async () => {
  reader = await Reader.in(newFolder(), await packTarball(newFolder()));
});

test(
  'the tutorial gives every answer that it prints',
  async () => {
    expect(await reader.follow(readPage('docs/tutorial.md'))).toBe(12);
    await reader.stop();
    finished = newFolder();
    cpSync(reader.folder, finished, { recursive: true, filter: isOwn });
  },
  TIMEOUT,
);

test("the reader's tests fail when a policy is opened, as the tutorial says", async () => {
  startOver();
  writeFiles(reader.folder, {
    'dist/src/rules.js': read('dist/src/rules.js').replace('read: owned', 'read: true'),
  });
  const options = { cwd: reader.folder, env: reader.env };
  expect(await run(process.execPath, ['dist/test/projects.test.js'], options)).toMatchObject({
    code: 1,
    output: expect.stringMatching(/not ok \d+ - Bob reads only his own rows/),
  });
});

describe('the recipes', () => {
  test('are all followed here', () => {
    expect(readdirSync(join(ROOT, 'docs/recipes')).sort()).toEqual(
      ['docker.md', ...TESTED_BY_THEMSELVES].sort(),
    );
  });

  test.each(TESTED_BY_THEMSELVES)(
    '%s passes its own tests',
    async (page) => {
      startOver();
      expect(await reader.follow(readPage(`docs/recipes/${page}`))).toBe(1);
    },
    TIMEOUT,
  );

  test(
    "docker.md's steps give a pruned server that has no secret of its own",
    async () => {
      startOver();
      const [before, after] = readPage('docs/recipes/docker.md').split(/```sh\ndocker [^]*?```/);
      await reader.follow(before);

      // As deep as the project, since its lock file has the tarball by a relative path.
      const { tables, final } = await buildStages(
        reader.folder,
        () => join(newFolder(), 'stage'),
        reader.env,
      );
      const has = (stage, path) => existsSync(join(stage.folder, path));
      expect(['.env', 'production.env'].filter((path) => has(tables, path))).toEqual([]);
      expect(readdirSync(final.folder)).toEqual(['data', 'dist', 'node_modules', 'package.json']);
      expect(has(tables, 'node_modules/@types/passport-jwt')).toBe(true);
      expect(has(final, 'node_modules/@types/passport-jwt')).toBe(false);

      // In place of `docker run`. A copy stands for the volume, and the server stays on loopback.
      const start = ({ command: [program, ...args], folder, env }, more) => [
        program,
        args,
        { cwd: folder, env: { ...reader.env, ...env, HOST: '127.0.0.1', ...more } },
      ];
      await mustRun(...start(tables));
      cpSync(join(tables.folder, 'data'), join(final.folder, 'data'), { recursive: true });
      await expect(reader.serve(...start(final))).rejects.toThrow('Set JWT_SECRET');
      await reader.serve(...start(final, parseEnv(read('production.env'))));
      expect(await reader.follow(after)).toBe(1);
    },
    TIMEOUT,
  );
});
