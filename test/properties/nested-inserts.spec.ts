// A create with nested rows, and its response.
import { beforeEach, describe, expect, test } from '@jest/globals';
import { CreatePlotResolver, crudResolvers, fixture, relationResolvers } from '#fixtures/owned';
import fc from 'fast-check';
import { useApp, useApps } from '../support/app.js';
import { provider, useDatabase } from '../support/database.js';
import { range } from '../support/garden.js';
import { dump, load, policies } from '../support/owned.js';

// With no subscriptions, since those are told of each row as it is written.
const resolvers = [...crudResolvers, ...relationResolvers];
const db = useDatabase(fixture);
const start = useApps();
const reset = () => load(db.prisma, { plant: [{ id: 900, name: 'old', owner: 'ann' }] });
beforeEach(reset);

const create = (selection) =>
  `mutation ($data: PlotCreateInput!) { createPlot(data: $data) { id ${selection} } }`;
const plot = (nested) => ({ data: { id: 1, label: 'a', owner: 'ann', ...nested } });
const plant = (id, more = {}) => ({ id, name: 'a', owner: 'ann', ...more });
const ids = (...list) => list.map((id) => ({ id }));

describe.each([
  ['without policies', {}],
  ['with policies', { policies }],
])('%s', (_, options) => {
  const serve = (prisma) => useApp(() => ({ module: { prisma: prisma(), resolvers, ...options } }));
  const direct = serve(() => db.prisma);
  // An extension, even an empty one, has each relation read by a call of its own.
  const stepwise = serve(() => db.prisma.$extends({}));
  const send = (app, selection, nested) =>
    app.with({ user: 'ann' }).send(create(selection), plot(nested));

  test('more parents than one statement can name', async () => {
    const items = range(400).map((id) => plant(id, { pests: { create: { id, owner: 'ann' } } }));
    const { data } = await send(direct, 'plants(take: -1) { pests { id } }', {
      plants: { create: items },
    });
    expect(data.createPlot.plants).toEqual([{ pests: ids(400) }]);
  });

  test('what an override writes afterwards is shown', async () => {
    class Grafting extends CreatePlotResolver {
      async createPlot(...args) {
        const row = await super.createPlot(...args);
        await db.prisma.plant.create({ data: plant(9, { plotId: row.id }) });
        return row;
      }
    }
    const app = await start({
      module: { prisma: db.prisma, resolvers: [...resolvers, Grafting], ...options },
    });
    const { data } = await send(app, 'plants { id }', { plants: { create: [plant(2)] } });
    expect(data.createPlot.plants).toEqual(ids(2, 9));
  });

  test('a row that a trigger adds is shown, and is not judged as the caller’s', async () => {
    const insert = (q) =>
      `INSERT INTO ${q}Plant${q} (id, name, owner, ${q}plotId${q}) VALUES (9, 'gift', 'all', NEW.id)`;
    const on = (q) => `CREATE TRIGGER gift AFTER INSERT ON ${q}Plot${q} FOR EACH ROW`;
    await db.server.script(
      {
        sqlite: `${on('"')} BEGIN ${insert('"')}; END`,
        mysql: `${on('`')} ${insert('`')}`,
        postgresql: `CREATE OR REPLACE FUNCTION gift() RETURNS trigger LANGUAGE plpgsql
          AS $$ BEGIN ${insert('"')}; RETURN NEW; END $$; ${on('"')} EXECUTE FUNCTION gift()`,
      }[provider],
    );
    try {
      const { data } = await send(direct, 'plants { id }', { plants: { create: [plant(2)] } });
      expect(data.createPlot.plants).toEqual(ids(2, 9));
    } finally {
      await db.server.script(`DROP TRIGGER gift${provider === 'postgresql' ? ' ON "Plot"' : ''}`);
    }
  });

  test('random creates give the same answers and rows as those made step by step', async () => {
    const owner = fc.constantFrom(...Array(14).fill('ann'), 'all');
    const some = (item) => fc.array(item, { maxLength: 3 });
    const maybe = (fields) => fc.record(fields, { requiredKeys: [] });
    const row = (own, optional = {}) =>
      fc
        .tuple(fc.record({ id: fc.integer({ min: 1, max: 800 }), owner, ...own }), maybe(optional))
        .map((parts) => Object.assign({}, ...parts));
    const columns = { name: fc.constantFrom('a', 'B'), height: fc.option(fc.nat(2)) };
    const nested = maybe({
      sign: fc.record({ create: row({}) }),
      plants: fc.oneof(
        maybe({
          create: some(row(columns, { pests: fc.record({ create: some(row({})) }) })),
          createMany: fc.record({ data: some(row(columns)) }),
        }),
        fc.record({ create: some(row(columns, { tags: fc.record({ create: some(row({})) }) })) }),
        fc.record({ create: some(row(columns)), connect: fc.constant(ids(900)) }),
      ),
    });
    const page = fc.constantFrom(
      ...['take: 9', 'take: -2', 'take: 1, skip: 1', 'orderBy: { name: desc }', 'distinct: name'],
      ...['where: { height: { gt: 0 } }', 'where: { name: { equals: "a" } }'],
      ...['where: { pests: { some: {} } }', 'where: { NOT: { height: { equals: null } } }'],
    );
    const codes = [];
    for (const [data, first, second] of fc.sample(fc.tuple(nested, page, page), {
      seed: Number(process.env.TEST_SEED ?? 20_308),
      numRuns: Number(process.env.TEST_RUNS ?? 25),
    })) {
      const selection = `sign { id } _count { plants } a: plants(${first}) { id pests(take: 2) { id } }
        b: plants(${second}) { id plot { id } tags { id } }`;
      const outcome = async (app) => {
        await reset();
        const { data: answer, errors } = await send(app, selection, data);
        return { data, answer, code: errors?.[0].extensions.code, rows: await dump(db.prisma) };
      };
      const expected = await outcome(stepwise);
      expect(await outcome(direct)).toEqual(expected);
      codes.push(expected.code);
    }
    expect(codes.filter((code) => !code).length).toBeGreaterThan(10);
    expect(codes.includes('FORBIDDEN')).toBe('policies' in options);
  });
});

test('a new row that the caller may not read is left out of the response', async () => {
  const Plant = { read: () => ({ height: { gt: 1 } }), create: () => true };
  const app = await start({ module: { prisma: db.prisma, resolvers, policies: { Plant } } });
  const plants = { create: [plant(2, { height: 1 }), plant(3, { height: 2 }), plant(4)] };
  const { createPlot } = await app.data(create('plants { id }'), plot({ plants }));
  expect(createPlot.plants).toEqual(ids(3));
});

test('what an after hook writes is shown', async () => {
  const afterCreate = ({ prisma, row }) =>
    prisma.plant.create({ data: plant(9, { plotId: row.id }) });
  const app = await start({
    module: { prisma: db.prisma, resolvers, hooks: { Plot: { afterCreate } } },
  });
  const data = plot({ plants: { create: [plant(2)] } });
  expect((await app.data(create('plants { id }'), data)).createPlot.plants).toEqual(ids(2, 9));
});
