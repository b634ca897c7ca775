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
  const [query] = /^\{[^]*^\}/m.exec(server.output());
  expect((await api.data(query)).posts[0]).toEqual({
    title: 'Three years without digging',
    wordCount: 41,
    author: { name: 'Plot 4' },
    categories: [{ name: 'Soil' }, { name: 'Vegetables' }],
    _count: { comments: 3 },
  });
});

test('deleting a user is guarded', async () => {
  await api.data(
    'mutation { createUser(data: { emailAddress: "new@example.org", name: "New" }) { id } }',
  );
  const remove = 'mutation { deleteUser(where: { emailAddress: "new@example.org" }) { name } }';
  expect((await api.error(remove)).code).toBe('FORBIDDEN');
  const [, key] = /x-admin-key: (\w+)/.exec(server.output());
  expect(await api.with({ 'x-admin-key': key }).data(remove)).toEqual({
    deleteUser: { name: 'New' },
  });
});

test('it seeds once, and keeps its data across a restart', async () => {
  await api.data('mutation { deleteManyComment(all: true) { count } }');
  await restart();
  expect(await api.data('{ countComment countPost }')).toEqual({ countComment: 0, countPost: 6 });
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
