import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from '@jest/globals';
import { PrismaLibSql } from '@prisma/adapter-libsql';
import { graphqlClient } from '../support/client.js';
import { tablesFor } from '../support/ddl.js';
import { buildExample, startExample } from '../support/example.js';
import { ROOT } from '../support/prisma-cli.js';
import { removeFolder, scratchFolder } from '../support/project.js';

const folder = scratchFolder();
let server;
let api;
async function restart() {
  await server?.stop();
  server = await startExample(folder);
  api = graphqlClient(server.url);
}

beforeAll(async () => {
  await buildExample();
  await restart();
}, 180_000);
afterAll(async () => {
  await server?.stop();
  removeFolder(folder);
});

test('the query that it prints works', async () => {
  const [query] = /^\{[^]*?^\}/m.exec(server.output());
  const { posts } = await api.data(query);
  expect(posts.map(({ length }) => length)).toEqual([220, 175, 168]);
  expect(posts[0]).toEqual({
    title: 'Three years without digging',
    length: 220,
    wordCount: 41,
    author: { name: 'Plot 4', emailAddress: null },
    categories: [{ name: 'Soil' }, { name: 'Vegetables' }],
    _count: { comments: 3 },
  });
});

async function logIn(emailAddress, password = /password: "(.+?)"/.exec(server.output())[1]) {
  const { login } = await api.data(
    'mutation($emailAddress: String!, $password: String!) { login(emailAddress: $emailAddress, password: $password) { token } }',
    { emailAddress, password },
  );
  return api.with({ authorization: `Bearer ${login.token}` });
}

test('a visitor reads published posts, and writes none', async () => {
  expect(await api.data('{ countPost }')).toEqual({ countPost: 5 });
  expect(
    (await api.error('mutation { createPost(data: { title: "Spam", body: "" }) { id } }')).code,
  ).toBe('UNAUTHENTICATED');
  expect((await api.with({ authorization: 'Bearer forged' }).error('{ countPost }')).code).toBe(
    'UNAUTHENTICATED',
  );
  expect((await api.error('{ users { password } }')).message).toMatch(
    /Cannot query field "password"/,
  );
});

test('a member sees and changes their own posts, and comments on those of others', async () => {
  const member = await logIn('plot4@example.org');
  expect(await member.data('{ countPost me { name } }')).toEqual({
    countPost: 6,
    me: { name: 'Plot 4' },
  });
  const { createPost } = await member.data(
    'mutation { createPost(data: { title: "Leeks", body: "Soon.", categories: { connect: { name: "Soil" } } }) { id author { name } } }',
  );
  expect(createPost.author.name).toBe('Plot 4');
  await member.data(
    `mutation { deletePost(where: { id: ${createPost.id} }) { id } createComment(data: { text: "Noted.", post: { connect: { id: 1 } } }) { id } }`,
  );
  for (const field of [
    'deletePost(where: { id: 1 })',
    'updateUser(where: { id: 2 }, data: { role: { set: ADMIN } })',
    'updateUser(where: { id: 1 }, data: { password: { set: "taken over now" } })',
  ]) {
    expect((await member.error(`mutation { ${field} { id } }`)).code).toBe('FORBIDDEN');
  }
});

test('an address is read, and found, by its owner and by an admin alone', async () => {
  const seen = async (client) => {
    const { users, countUser } = await client.data(
      '{ users { emailAddress } countUser(where: { emailAddress: { contains: "@" } }) }',
    );
    return [users.flatMap(({ emailAddress }) => emailAddress ?? []), countUser];
  };
  expect(await seen(api)).toEqual([[], 0]);
  const member = await logIn('plot4@example.org');
  expect(await seen(member)).toEqual([['plot4@example.org'], 1]);
  expect(await member.data('{ me { emailAddress } }')).toEqual({
    me: { emailAddress: 'plot4@example.org' },
  });
  const [all, count] = await seen(await logIn('secretary@example.org'));
  expect([all.length, count]).toEqual([4, 4]);
});

test('anyone can join and log in, and only an admin removes a user', async () => {
  const join = (more = '') =>
    `mutation { createUser(data: { emailAddress: "new@example.org", name: "New", password: "a long password" ${more} }) { id } }`;
  expect(await api.error(join('role: ADMIN'))).toMatchObject({ code: 'FORBIDDEN', field: 'role' });
  await api.data(join());
  expect(readFileSync(`${folder}/example.db`, 'latin1')).not.toContain('a long password');
  await expect(logIn('new@example.org', 'a wrong password')).rejects.toThrow(/UNAUTHENTICATED/);

  const member = await logIn('new@example.org', 'a long password');
  const remove = 'mutation { deleteUser(where: { emailAddress: "new@example.org" }) { name } }';
  expect((await member.error(remove)).code).toBe('FORBIDDEN');
  expect(await (await logIn('secretary@example.org')).data(remove)).toEqual({
    deleteUser: { name: 'New' },
  });
  expect((await member.error('{ me { id } }')).code).toBe('UNAUTHENTICATED');
});

test('signing up validates, hashes the password and logs in', async () => {
  const signUp = (password) =>
    `mutation { signUp(name: "Newt", emailAddress: "newt@example.org", password: "${password}") { token } }`;
  expect((await api.error(signUp('short'))).validation).toMatchObject([
    { field: 'password', rule: 'minLength' },
  ]);
  const { token } = (await api.data(signUp('another long password'))).signUp;
  expect(await api.with({ authorization: `Bearer ${token}` }).data('{ me { role } }')).toEqual({
    me: { role: 'MEMBER' },
  });
  expect(readFileSync(`${folder}/example.db`, 'latin1')).not.toContain('another long password');
  expect(await api.error(signUp('another long password'))).toMatchObject({
    code: 'CONFLICT',
    fields: ['emailAddress'],
  });
});

test('the feed and the controller show a draft to its author alone', async () => {
  const author = await logIn('plot4@example.org');
  const feed = async (client) => (await client.data('{ feed { id published createdAt } }')).feed;
  const [open, own] = [await feed(api), await feed(author)];
  expect([open.length, own.length]).toEqual([5, 6]);
  expect(own.map(({ createdAt }) => createdAt)).toEqual(
    own
      .map(({ createdAt }) => createdAt)
      .sort()
      .reverse(),
  );

  const status = async ({ id }, headers) =>
    (await fetch(new URL(`/posts/${id}`, server.url), { headers })).status;
  const draft = own.find(({ published }) => !published);
  expect([await status(open[0]), await status(draft), await status(draft, author.headers)]).toEqual(
    [200, 404, 200],
  );
  expect(await status(draft, { authorization: 'Bearer forged' })).toBe(401);

  const markdown = (headers) =>
    fetch(new URL(`/posts/${draft.id}/markdown`, server.url), { headers });
  expect((await markdown()).status).toBe(404);
  expect(await (await markdown(author.headers)).text()).toMatch(
    /^# Is drip irrigation worth it\?\n/,
  );
});

test('the job removes a category with no post, and a deleted post comes back whole', async () => {
  const everything = () =>
    api.data('{ categories { name } posts { id categories { name } } countComment }');
  const before = await everything();
  await (
    await logIn('secretary@example.org')
  ).data(
    'mutation { createCategory(data: { name: "Empty" }) { id } deleteManyPost(where: { id: { in: [2, 4] } }) { count } }',
  );
  expect(await api.data('{ countPost }')).toEqual({ countPost: 3 });
  await restart();
  const restore = (id) => `mutation { restorePost(where: { id: ${id} }) { id } }`;
  expect((await api.error(restore(2))).code).toBe('UNAUTHENTICATED');
  await (await logIn('plot4@example.org')).data(restore(2));
  await (await logIn('secretary@example.org')).data(restore(4));
  expect(await everything()).toEqual(before);
});

test('it seeds once, and keeps its data across a restart', async () => {
  await (
    await logIn('secretary@example.org')
  ).data('mutation { deleteManyComment(all: true) { count } }');
  await restart();
  expect(await (await logIn('secretary@example.org')).data('{ countComment countPost }')).toEqual({
    countComment: 0,
    countPost: 6,
  });
});

test('a port that is taken or malformed is named', async () => {
  await expect(startExample(folder, { PORT: new URL(server.url).port })).rejects.toThrow(
    /Port \d+ is in use/,
  );
  await expect(startExample(folder, { PORT: 'web' })).rejects.toThrow(/PORT is "web"/);
});

test('a database from its first migration keeps its rows, and gets the tables of its schema', async () => {
  const read = (path) => readFileSync(join(ROOT, 'prisma', path), 'utf8');
  const file = join(folder, 'old.db');
  const [old, fresh] = await Promise.all(
    [`file:${file}`, ':memory:'].map((url) => new PrismaLibSql({ url }).connect()),
  );
  await fresh.executeScript(await tablesFor(read('schema.prisma')));
  await old.executeScript(`${read('migrations/0001_init/migration.sql')}
    INSERT INTO User (email, password, name) VALUES ('old@example.org', '', 'Old');
    INSERT INTO Post (title, content, published, authorId) VALUES ('Kept', 'Four', true, 1);
    PRAGMA user_version = 1;`);
  await server.stop();
  server = await startExample(folder, { EXAMPLE_DATABASE: file });
  expect(await graphqlClient(server.url).data('{ posts { title length pictureUrl } }')).toEqual({
    posts: [{ title: 'Kept', length: 4, pictureUrl: null }],
  });

  // An added column comes last in its table, so lines are compared in any order.
  const layout = async (db) => {
    const { rows } = await db.queryRaw({
      sql: 'SELECT name, sql FROM sqlite_master',
      args: [],
      argTypes: [],
    });
    await db.dispose();
    return Object.fromEntries(rows.map(([name, sql]) => [name, sql.split(/\s*[,\n]\s*/).sort()]));
  };
  expect(await layout(old)).toEqual(await layout(fresh));
});
