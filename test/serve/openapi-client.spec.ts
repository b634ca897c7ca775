// A client that public tools make from the example's OpenAPI document.
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from '@jest/globals';
import { buildExample, startExample } from '../support/example.js';
import { openApiFaults } from '../support/openapi.js';
import { mustRun, ROOT, writeFiles } from '../support/prisma-cli.js';
import { removeFolder, scratchFolder, typeCheck } from '../support/project.js';

const TOOLS = join(ROOT, 'test/rest-tools/node_modules');

const CLIENT = `
import createClient from '../../test/rest-tools/node_modules/openapi-fetch/dist/index.mjs';
import type { components, paths } from './api.js';

const [baseUrl = '', password = ''] = process.argv.slice(2);
const api = createClient<paths>({ baseUrl });

const body = { title: 'Leeks', body: 'Tall.', categories: [1] };
const asVisitor = await api.POST('/posts', { body });
// @ts-expect-error A login needs a password.
const incomplete = await api.POST('/login', { body: { emailAddress: 'plot4@example.org' } });
const login = await api.POST('/login', { body: { emailAddress: 'plot4@example.org', password } });
api.use({ onRequest: ({ request }) => void request.headers.set('Authorization', 'Bearer ' + login.data?.token) });

const created = await api.POST('/posts', { body });
const params = { path: { id: created.data!.id } };
const listed = await api.GET('/posts', {
  params: {
    query: {
      // openapi-typescript takes a parameter that is JSON for text.
      where: JSON.stringify({
        author: { is: { id: { equals: login.data!.userId } } },
        published: { equals: false },
      } satisfies components['schemas']['PostWhereInput']),
      orderBy: JSON.stringify([{ title: 'desc' }]),
      include: ['author', 'categories'],
      take: 1,
      count: true,
    },
  },
});
const updated = await api.PATCH('/posts/{id}', { params, body: { title: 'Prize leeks' } });
const tooShort = await api.PATCH('/posts/{id}', { params, body: { title: 'No' } });
// @ts-expect-error A title is text.
const mistyped = await api.PATCH('/posts/{id}', { params, body: { title: 1 } });
const deleted = await api.DELETE('/posts/{id}', { params });
const gone = await api.GET('/posts/{id}', { params });

console.log(JSON.stringify({
  statuses: [asVisitor, incomplete, created, listed, updated, tooShort, mistyped, deleted, gone].map(({ response }) => response.status),
  listed: listed.data?.map(({ title, author, categories }) => [title, author?.name, categories?.map(({ id }) => id)]),
  total: listed.response.headers.get('X-Total-Count'),
  titles: [updated.data?.title, deleted.data?.title],
  refusals: [asVisitor.error?.code, tooShort.error?.validation?.[0]?.field, gone.error?.code],
}));
`;

const folder = scratchFolder();
let server;
beforeAll(async () => {
  await buildExample();
  server = await startExample(folder);
}, 180_000);
afterAll(async () => {
  await server?.stop();
  removeFolder(folder);
});

test('it type-checks, and creates, lists, updates and deletes', async () => {
  const { origin } = new URL(server.url);
  const document = JSON.parse(await (await fetch(`${origin}/docs-json`)).text());
  expect(await openApiFaults(document)).toEqual([]);

  writeFiles(folder, { 'api.json': document, 'client.ts': CLIENT });
  const node = (...args) => mustRun(process.execPath, args, { cwd: folder });
  await node(join(TOOLS, 'openapi-typescript/bin/cli.js'), 'api.json', '--output', 'api.ts');
  expect(await typeCheck(folder, ['*.ts'], {})).toBe('');

  const { stdout } = await node('client.js', origin, /password: "(.*?)"/.exec(server.output())[1]);
  expect(JSON.parse(stdout)).toEqual({
    statuses: [401, 400, 201, 200, 200, 400, 400, 200, 404],
    listed: [['Leeks', 'Plot 4', [1]]],
    total: '2',
    titles: ['Prize leeks', 'Prize leeks'],
    refusals: ['UNAUTHENTICATED', 'title', 'NOT_FOUND'],
  });
});
