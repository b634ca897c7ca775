// The panel over GraphQL services that are not ours.
import { expect, test } from '@jest/globals';
import jsonGraphqlExpress from 'json-graphql-server/node';
import { PrismaAdminModule } from 'prisma-nestjs/admin';
import { useApps } from '../support/app.js';
import { useBrowser } from '../support/panel.js';
import { library, LIBRARY_RESOURCES, useServices } from '../support/services.js';

const open = useBrowser();
const startService = useServices();
const start = useApps();
const serve = (options, driver = 'apollo') =>
  start({ graphql: [], driver, imports: [PrismaAdminModule.forRoot(options)] });

async function confirmDelete(panel) {
  await panel.button('Delete').click();
  await panel.button('Delete', panel.page.getByRole('dialog')).click();
}

test('json-graphql-server is listed, written to and deleted from, with no options', async () => {
  const data = {
    posts: Array.from({ length: 30 }, (_, index) => ({
      ...{ id: index + 1, title: `Post ${index + 1}`, views: index * 10 },
      ...{ user_id: index < 3 ? 1 : 2, created: new Date(Date.UTC(2026, 0, index + 1)) },
    })),
    users: [
      { id: 1, name: 'Ann' },
      { id: 2, name: '<b>Bob</b>' },
    ],
  };
  const service = await startService((app) => app.use('/graphql', jsonGraphqlExpress(data)));
  const app = await serve({ source: { graphql: `${service.url}/graphql` } });
  const panel = await open(`${app.url}/admin`);
  await panel.page
    .getByRole('region', { name: 'Posts' })
    .getByText('30', { exact: true })
    .waitFor();
  await panel.picture('service-home');

  await panel.link('Posts').click();
  await panel.shows('User', ['Ann', 'Ann', 'Ann', '<b>Bob</b>'], 25);
  await panel.button('Views').click();
  await panel.button('Views').click();
  await panel.shows('Title', ['Post 30', 'Post 29'], 25);
  await panel.button('Go to page 2').click();
  await panel.shows('Title', ['Post 5'], 5);
  await panel.picture('service-list');
  const filter = { views_gte: 100, created_lte: '2026-01-12' };
  await panel.page.goto(
    `${app.url}/admin#/Post?filter=${JSON.stringify(filter)}&sort=id&order=ASC&page=1`,
  );
  await panel.shows('Title', ['Post 11', 'Post 12']);

  await panel.link('New post').click();
  await panel.field('Title').fill('Fresh');
  await panel.field('Views').fill('7');
  await panel.field('Created').fill('2026-03-01T12:00');
  await panel.pick('User', 'An', 'Ann');
  await panel.picture('service-form');
  await panel.button('Save').click();
  await panel.heading('Fresh');
  expect(data.posts.at(-1)).toEqual({
    id: 31,
    title: 'Fresh',
    views: 7,
    user_id: '1',
    created: new Date('2026-03-01T10:00Z'),
  });

  await panel.link('Edit').click();
  await panel.field('Title').fill('Stale');
  data.posts.at(-1).views = 8;
  await panel.button('Save').click();
  await panel.heading('Stale');
  expect(data.posts.at(-1)).toMatchObject({ title: 'Stale', views: 8 });

  await panel.link('Ann').click();
  await panel.shows('Title', ['Post 1', 'Post 2', 'Post 3', 'Stale']);
  await panel.link('Stale').click();
  await panel.heading('Stale');
  await confirmDelete(panel);
  await panel.see('Deleted “Stale”.');
  expect(data.posts).toHaveLength(30);
});

test('an API that `resources` maps has a login, pages, forms and an action, on Fastify', async () => {
  const api = library();
  const service = await startService(api.routes);
  const lend = {
    label: 'Lend',
    mutation: 'mutation ($isbn: String!) { lend(isbn: $isbn) { isbn } }',
  };
  const app = await serve(
    {
      source: { graphql: `${service.url}/graphql` },
      resources: LIBRARY_RESOURCES,
      login: { mutation: 'mutation ($card: String!) { signIn(card: $card) }' },
      models: { Book: { actions: [lend] } },
    },
    'mercurius',
  );
  const panel = await open(`${app.url}/admin#/Book`);
  await panel.field('Card').fill('1234');
  await panel.button('Log in').click();
  await panel.shows('Writer', ['Tove Jansson', 'Tove Jansson', 'Italo Calvino'], 25);
  await panel.see('1-25 of 30');
  // The service cannot sort.
  expect(await panel.button('Title').count()).toBe(0);
  await panel.picture('service-mapped');
  await panel.field('Search').fill('Volume 3');
  await panel.shows('Title', ['Volume 3', 'Volume 30']);

  await panel.link('New book').click();
  await panel.field('Isbn').fill('isbn-1');
  await panel.field('Title').fill('Fair Play');
  await panel.page.getByRole('combobox', { name: 'Binding' }).click();
  await panel.page.getByRole('option', { name: 'CLOTH' }).click();
  await panel.pick('Writer', 'tove', 'Tove Jansson');
  await panel.button('Save').click();
  await panel.see('We have that book already.');
  await panel.field('Isbn').fill('isbn-31');
  await panel.button('Save').click();
  await panel.heading('Fair Play');
  expect(api.find('isbn-31')).toMatchObject({ binding: 'CLOTH', writerId: 'w1' });

  // The token expires while the form is open, and what was typed is saved after a new login.
  await panel.link('Edit').click();
  await panel.field('Size').fill('{ "height": 18, "width": 11 }');
  await panel.page.route('**/service', (route) => {
    if (route.request().postData().includes('mutation')) api.token = 'token-2';
    return route.continue();
  });
  await panel.button('Save').click();
  await panel.see('The service did not accept your credentials.');
  await panel.field('Card').fill('1234');
  await panel.button('Log in').click();
  await panel.see('Saved Fair Play.');
  expect(api.find('isbn-31')).toMatchObject({
    title: 'Fair Play',
    size: { height: 18, width: 11 },
  });

  await panel.button('Lend').click();
  await panel.see('Lend: done for 1 record.');
  await confirmDelete(panel);
  await panel.see('The server declined.');
  api.find('isbn-31').isLent = false;
  await panel.page.getByRole('dialog').waitFor({ state: 'hidden' });
  await confirmDelete(panel);
  await panel.see('Deleted “Fair Play”.');
  expect(api.books).toHaveLength(30);

  // The service gives 20 rows at most, and the list's own tools still reach them all.
  await panel.page.goto(`${app.url}/admin#/Book?filter={}&page=1&perPage=25`);
  await panel.see('1-25 of 30');
  expect(
    String(await panel.download(panel.button('Export')))
      .trim()
      .split('\r\n'),
  ).toHaveLength(31);
  await panel.page.getByRole('checkbox').first().check();
  await panel.button('Select all 30').click();
  await panel.see('30 selected');
  await confirmDelete(panel);
  await panel.see('There are no books yet.');
  expect(api.books).toEqual([]);
});
