// The panel over a mock of the Swagger petstore, from its own OpenAPI document.
import { expect, test } from '@jest/globals';
import { PrismaAdminModule } from 'prisma-nestjs/admin';
import { useApps } from '../support/app.js';
import { useBrowser } from '../support/panel.js';
import { useServices } from '../support/services.js';
import { sharedPath } from '../support/shared.js';

const open = useBrowser();
const startService = useServices();
const start = useApps();

function petstore(pets) {
  const answer = (response, pet) =>
    pet ? response.json(pet) : response.status(404).send('Pet not found');
  return (app) => {
    app.use(({ headers }, response, next) =>
      headers.authorization === 'Bearer woof'
        ? next()
        : response.status(401).json({ message: 'No token' }),
    );
    app.get('/api/v3/pet/findByStatus', ({ query: { status = 'available' } }, response) =>
      response.json([...pets.values()].filter((pet) => pet.status === status)),
    );
    app.get('/api/v3/pet/:id', ({ params }, response) =>
      answer(response, pets.get(Number(params.id))),
    );
    app.post('/api/v3/pet', ({ body }, response) => {
      const pet = { id: Math.max(...pets.keys()) + 1, ...body };
      answer(response, pets.set(pet.id, pet).get(pet.id));
    });
    app.put('/api/v3/pet', ({ body }, response) =>
      answer(response, pets.has(body.id) && pets.set(body.id, body).get(body.id)),
    );
    app.delete('/api/v3/pet/:id', ({ params }, response) => {
      pets.delete(Number(params.id));
      response.send('Pet deleted');
    });
  };
}

test('pets of every status are listed, created, edited and deleted, with the token that the user gives', async () => {
  const statuses = ['available', 'pending', 'sold'];
  const pets = new Map(
    Array.from({ length: 27 }, (_, index) => [
      index + 1,
      {
        ...{ id: index + 1, name: `Pet ${index + 1}`, status: statuses[index % 3] },
        ...{ category: { id: 1, name: 'Dogs' }, photoUrls: [], tags: [{ id: 1, name: 'calm' }] },
      },
    ]),
  );
  const service = await startService(petstore(pets));
  // The document names a public server, which a test must never call.
  const source = {
    openapi: sharedPath('imports/swagger-petstore/openapi.yaml'),
    url: `${service.url}/api/v3`,
  };
  const app = await start({ graphql: [], imports: [PrismaAdminModule.forRoot({ source })] });
  expect(app.noted.join('\n')).toMatch(
    /Left out .*POST \/store\/order.*: nothing lists the records of Order\./,
  );

  const panel = await open(`${app.url}/admin#/Pet`);
  await panel.field('Token').fill('meow');
  await panel.button('Log in').click();
  await panel.see('The service did not accept your credentials.');
  await panel.expectAccessible();
  await panel.picture('petstore-credentials');
  await panel.field('Token').fill('Bearer woof');
  await panel.button('Log in').click();
  await panel.shows('Status', statuses, 25);
  await panel.see('1-25 of 27');
  await panel.picture('petstore-list');
  await panel.field('Search').fill('sold 2');
  await panel.shows('Name', ['Pet 12', 'Pet 21', 'Pet 24', 'Pet 27']);

  await panel.link('New pet').click();
  await panel.field('Name').fill('Rex');
  await panel.page.getByRole('combobox', { name: 'Status' }).click();
  await panel.page.getByRole('option', { name: 'pending' }).click();
  await panel.field('Category').fill('{ "id": 2, "name": "Cats" }');
  await panel.picture('petstore-form');
  await panel.button('Save').click();
  await panel.heading('Rex');
  const rex = {
    id: 28,
    name: 'Rex',
    status: 'pending',
    photoUrls: [],
    category: { id: 2, name: 'Cats' },
  };
  expect(pets.get(28)).toEqual(rex);

  // PUT replaces the pet, so what was changed meanwhile, or is not in the document, must go back too.
  await panel.link('Edit').click();
  await panel.field('Name').fill('Regina');
  Object.assign(pets.get(28), { status: 'sold', chip: 'A-1' });
  await panel.button('Save').click();
  await panel.heading('Regina');
  expect(pets.get(28)).toEqual({ ...rex, name: 'Regina', status: 'sold', chip: 'A-1' });
  await panel.picture('petstore-show');

  await panel.button('Delete').click();
  await panel.button('Delete', panel.page.getByRole('dialog')).click();
  await panel.see('Deleted “Regina”.');
  expect(pets.has(28)).toBe(false);

  await panel.button('Log out').click();
  await panel.see('Log in to the service');
});
