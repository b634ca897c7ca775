import { describe, expect, test } from '@jest/globals';
import { useCli } from '../support/cli.js';
import { tablesFor } from '../support/ddl.js';
import { readTree } from '../support/project.js';

const project = useCli();

const PATH = 'prisma/schema.prisma';
const SCHEMA = `// Mind the { braces } in here.
datasource db {
  provider = "postgresql"
}

/// Someone. model Post {
model User {
  id   String @id @db.Uuid // } not the end
  name String @default("}")

  @@map("users")
}

model Tag {
\tid Int @id
}
`;
const POST = [
  'Post',
  'title:String!{2,80}',
  'slug:String!$/^[a-z]+$/',
  'status:Enum(draft,live)=draft',
  'at:DateTime^=now',
  'author:User',
  'tags:[Tag]',
];

test('each command has help with an example, and bad usage is status 2', async () => {
  const { run } = project();
  for (const name of ['serve', 'import', 'init', 'add', 'remove', 'extend', 'sync', 'check'])
    expect(await run(name, '--help')).toMatchObject({
      code: 0,
      stdout: expect.stringContaining(`Example:\n  prisma-nestjs ${name} `),
    });
  expect(await run('serve', 'a.json', '--port', 'x')).toMatchObject({
    code: 2,
    output: expect.stringContaining('A port is a number'),
  });
});

test('import prints the schema alone, and overwrites only when forced', async () => {
  const { run, folder } = project({
    'a.json': '{ "cats": [{ "name": "x" }] }',
    'out.prisma': 'mine',
  });
  const { stdout, output } = await run('import', 'a.json');
  expect([stdout.includes('Note:'), output.includes('Note: cats: has no id')]).toEqual([
    false,
    true,
  ]);
  expect(await run('import', 'a.json', '--out', 'out.prisma')).toMatchObject({
    code: 2,
    output: expect.stringContaining('--force'),
  });
  expect((await run('import', 'a.json', '--out', 'a.json', '--force')).code).toBe(2);
  expect((await run('import', 'gone.json', '--out', 'out.prisma', '--force')).output).toContain(
    'gone.json: there is no such file',
  );
  expect(readTree(folder)['out.prisma']).toBe('mine');
  await run('import', 'a.json', '--out', 'out.prisma', '--force');
  expect(readTree(folder)).toEqual({
    'a.json': expect.stringContaining('cats'),
    'out.prisma': stdout,
  });
});

describe('add and remove', () => {
  test('add writes the model and both sides of its relations', async () => {
    const { run, folder } = project({ [PATH]: SCHEMA });
    expect((await run('add', ...POST)).code).toBe(0);
    const text = readTree(folder)[PATH];
    expect(text).toBe(
      SCHEMA.replace('("}")\n', '("}")\n  posts Post[]\n').replace(
        'Int @id\n',
        'Int @id\n\tposts Post[]\n',
      ) +
        `
model Post {
  id       Int        @id @default(autoincrement())
  /// @NestJS.validate(minLength: 2, maxLength: 80)
  title    String
  /// @NestJS.validate(pattern: "^[a-z]+$")
  slug     String     @unique
  status   PostStatus @default(draft)
  at       DateTime   @default(now())
  authorId String?    @db.Uuid
  author   User?      @relation(fields: [authorId], references: [id])
  tags     Tag[]

  @@index([authorId])
  @@index([at])
}

enum PostStatus {
  draft
  live
}
`,
    );
    expect(await tablesFor(text)).toContain('"_PostToTag"');
  });

  test.each([
    ['as it is', { [PATH]: SCHEMA }],
    [
      'with CRLF, a byte-order mark and no last line break',
      { [PATH]: `\uFEFF${SCHEMA.trimEnd().replaceAll('\n', '\r\n')}` },
    ],
    [
      'in several files',
      Object.fromEntries(
        SCHEMA.split(/(?=model Tag)/).map((text, index) => [`prisma/schema/${index}.prisma`, text]),
      ),
    ],
  ])('remove gives back a schema %s', async (_, files) => {
    const { run, folder } = project(files);
    await run('add', ...POST, 'editor:User!$', 'parent:Post');
    const added = Object.values(readTree(folder)).join('');
    expect(await tablesFor(added.replace('\uFEFF', ''))).toContain('"Post_editorId_key"');
    expect(new Set(added.match(/\r?\n/g)).size).toBe(1);
    await run('remove', 'Post');
    expect(readTree(folder)).toEqual(files);
  });

  test.each([
    [['add', 'User'], `${PATH}:7: the schema has the model User already.`],
    [['add', 'blog post'], 'Try BlogPost.'],
    [['add', 'Post', 'author:User', 'title:Strng'], 'Did you mean String?'],
    [['add', 'Post', 'n:Int=x'], 'has the default "x", which is not of the type Int.'],
    [['add', 'Post', 'on:Boolean{1,2}'], 'has bounds'],
    [['remove', 'Usr'], 'Did you mean User?'],
  ])('%j changes nothing', async (args, message) => {
    const { run, folder } = project({ [PATH]: SCHEMA });
    expect(await run(...args)).toMatchObject({ code: 2, output: expect.stringContaining(message) });
    expect(readTree(folder)).toEqual({ [PATH]: SCHEMA });
  });

  test('a model that another refers to is removed only by force', async () => {
    const { run, folder } = project({ [PATH]: SCHEMA });
    await run('add', 'Post', 'author:User');
    expect((await run('remove', 'User')).output).toContain('Post.author refers to User');
    await run('remove', 'User', '--force');
    expect(await tablesFor(readTree(folder)[PATH])).toMatch(/^(?![^]*users)[^]*"authorId" UUID/);
  });
});

describe('init', () => {
  test('in a Nest project, adds the generator once and says what is left', async () => {
    const files = {
      'package.json': '{ "dependencies": { "@nestjs/core": "12", "prisma": "7" } }',
      [PATH]: SCHEMA,
    };
    const { run, folder } = project(files);
    const { stdout } = await run('init');
    await run('init');
    expect(stdout).toMatch(
      /1\. npm install prisma-nestjs @prisma\/client@7 graphql@16[^]*PrismaGraphQLModule\.forRoot/,
    );
    expect(readTree(folder)).toEqual({
      ...files,
      [PATH]: `${SCHEMA}\ngenerator nestjs {\n  provider = "prisma-nestjs"\n}\n`,
    });
  });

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

  test('takes its schema from any importable file', async () => {
    const { run, folder } = project({ 'cats.json': '[{ "id": 1 }]' });
    await run('init', 'app', '--no-install', '--from', 'cats.json');
    expect(readTree(folder)[`app/${PATH}`]).toContain('model Cat {');
  });
});
