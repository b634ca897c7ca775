// The README's install, as printed, from `nest new` to an answer. See support/reader.js.
import { existsSync, readFileSync, symlinkSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { afterAll, beforeAll, expect, test } from '@jest/globals';
import { ROOT, writeFiles } from '../support/prisma-cli.js';
import { Reader, readPage } from './support/reader.js';
import { packTarball } from './support/sources.js';
import { useTemporaryFolders } from './support/temporary-folder.js';

let reader;
afterAll(() => reader?.stop());
const newFolder = useTemporaryFolders();
beforeAll(async () => {
  reader = await Reader.in(newFolder(), await packTarball(newFolder()));
  // The reader has Nest's CLI, and nothing else of the checkout's.
  const programs = newFolder();
  symlinkSync(join(ROOT, 'node_modules/.bin/nest'), join(programs, 'nest'));
  reader.env.PATH += delimiter + programs;
});

test('the first screen gives the answer that it prints', async () => {
  const [firstScreen] = readPage('README.md').split('\n## ');
  expect(await reader.follow(firstScreen)).toBe(1);
}, 600_000);

test('that project takes a subclass from extend, and runs without its development packages', async () => {
  await reader.stop();
  await reader.type('npx prisma-nestjs extend Post findMany');
  const read = (path) => readFileSync(join(reader.folder, path), 'utf8');
  const subclass = 'src/post/find-many-post.resolver.ts';
  writeFiles(reader.folder, {
    [subclass]: read(subclass).replace('return result', 'return [...result, ...result]'),
    'src/app.module.ts': `import { CustomFindManyPostResolver } from './post/find-many-post.resolver.js';
${read('src/app.module.ts').replace('imports: [', 'providers: [CustomFindManyPostResolver], $&')}`,
  });

  await reader.type('npm run build; npm prune --omit=dev');
  expect(existsSync(join(reader.folder, 'node_modules/@nestjs/cli'))).toBe(false);
  await reader.serve('npm', ['run', 'start:prod']);
  expect(await reader.api.data('{ posts { title } }')).toEqual({
    posts: [{ title: 'Hello' }, { title: 'Hello' }],
  });
}, 300_000);
