import { join } from 'node:path';
import { describe, expect, test } from '@jest/globals';
import { PrismaLibSql } from '@prisma/adapter-libsql';
import { useCli } from '../support/cli.js';
import { tablesFor } from '../support/ddl.js';
import { writeFiles } from '../support/prisma-cli.js';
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
      'that a config file names',
      {
        'prisma.config.mjs': "export default { schema: path.join('db', 'main.prisma') };",
        'db/main.prisma': SCHEMA,
      },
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
    const added = Object.entries(readTree(folder))
      .flatMap(([path, text]) => (path.endsWith('.prisma') ? text : []))
      .join('');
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
    [['add', 'User', 'Name:String'], `${PATH}:9: the schema has the model User already, with`],
    [['add', 'User', 'avatar:Upload', 'tag:Tag'], 'can give it only columns'],
    [['add', 'Post', 'files:[Upload]'], 'Give them a model'],
    [['add', 'Post', 'file:Upload{1,9}'], 'no bounds, pattern or default'],
    [['remove', 'Usr'], 'Did you mean User?'],
  ])('%j changes nothing', async (args, message) => {
    const { run, folder } = project({ [PATH]: SCHEMA });
    expect(await run(...args)).toMatchObject({ code: 2, output: expect.stringContaining(message) });
    expect(readTree(folder)).toEqual({ [PATH]: SCHEMA });
  });

  test('add gives columns to a model that is there, and an Upload is an annotated String', async () => {
    const schema = SCHEMA.replace('postgresql', 'mysql');
    const { run, folder } = project({ [PATH]: schema });
    const { stdout } = await run('add', 'User', 'avatar:Upload^', 'role:Enum(a,b)=a');
    expect(stdout).toContain('Added User.avatar, User.role to');
    await run('add', 'Scan', 'file:Upload!');
    const upload = '  /// @NestJS.upload(maxSize: "10MB")';
    const columns = `${upload}\n  avatar String?\n  role   UserRole @default(a)\n`;
    expect(readTree(folder)[PATH]).toBe(
      `${schema.replace('("}")\n', `$&${columns}`).replace('"users")\n', '$&  @@index([avatar])\n')}
enum UserRole {
  a
  b
}

model Scan {
  id   Int    @id @default(autoincrement())
${upload}
  file String
}
`,
    );
  });

  test("add respects the schema's own names, and remove its own enums", async () => {
    const schema = `${SCHEMA.replace(/\bdb\b/g, 'pg').replace('"users"', '"Person"')}\nenum PostKind {\n  a\n}\n`;
    const { run, folder } = project({ [PATH]: schema });
    expect((await run('add', 'Person')).output).toContain('the table of User is called Person');
    await run('add', 'Post', 'kind:PostKind', 'author:User');
    expect(await tablesFor(readTree(folder)[PATH])).toContain('"authorId" UUID');
    await run('remove', 'Post');
    expect(readTree(folder)).toEqual({ [PATH]: schema });
  });

  test('add follows relationMode, and an @@id with no brackets', async () => {
    const schema = SCHEMA.replace('"postgresql"', '$&\n  relationMode = "prisma"').replace(
      'Int @id\n',
      'Int\n\t@@id(id)\n',
    );
    const { run, folder } = project({ [PATH]: schema });
    await run('add', 'Post', 'parent:Post', 'tag:Tag');
    expect(await tablesFor(readTree(folder)[PATH])).toMatch(
      /"parentId" INTEGER,\s+"tagId" INTEGER/,
    );
  });

  test('a model that another refers to is removed only by force', async () => {
    const { run, folder } = project({ [PATH]: SCHEMA });
    await run('add', 'Post', 'author:User');
    expect((await run('remove', 'User')).output).toContain('Post.author refers to User');
    await run('remove', 'User', '--force');
    expect(await tablesFor(readTree(folder)[PATH])).toMatch(/^(?![^]*users)[^]*"authorId" UUID/);
  });
});

test('sync refuses a loss of data, and leaves the database and the generated code alone', async () => {
  const schema = (field, values) => `datasource db {
  provider = "sqlite"
}
generator client {
  provider = "prisma-client"
  output   = "./client"
}
model Cat {
  id   Int  @id
  coat Coat @map("fur")
  ${field}
}
enum Coat {
  ${values}
}`;
  const before = schema('name String', 'tabby @map("t")\nblack');
  // The engine's timeouts must not keep the process, and with it `npm start`, waiting.
  const { runWith, folder } = project({
    [PATH]: before,
    'timers.cjs': `const { error } = console;
      console.error = (text) => error(text, process.getActiveResourcesInfo());`,
  });
  const env = { NODE_OPTIONS: '--require ./timers.cjs' };
  const database = await new PrismaLibSql({ url: `file:${join(folder, 'dev.db')}` }).connect();
  await database.executeScript(`${await tablesFor(before)} INSERT INTO Cat VALUES (1, 't', 'Tib')`);
  await database.dispose();
  for (const [text, message] of [
    [schema('', 'tabby @map("t")'), 'drop the column `name`'],
    [schema('name String', 'black'), 'Cat.coat holds "t", which is not a value of Coat.'],
    [schema('name Strng', 'black'), `${PATH}:11`],
  ]) {
    writeFiles(folder, { [PATH]: text });
    const tree = readTree(folder);
    const { code, output } = await runWith(env, 'sync', '--db', 'dev.db');
    expect([code, output]).toEqual([2, expect.stringContaining(message)]);
    expect(output).not.toContain('Timeout');
    expect(readTree(folder)).toEqual(tree);
  }
});
