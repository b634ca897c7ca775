// The database judges created rows by the rule, once they are all written.
import { beforeEach, expect, test } from '@jest/globals';
import { fixture, resolvers } from '#fixtures/owned';
import fc from 'fast-check';
import { useApp, useApps } from '../support/app.js';
import { provider, useDatabase } from '../support/database.js';
import { range } from '../support/garden.js';
import { load, policies } from '../support/owned.js';

const db = useDatabase(fixture);
const app = useApp(() => ({ module: { prisma: db.prisma, resolvers, policies, reads: 'auto' } }));
const start = useApps();
beforeEach(() => load(db.prisma, {}));

const CREATE = `mutation ($plants: [PlantCreateWithoutPlotInput!]!) {
  createPlot(data: { id: 1, label: "a", owner: "ann", plants: { create: $plants } }) { id } }`;
const plants = (count, last = 'ann') =>
  range(count).map((id) => ({ id, name: 'a', owner: id === count ? last : 'ann' }));

test.each([2, 20])(
  '%i nested rows take one insert, and one statement checks them with their parent',
  async (count) => {
    const sent = await db.statementsOf(() =>
      app.with({ user: 'ann' }).data(CREATE, { plants: plants(count) }),
    );
    expect(sent.filter((sql) => sql.includes('COUNT'))).toHaveLength(provider === 'mysql' ? 2 : 1);
    expect(sent.filter((sql) => sql.startsWith('INSERT'))).toHaveLength(2);
    expect(await db.prisma.plant.count({ where: { plotId: 1 } })).toBe(count);
  },
);

test.each([2, 20])('one of %i that does not pass stops them all', async (count) => {
  const { code } = await app.with({ user: 'ann' }).error(CREATE, { plants: plants(count, 'bob') });
  expect([code, await db.prisma.plot.count()]).toEqual(['FORBIDDEN', 0]);
});

test('a row that a hook changes after its insert is judged as it ends up', async () => {
  const beforeCreate = async ({ prisma }) => {
    await prisma.plot.updateMany({ data: { owner: 'all' } });
  };
  const own = await start({
    module: { prisma: db.prisma, resolvers, policies, hooks: { Plant: { beforeCreate } } },
  });
  expect((await own.with({ user: 'ann' }).error(CREATE, { plants: plants(1) })).code).toBe(
    'FORBIDDEN',
  );
});

test('a create is allowed just where the database finds that the rule matches', async () => {
  const text = fc.constantFrom('a', 'A', 'b');
  const on = (name, value, operators) =>
    fc
      .tuple(fc.constantFrom('equals', 'not', 'in', 'notIn', ...operators), value)
      .map(([operator, item]) => ({
        [name]: { [operator]: /in$/i.test(operator) ? [item] : item },
      }));
  const leaf = fc.oneof(
    on('height', fc.nat(2), ['lt', 'lte', 'gt', 'gte']),
    on('owner', text, []),
    fc.constantFrom({ height: null }, { owner: { not: null } }),
  );
  const group = (item) =>
    fc
      .tuple(fc.constantFrom('AND', 'OR', 'NOT'), item, item)
      .map(([name, ...parts]) => ({ [name]: parts }));
  const cases = fc.record({
    filter: fc.oneof(leaf, group(leaf), group(group(leaf))),
    height: fc.option(fc.nat(2)),
    owner: fc.option(text),
  });
  let rule;
  const own = await start({
    module: {
      prisma: db.prisma,
      resolvers,
      policies: { Plant: { read: () => true, create: () => rule } },
    },
  });
  const outcomes = new Set();
  for (const [id, { filter, ...row }] of fc
    .sample(cases, { seed: 20_307, numRuns: 60 })
    .entries()) {
    rule = filter;
    const data = { id, name: 'a', ...row };
    const { errors } = await own.send(
      'mutation ($data: PlantCreateInput!) { createPlant(data: $data) { id } }',
      { data },
    );
    if (errors) await db.prisma.plant.create({ data });
    const matches = (await db.prisma.plant.count({ where: { AND: [{ id }, filter] } })) === 1;
    expect({ filter, row, allowed: !errors }).toEqual({ filter, row, allowed: matches });
    outcomes.add(matches);
  }
  expect(outcomes.size).toBe(2);
});
