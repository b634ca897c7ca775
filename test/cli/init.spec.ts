import { chmodSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { expect, test } from '@jest/globals';
import { useCli } from '../support/cli.js';
import { readTree } from '../support/project.js';

const project = useCli();

const PATH = 'prisma/schema.prisma';
const SCHEMA = `datasource db {
  provider = "postgresql"
}

model Tag {
  id Int @id
}
`;

test('in a Nest project, adds the generator once and says what is left', async () => {
  const files = {
    'package.json': '{ "dependencies": { "@nestjs/core": "^11.0.1", "prisma": "7" } }',
    [PATH]: SCHEMA,
  };
  const { run, folder } = project(files);
  const { stdout } = await run('init');
  await run('init');
  expect(stdout).toMatch(
    /1\. npm install prisma-nestjs @prisma\/client@7 graphql@16 @nestjs\/graphql@13 [^]*PrismaGraphQLModule\.forRoot/,
  );
  expect(readTree(folder)).toEqual({
    ...files,
    [PATH]: `${SCHEMA}\ngenerator nestjs {\n  provider = "prisma-nestjs"\n  output   = "../src/generated/nestjs"\n}\n`,
  });
});

const generator = (line) => `${SCHEMA}generator api {\n  provider = "prisma-nestjs"\n${line}}\n`;
test.each([
  ['no schema', {}, [], PATH, '../src/generated/nestjs', './generated/nestjs/index.js'],
  [
    'a folder of schemas',
    { 'prisma/schema/main.prisma': SCHEMA },
    [],
    'prisma/schema/main.prisma',
    '../../src/generated/nestjs',
    './generated/nestjs/index.js',
  ],
  [
    'a schema at its root, to be replaced',
    { 'schema.prisma': SCHEMA, 'cats.json': '[{ "id": 1 }]' },
    ['--from', 'cats.json', '--force'],
    'schema.prisma',
    './src/generated/nestjs',
    './generated/nestjs/index.js',
  ],
  [
    'its own output',
    { [PATH]: generator('  output = "../api"\n') },
    [],
    PATH,
    '../api',
    '../api/index.js',
  ],
  [
    'the default output',
    { [PATH]: generator('') },
    [],
    PATH,
    undefined,
    '@generated/prisma/nestjs',
  ],
])(
  'in a Nest project with %s, prints the import of the output',
  async (_, files, flags, schema, output, from) => {
    const manifest = '{ "type": "module", "dependencies": { "@nestjs/core": "12" } }';
    const { run, folder } = project({ 'package.json': manifest, ...files });
    expect((await run('init', ...flags)).stdout).toContain(`import { resolvers } from '${from}';`);
    expect(/"prisma-nestjs"\s+output += "(.*)"/.exec(readTree(folder)[schema])?.[1]).toBe(output);
  },
);

test('writes nothing where a file is in the way, or cannot be written', async () => {
  const files = {
    'a/README.md': 'mine',
    'b/README.md': 'mine',
    'b/test': 'a file, and not a folder',
  };
  const { run, folder } = project(files);
  expect((await run('init', 'a', '--no-install')).output).toContain('a/README.md exists already');
  expect((await run('init', 'b', '--no-install', '--force')).output).toContain(
    'Nothing was changed',
  );
  expect(readTree(folder)).toEqual(files);
});

test.each([
  ['fails', 'exit 1'],
  ['is interrupted', 'kill -INT $PPID $$'],
])('puts everything back when the install %s', async (_, ending) => {
  const files = {
    'bin/npm': `#!/bin/sh\nmkdir node_modules\ntouch node_modules/a package-lock.json\n${ending}\n`,
    'app/README.md': 'mine',
  };
  const { folder, runWith } = project(files);
  chmodSync(join(folder, 'bin/npm'), 0o755);
  const env = { PATH: join(folder, 'bin') + delimiter + process.env.PATH };
  expect(await runWith(env, 'init', 'app', '--force')).toMatchObject({
    code: 2,
    output: expect.stringContaining('nothing was kept'),
  });
  expect(readTree(folder)).toEqual(files);
});

test('takes its schema from any importable file', async () => {
  const { run, folder } = project({ 'cats.json': '[{ "id": 1 }]' });
  await run('init', 'app', '--no-install', '--from', 'cats.json');
  expect(readTree(folder)[`app/${PATH}`]).toContain('model Cat {');
});

test('reads its files as the flags say, and gives serve the same', async () => {
  const { run, folder } = project({ 'a.csv': 'id,day\n1,01/02/2024\n2,?' });
  const flags = ['--date-order', 'dmy', '--null', '?'];
  const { stdout } = await run('init', 'app', '--no-install', '--from', 'a.csv', ...flags);
  expect(readTree(folder)[`app/${PATH}`]).toMatch(/day +DateTime\?/);
  expect(stdout).toContain('a.csv --date-order dmy --null "?" --db dev.db');
});
