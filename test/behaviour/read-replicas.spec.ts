import { expect, test } from '@jest/globals';
import { readReplicas } from '@prisma/extension-read-replicas';
import { fixture, resolvers } from '#fixtures/owned';
import { useApp } from '../support/app.js';
import { useDatabase } from '../support/database.js';

// The replica never catches up, so each answer shows where it was read.
const seeded = (label) =>
  useDatabase(fixture, (prisma) => prisma.plot.create({ data: { id: 1, label } }));
const [primary, replica] = [seeded('primary'), seeded('replica')];
const app = useApp(() => ({
  module: {
    prisma: primary.prisma.$extends(readReplicas({ replicas: [replica.prisma] })),
    resolvers,
  },
}));

const PLOT =
  '{ label plants(take: 1) { id } _count { plants } plantsConnection { totalCount nodes { id } } }';

test("a mutation's whole response is read from the primary, and a query from the replica", async () => {
  const statements = await replica.statementsOf(async () => {
    const { createPlant } = await app.data(
      `mutation { createPlant(data: { id: 5, name: "fern", plot: { connect: { id: 1 } } }) { plot ${PLOT} } }`,
    );
    expect(createPlant.plot).toEqual({
      label: 'primary',
      plants: [{ id: 5 }],
      _count: { plants: 1 },
      plantsConnection: { totalCount: 1, nodes: [{ id: 5 }] },
    });
  });
  expect(statements).toEqual([]);
  expect(await app.data(`{ plots ${PLOT} }`)).toEqual({
    plots: [
      {
        label: 'replica',
        plants: [],
        _count: { plants: 0 },
        plantsConnection: { totalCount: 0, nodes: [] },
      },
    ],
  });
});
