// From the tarball and an empty folder to a running project.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from '@jest/globals';
import { graphqlClient } from '../support/client.js';
import { writeFiles } from '../support/prisma-cli.js';
import { startServer } from '../support/server-process.js';
import { installPackage } from './support/installation.js';
import { env, shellIn } from './support/shell.js';
import { packTarball } from './support/sources.js';
import { useTemporaryFolders } from './support/temporary-folder.js';

let tool, server;
afterAll(() => server?.stop());
const newFolder = useTemporaryFolders();
beforeAll(async () => {
  tool = newFolder();
  writeFiles(tool, { 'package.json': { private: true }, 'a.json': '[{ "id": 1 }]' });
  await installPackage(tool, await packTarball(newFolder()));
}, 300_000);

test('with the package alone, import works, and serve says what to install', async () => {
  const { run } = shellIn(tool);
  expect((await run('npx', 'prisma-nestjs', 'import', 'a.json')).stdout).toContain('model A {');
  expect(await run('npx', 'prisma-nestjs', 'serve', 'a.json')).toMatchObject({
    code: 2,
    output: expect.stringMatching(/\nnpm install .*prisma@7 .*@nestjs\/apollo@14 .*\n$/),
  });
});

test('init, add and extend give a project that starts and passes its test', async () => {
  const folder = join(newFolder(), 'my app');
  await shellIn(tool).mustRun('npx', 'prisma-nestjs', 'init', folder);
  const { run, mustRun } = shellIn(folder);
  const cli = (...args) => run('npx', 'prisma-nestjs', ...args);
  await cli(
    'add',
    'Post',
    'title:String!',
    'slug:String!$',
    'status:Enum(draft,live)',
    'author:User',
    'tags:[Tag]',
  );
  expect((await mustRun('npm', 'test')).output).toMatch(/pass 1\b/);

  const path = 'src/post/find-many-post.resolver.ts';
  const read = (name) => readFileSync(join(folder, name), 'utf8');
  expect((await cli('extend', 'Post', 'findMany')).output).toContain(`Wrote ${path}`);
  writeFiles(folder, {
    [path]: read(path).replace('return result', 'return result.toReversed()'),
    'src/app.module.ts': `import { CustomFindManyPostResolver } from './post/find-many-post.resolver.js';
${read('src/app.module.ts').replace('providers: []', 'providers: [CustomFindManyPostResolver]')}`,
  });
  expect((await cli('extend', 'Post', 'findMany')).code).toBe(2);

  server = await startServer('npm', ['start'], { cwd: folder, env });
  const api = graphqlClient(server.url);
  for (const slug of ['a', 'b'])
    await api.data(
      `mutation { createPost(data: { title: "T", slug: "${slug}", tags: { create: { name: "${slug}" } } }) { id } }`,
    );
  expect((await api.data('{ posts { tags { name } } }')).posts).toEqual([
    { tags: [{ name: 'b' }] },
    { tags: [{ name: 'a' }] },
  ]);
}, 600_000);
