import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from '@jest/globals';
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
  expect((await api.data(query)).posts[0]).toEqual({
    title: 'Three years without digging',
    wordCount: 41,
    author: { name: 'Plot 4' },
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

test('anyone can join and log in, and only an admin removes a user', async () => {
  const join = (role) =>
    `mutation { createUser(data: { emailAddress: "new@example.org", name: "New", password: "a long password", role: ${role} }) { id } }`;
  expect((await api.error(join('ADMIN'))).code).toBe('FORBIDDEN');
  await api.data(join('MEMBER'));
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

test('its migration makes the tables of its schema', async () => {
  const read = (path) => readFileSync(join(ROOT, 'prisma', path), 'utf8');
  expect(read('migrations/0001_init/migration.sql')).toBe(await tablesFor(read('schema.prisma')));
});
