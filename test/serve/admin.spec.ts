// `prisma-nestjs admin`, in front of a service that `serve` runs and of a hand-written one.
import { get } from 'node:http';
import { join } from 'node:path';
import { afterEach, expect, test } from '@jest/globals';
import { stringify } from 'yaml';
import { useCli } from '../support/cli.js';
import { useBrowser } from '../support/panel.js';
import { ROOT } from '../support/prisma-cli.js';
import { startServer } from '../support/server-process.js';
import {
  library,
  LIBRARY_RESOURCES,
  LIBRARY_SCHEMA,
  panelClient,
  useServices,
} from '../support/services.js';

const project = useCli();
const open = useBrowser();
const startService = useServices();
const panels = [];
afterEach(() => Promise.all(panels.splice(0).map((panel) => panel.stop())));

async function admin({ folder: cwd }, ...flags) {
  const args = [join(ROOT, 'bin/prisma-nestjs.js'), 'admin', '--port', '0', ...flags];
  panels.push(
    await startServer(process.execPath, args, { cwd }, /(?<=Admin panel: +)http:.*(?=\/admin\n)/),
  );
  return panels.at(-1);
}

test('it stands in front of our own GraphQL and REST', async () => {
  const data = { users: [{ id: 1, name: 'Ann' }], posts: [{ id: 1, title: 'Hello', userId: 1 }] };
  const here = project({ 'data.json': JSON.stringify(data) });
  const service = await here.serve('data.json', '--rest');
  const [graphql, rest] = await Promise.all([
    admin(here, '--graphql', service.url),
    admin(here, '--openapi', service.url.replace('graphql', 'docs-json')),
  ]);

  const panel = await open(`${graphql.url}/admin#/User/1/show`);
  await panel.link('Hello').click();
  await panel.heading('Hello');
  await panel.link('Edit').click();
  await panel.field('Title').fill('Goodbye');
  await panel.button('Save').click();
  await panel.heading('Goodbye');

  const { provider } = await panelClient(rest);
  await provider.create('Post', { data: { title: 'Again', userId: 1 } });
  await provider.update('Post', { id: '2', data: { title: 'Once more' } });
  expect(await provider.getList('Post', { pagination: { page: 1, perPage: 5 } })).toMatchObject({
    data: [{ title: 'Goodbye' }, { title: 'Once more' }],
    total: 2,
  });
});

test('it takes a schema and options from files, and answers no other site', async () => {
  const service = await startService(library().routes);
  const here = project({
    'library.graphql': LIBRARY_SCHEMA,
    'panel.yaml': stringify({ resources: LIBRARY_RESOURCES, exclude: ['Writer'] }),
  });
  const flags = ['--graphql', `${service.url}/graphql`, '--schema', 'library.graphql'];
  const [panel, failed] = await Promise.all([
    admin(here, ...flags, '--options', 'panel.yaml'),
    here.run('admin', '--port', '0', ...flags),
  ]);
  expect(failed).toMatchObject({
    code: 2,
    output: expect.stringContaining('found nothing to list'),
  });
  expect(panel.output()).toMatch(/graphql, for Book\.\n.*Left out openingHours, /s);

  const { provider } = await panelClient(panel, { 'x-service-credentials': 'token=token-1' });
  expect((await provider.getOne('Book', { id: 'isbn-2' })).data.title).toBe('Volume 2');
  const foreign = await panelClient(panel, { origin: service.url });
  await expect(foreign.provider.getOne('Book', { id: 'isbn-2' })).rejects.toThrow(
    "Only the panel's own page",
  );
  const rebound = await new Promise((resolve) =>
    get(`${panel.url}/admin`, { headers: { host: 'rebound.test' } }, resolve),
  );
  expect(rebound.resume().statusCode).toBe(403);
  expect(service.seen).toHaveLength(1);
});
