import { UseGuards } from '@nestjs/common';
import { expect, test } from '@jest/globals';
import { parse, subscribe } from 'graphql';
import {
  fixture,
  PlantConnectionResolver,
  PlantReferenceResolver,
  PlantSubscriptionResolver,
  resolvers,
} from '#fixtures/owned';
import { useApps } from '../support/app.js';
import { useDatabase } from '../support/database.js';

const db = useDatabase(fixture, (prisma) => prisma.plant.create({ data: { id: 1, name: 'fern' } }));
const start = useApps();

const members = { canActivate: (context) => context.getArgByIndex(2).req.headers.user === 'ann' };
function guarding(Base, subgraph = false) {
  @UseGuards(members)
  class Guarded extends Base {}
  return start({ subgraph, module: { prisma: db.prisma, resolvers }, providers: [Guarded] });
}

test('a subclass guards a connection', async () => {
  const app = await guarding(PlantConnectionResolver);
  const query = '{ plantsConnection { totalCount } }';
  expect((await app.error(query)).message).toMatch(/Forbidden/);
  expect(await app.with({ user: 'ann' }).data(query)).toEqual({
    plantsConnection: { totalCount: 1 },
  });
});

test('a subclass guards a subscription', async () => {
  const { schema } = await guarding(PlantSubscriptionResolver);
  const document = parse('subscription { plantCreated { id } }');
  const as = (user) =>
    subscribe({
      schema,
      document,
      contextValue: { prisma: db.prisma, req: { headers: { user } } },
    });
  expect((await as('bob')).errors[0].message).toMatch(/Forbidden/);
  expect(await (await as('ann')).return()).toMatchObject({ done: true });
});

test('a subclass guards an entity', async () => {
  const app = await guarding(PlantReferenceResolver, true);
  const query =
    '{ _entities(representations: [{ __typename: "Plant", id: 1 }]) { ... on Plant { name } } }';
  expect(await app.error(query)).toMatchObject({ code: 'FORBIDDEN' });
  expect(await app.with({ user: 'ann' }).data(query)).toEqual({ _entities: [{ name: 'fern' }] });
});
