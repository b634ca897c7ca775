import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { useCli } from '../support/cli.js';
import { ROOT } from '../support/prisma-cli.js';
import { restClient } from '../support/rest-client.js';

const project = useCli();

test('--rest serves the rows of a file, and Swagger UI beside them', async () => {
  const data = { docs: [{ id: 1, title: 'One', userId: 1 }], users: [{ id: 1, name: 'Ann' }] };
  const server = await project({ 'data.json': JSON.stringify(data) }).serve(
    'data.json',
    '--rest',
    '--simple',
  );
  const { origin } = new URL(server.url);
  const rest = restClient(origin);
  expect(server.output()).toContain(`REST routes:       ${origin}/_docs`);
  expect(await rest.json('GET /docs?include=user')).toEqual([
    { ...data.docs[0], user: data.users[0] },
  ]);
  await rest.json('POST /users', { name: 'Bob' });
  expect((await server.data('{ allUsers { name } }')).allUsers).toHaveLength(2);
  expect(Object.keys((await rest.json('GET /_docs-json')).paths)).toEqual([
    '/docs',
    '/docs/{id}',
    '/users',
    '/users/{id}',
  ]);
  expect(await (await fetch(`${origin}/_docs`)).text()).toContain('swagger-ui-bundle.js');
});

test("a schema's uploads are kept beside its database, and what needs an app's code is left out", async () => {
  const models = readFileSync(join(ROOT, 'test/schemas/gallery.prisma'), 'utf8')
    .replace('/// @@NestJS.softDelete', '/// @@NestJS.filter("old", type: Boolean)\n$&')
    .replace('  notes ', '  /// @NestJS.json("Notes")\n$&');
  const { serve, folder } = project({ 'gallery.prisma': models });
  const rest = restClient(
    new URL((await serve('gallery.prisma', '--rest', '--db', 'data.db')).url).origin,
  );
  const artist = await rest.json('POST /artists', { displayName: 'Ann', phone: '1' });
  const work = await rest.json('POST /works', { title: 'Dawn', artistId: artist.id });
  const { url, token, ...sending } = await rest.json('POST /uploads', {
    model: 'Paper',
    field: 'file',
    name: 'a.txt',
    type: 'text/plain',
    size: 5,
  });
  await fetch(url, { ...sending, body: 'Hello' });
  const { fileUrl } = await rest.json('POST /papers', { workId: work.id, file: token });
  expect([artist.phone, await (await fetch(fileUrl)).text()]).toEqual(['1', 'Hello']);
  expect(readdirSync(join(folder, 'data.db.uploads/Paper/file'))).toHaveLength(1);
});
