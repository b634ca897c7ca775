// The statements of a mutation follow its shape, and not its items.
import { describe, expect, test } from '@jest/globals';
import { fixture, resolvers } from '#fixtures/owned';
import { useApp, useApps } from '../support/app.js';
import { provider, useDatabase } from '../support/database.js';
import { range } from '../support/garden.js';
import { dump, load, policies } from '../support/owned.js';

const db = useDatabase(fixture);
const start = useApps();
const owner = 'ann';
const ids = (count, from = 1) => range(count, from).map((id) => ({ id }));
const rows = (count, from = 1, more = () => ({})) =>
  ids(count, from).map(({ id }) => ({ id, owner, ...more(id) }));
const plants = (count, from, more = () => ({})) =>
  rows(count, from, (id) => ({ name: 'a', ...more(id) }));
const orCreate = (id) => ({ where: { id }, create: { id, owner } });

// Plants 1 to 30 are on plot 1, and 31 to 60 on none. Plant 1 has tags 1 to 30 of 60.
const reset = () =>
  load(db.prisma, {
    plot: rows(1, 1, () => ({ label: 'a' })),
    tag: rows(60),
    plant: plants(60, 1, (id) => ({ plotId: id <= 30 ? 1 : null })),
  }).then(() => db.prisma.plant.update({ where: { id: 1 }, data: { tags: { connect: ids(30) } } }));

const newPlot = (nested) => [
  'plot',
  'create',
  { data: { id: 2, label: 'b', owner, plants: nested } },
];
const onPlot = (nested) => ['plot', 'update', { where: { id: 1 }, data: { plants: nested } }];
const onPlant = (tags) => ['plant', 'update', { where: { id: 1 }, data: { tags } }];

const SHAPES = {
  'nested creates, two levels deep': (n) =>
    newPlot({ create: plants(n, 100, (id) => ({ pests: { create: rows(2, 2 * id) } })) }),
  'connectOrCreate, of which some are there': (n) =>
    onPlant({ connectOrCreate: [...range(n, 31), ...range(n, 100)].map(orCreate) }),
  'connect of rows that hold the key': (n) => newPlot({ connect: ids(n, 31) }),
  'disconnect of those': (n) => onPlot({ disconnect: ids(n, 2) }),
  'set of those': (n) => onPlot({ set: [...ids(30 - n), ...ids(n, 31)] }),
  'delete of those': (n) => onPlot({ delete: ids(n, 2) }),
  'set of a many-to-many': (n) => onPlant({ set: [...ids(30 - n), ...ids(n, 31)] }),
};
/** Prisma's calls link one parent at a time. */
const COMPILED_SHAPES = {
  'creates that each connectOrCreate, some the same new row': (n) =>
    newPlot({
      create: plants(n, 100, (id) => ({ tags: { connectOrCreate: [1, 2, 99, id].map(orCreate) } })),
    }),
};

function send(app, [model, action, args]) {
  const name = model[0].toUpperCase() + model.slice(1);
  const types = {
    data: `${name}${action === 'create' ? 'Create' : 'Update'}Input!`,
    where: `${name}WhereUniqueInput!`,
  };
  const keys = Object.keys(args);
  const selection = model === 'plot' ? 'plants { id }' : 'tags { id }';
  return app
    .with({ user: owner })
    .send(
      `mutation (${keys.map((key) => `$${key}: ${types[key]}`)}) { ${action}${name}(${keys.map((key) => `${key}: $${key}`)}) { ${selection} } }`,
      args,
    );
}

describe.each([
  ['compiled', 'auto', { ...SHAPES, ...COMPILED_SHAPES }],
  ['through Prisma', 'prisma', SHAPES],
])('under policies, %s', (_, reads, shapes) => {
  const app = useApp(() => ({ module: { prisma: db.prisma, resolvers, policies, reads } }));

  test.each(Object.keys(shapes))(
    '%s: as many statements for 2 as for 15, and the rows that Prisma writes',
    async (name) => {
      const counts = [];
      for (const count of [2, 15]) {
        const write = shapes[name](count);
        await reset();
        counts.push(
          (
            await db.statementsOf(async () =>
              expect((await send(app, write)).errors).toBeUndefined(),
            )
          ).length,
        );
        if (count > 2) continue;
        const written = await dump(db.prisma);
        await reset();
        await db.prisma[write[0]][write[1]](write[2]);
        expect(written).toEqual(await dump(db.prisma));
      }
      expect(counts[1]).toBe(counts[0]);
    },
  );

  test.each([
    [
      'a created row of another owner',
      'FORBIDDEN',
      newPlot({ create: plants(3, 100, (id) => id === 101 && { owner: 'bob' }) }),
    ],
    ['a hidden row to connect', 'NOT_FOUND', newPlot({ connect: ids(3, 58) })],
    ['a row to connect that may only be read', 'FORBIDDEN', newPlot({ connect: ids(3, 56) })],
    ['a row to delete that is not related', 'NOT_FOUND', onPlot({ delete: ids(3, 29) })],
  ])('%s among others stops them all', async (_name, code, write) => {
    await reset();
    await db.prisma.plant.update({ where: { id: 60 }, data: { owner: 'bob' } });
    await db.prisma.plant.update({ where: { id: 56 }, data: { owner: 'all' } });
    const before = await dump(db.prisma);
    expect((await send(app, write)).errors[0].extensions.code).toBe(code);
    expect(await dump(db.prisma)).toEqual(before);
  });
});

test('with no policy too, connectOrCreate is batched, and the result is read by one statement', async () => {
  const app = await start({
    module: {
      prisma: db.prisma,
      resolvers: resolvers.filter(({ name }) => !/Subscription/.test(name)),
      reads: 'auto',
    },
  });
  const counts = [];
  for (const count of [2, 25]) {
    await reset();
    const sent = await db.statementsOf(() =>
      send(app, onPlant({ connectOrCreate: range(count, 100).map(orCreate) })),
    );
    counts.push(sent.length);
    expect(sent.slice(sent.findLastIndex((sql) => sql.startsWith('INSERT')) + 1)).toHaveLength(
      provider === 'mysql' ? 2 : 1,
    );
  }
  expect([counts[1], await db.prisma.tag.count()]).toEqual([counts[0], 85]);
});

test('an item may name a row that an earlier one creates, and a hook sees the rows before its own', async () => {
  await reset();
  const seen = [];
  const beforeCreate = async ({ prisma }) => void seen.push(await prisma.pest.count());
  const app = await start({
    module: { prisma: db.prisma, resolvers, policies, hooks: { Pest: { beforeCreate } } },
  });
  const tagged = plants(2, 100, (id) => ({
    tags: id === 100 ? { create: rows(1, 99) } : { connect: ids(1, 99) },
  }));
  expect((await send(app, newPlot({ create: tagged }))).errors).toBeUndefined();
  expect(await db.prisma.plant.count({ where: { tags: { some: { id: 99 } } } })).toBe(2);
  await send(app, onPlot({ create: plants(1, 200, () => ({ pests: { create: rows(3) } })) }));
  expect(seen).toEqual([0, 1, 2]);
});

test('an extension on create sees each nested row that a policy takes apart', async () => {
  await reset();
  const create = ({ args, query }) => query({ ...args, data: { ...args.data, name: 'stamped' } });
  const prisma = db.prisma.$extends({ query: { plant: { create } } });
  await send(
    await start({ module: { prisma, resolvers, policies } }),
    newPlot({ create: plants(3, 100) }),
  );
  expect(await db.prisma.plant.count({ where: { name: 'stamped' } })).toBe(3);
});

test('a rule that looks at the rows being written is asked for each item', async () => {
  await reset();
  const free = { read: true, connect: () => ({ plants: { none: {} } }) };
  const keepsOne = { read: true, delete: () => ({ plot: { plants: { some: { id: 2 } } } }) };
  const [tagging, deleting] = [
    await start({ module: { prisma: db.prisma, resolvers, policies: { Tag: free } } }),
    await start({ module: { prisma: db.prisma, resolvers, policies: { Plant: keepsOne } } }),
  ];
  const twice = newPlot({ create: plants(2, 100, () => ({ tags: { connect: ids(1, 60) } })) });
  for (const answer of [
    await send(tagging, twice),
    await send(deleting, onPlot({ delete: ids(2, 2) })),
  ])
    expect(answer.errors[0].extensions.code).toBe('FORBIDDEN');
});

test('a model extension that replaces delete is called for each row', async () => {
  await reset();
  const soft = {
    delete({ where }) {
      return this.update({ where, data: { name: 'deleted' } });
    },
  };
  const prisma = db.prisma.$extends({ model: { plant: soft } });
  await send(
    await start({ module: { prisma, resolvers, policies } }),
    onPlot({ delete: ids(2, 2) }),
  );
  expect(await db.prisma.plant.count({ where: { name: 'deleted' } })).toBe(2);
});
