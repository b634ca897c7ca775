// The client's own `omit` may hide the very columns that relations are found by.
import { describe, expect, test } from '@jest/globals';
import { PrismaApi } from 'prisma-nestjs';
import { fixture, resolvers } from '#fixtures/garden';
import { useApp } from '../support/app.js';
import { useDatabase } from '../support/database.js';
import { seedGarden } from '../support/garden.js';

const db = useDatabase(fixture, seedGarden);
const bare = useApp(() => ({ module: { prisma: db.prisma, resolvers } }));
const omit = { plot: { id: true }, plant: { id: true, plotId: true }, tag: { id: true } };
const TREE = '{ label _count { plants } plants { name tags { word } plot { label } } }';
const all = { read: true, update: () => ({ label: { not: '' } }) };

describe.each([
  ['compiled', { reads: 'auto' }],
  ['through Prisma', { reads: 'prisma' }],
  ['under a policy', { policies: { Plot: all } }],
])('%s', (_, options) => {
  const app = useApp(() => ({ module: { prisma: db.connect({ omit }), resolvers, ...options } }));

  test.each([
    `{ plots ${TREE} }`,
    `mutation { updatePlot(where: { id: 1 }, data: { label: { set: "x" } }) ${TREE} }`,
  ])('relations load, case %#', async (query) =>
    expect(await app.data(query)).toEqual(await bare.data(query)),
  );

  test('the id stays out of the answer', async () => {
    for (const query of [
      '{ plots { id plants { name } } }',
      '{ plants { plot { id } } }',
      'mutation { updatePlot(where: { id: 1 }, data: {}) { id } }',
    ])
      expect((await app.error(query)).message).toMatch(/null for non-nullable field Plot.id/);
    const [plot] = await app.nest
      .get(PrismaApi)
      .for({})
      .plot.findMany({ include: { plants: true } });
    expect([Object.keys(plot), Object.keys(plot.plants[0])]).toEqual([
      ['label', 'code', 'plants'],
      ['name', 'height'],
    ]);
  });
});
