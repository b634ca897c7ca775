import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from '@jest/globals';
import { Module } from '@nestjs/common';
import { PrismaGraphQLModule } from 'prisma-nestjs';
import * as garden from '#fixtures/garden';
import * as values from '#fixtures/values';
import { driverName, useApps } from '../support/app.js';
import { graphqlClient } from '../support/client.js';
import { provider, useDatabase } from '../support/database.js';
import { generateFixture } from '../support/fixture.js';
import { seedGarden } from '../support/garden.js';
import { removeFolder, scratchFolder } from '../support/project.js';

const gardenDb = useDatabase(garden.fixture, seedGarden);
const valuesDb = useDatabase(values.fixture, (prisma) => prisma.sample.create({ data: { id: 7 } }));
const start = useApps();
const modules = () => [
  PrismaGraphQLModule.forRoot({ prisma: gardenDb.prisma, resolvers: garden.resolvers, maxTake: 2 }),
  PrismaGraphQLModule.forRoot({ prisma: valuesDb.prisma, resolvers: values.resolvers }),
];

const folder = scratchFolder();
let other;
beforeAll(async () => {
  const models = 'model Ledger {\n id Int @id\n name String\n}\nmodel Plot {\n id Int @id\n}';
  await generateFixture(folder, models, {
    provider: provider === 'postgresql' ? 'sqlite' : 'postgresql',
    options: 'contextKey = "billing"',
  });
  other = await import(join(folder, 'fixture.ts'));
});
afterAll(() => removeFolder(folder));

test('two schemas share one endpoint, each with its own client and page size', async () => {
  const app = await start({ imports: modules() });
  const query =
    'query($id: IntFilter) { plants(where: { id: $id }) { plot { id } } samples(where: { id: $id }, take: 3) { id } }';
  expect(await app.data(query, { id: { gt: 2 } })).toEqual({
    plants: [{ plot: { id: 1 } }, { plot: { id: 2 } }],
    samples: [{ id: 7 }],
  });
});

// Fastify takes one Mercurius.
(driverName === 'apollo' ? test : test.skip)('or have an endpoint each', async () => {
  const [Garden, Values] = modules().map((module) => {
    @Module({ imports: [module] })
    class Feature {}
    return Feature;
  });
  const app = await start({
    graphql: [{ include: [Garden] }, { include: [Values], path: '/values' }],
    imports: [Garden, Values],
  });
  const second = graphqlClient(`${app.url}/values`);
  expect([await app.data('{ countPlot }'), await second.data('{ countSample }')]).toEqual([
    { countPlot: 3 },
    { countSample: 1 },
  ]);
  expect((await second.error('{ countPlot }')).message).toMatch(/Cannot query field/);
});

test('filters that differ between providers get a name each, and contextKey finds the client', async () => {
  const app = await start({
    graphql: { context: { prisma: gardenDb.prisma } },
    providers: [garden.PlantCrudResolver, other.LedgerCrudResolver],
  });
  const filters = ['PlantWhereInput', 'LedgerWhereInput'].map(
    (name) => app.schema.getType(name).getFields().name.type,
  );
  expect(filters.map((type) => 'mode' in type.getFields()).sort()).toEqual([false, true]);
  expect(filters.map(String).sort()).toEqual([
    'StringFilter',
    expect.stringMatching(/^StringFilter_(sqlite|postgresql)$/),
  ]);
  expect((await app.error('{ countLedger }')).message).toContain(
    'The GraphQL context has no "billing"',
  );
});

test('one operation from both schemas is a start-up error', async () => {
  await expect(
    start({ providers: [garden.CountPlotResolver, other.CountPlotResolver] }),
  ).rejects.toThrow(/Query\.countPlot comes from two Prisma schemas/);
});
