import { beforeEach, describe, expect, test } from '@jest/globals';
import { fixture, FindManyPlantResolver, resolvers } from '#fixtures/owned';
import { useApp, useApps } from '../support/app.js';
import { provider, useDatabase } from '../support/database.js';
import { ids, range } from '../support/garden.js';
import { dump, load, OWNER_POLICY, policies, userOf } from '../support/owned.js';

const db = useDatabase(fixture);
const app = useApp(() => ({ module: { prisma: db.prisma, resolvers, policies } }));
const start = useApps();
const serve = async (changed, more = {}) =>
  (
    await start({
      module: { prisma: db.prisma, resolvers, policies: { ...policies, ...changed }, ...more },
    })
  ).with({ user: 'ann' });
const ann = () => app.with({ user: 'ann' });

// In each table, row 1 is Ann's, row 2 is Bob's, and row 3 is for all to read.
const owners = ['ann', 'bob', 'all'].map((owner, index) => ({ id: index + 1, owner }));
beforeEach(() =>
  load(db.prisma, {
    plot: owners.map((row) => ({ ...row, label: row.owner })),
    plant: [
      ...owners.map((row) => ({ ...row, name: row.owner, height: row.id * 10, plotId: 1 })),
      { id: 4, owner: 'ann', name: 'stray', height: 40, plotId: 2 },
      { id: 5, owner: null, name: 'wild', height: 50, plotId: 3 },
    ],
    tag: owners,
    sign: [
      { id: 2, owner: 'bob', plotId: 1 },
      { id: 1, owner: 'ann' },
    ],
    pest: [{ id: 1, owner: 'ann', plantId: 2 }],
    links: [
      [1, 1],
      [1, 2],
      [2, 1],
    ],
  }),
);

describe('reading', () => {
  test.each([
    ['plants { id }', [{ id: 1 }, { id: 3 }, { id: 4 }]],
    ['plant(where: { id: 2 }) { id }', null],
    ['findFirstPlant(skip: 1) { id }', { id: 3 }],
    ['countPlant', 3],
    ['aggregatePlant { _sum { height } }', { _sum: { height: 80 } }],
    [
      'groupByPlant(by: [plotId]) { plotId _count { _all } }',
      [
        { plotId: 1, _count: { _all: 2 } },
        { plotId: 2, _count: { _all: 1 } },
      ],
    ],
    [
      'plots { plants { id } _count { plants } sign { id } }',
      [
        { plants: [{ id: 1 }, { id: 3 }], _count: { plants: 2 }, sign: null },
        { plants: [], _count: { plants: 0 }, sign: null },
      ],
    ],
    ['plant(where: { id: 4 }) { plot { id } }', { plot: null }],
    [
      'plant(where: { id: 1 }) { tags { id plants { id } } _count { tags } }',
      { tags: [{ id: 1, plants: [{ id: 1 }] }], _count: { tags: 1 } },
    ],
    ['plants(cursor: { id: 2 }) { id }', []],
    ['countPlant(cursor: { id: 2 })', 0],
    ['plot(where: { id: 1 }) { plants(cursor: { id: 2 }) { id } }', { plants: [] }],
    ['plants(cursor: { id: 3 }) { id }', [{ id: 3 }, { id: 4 }]],
    ['countPlot(where: { plants: { some: { name: { equals: "bob" } } } })', 0],
    ['countPlot(where: { plants: { none: {} } })', 1],
    ['countPlot(where: { plants: { every: { height: { in: [10, 30] } } } })', 2],
    ['countPlot(where: { plants: { every: {} } })', 2],
    ['countPlot(where: { plants: { every: { OR: [] } } })', 1],
    ['countPlot(where: { sign: { is: null } })', 2],
    ['countPlot(where: { sign: { isNot: null } })', 0],
    ['countPlant(where: { plot: { isNot: { label: { equals: "bob" } } } })', 3],
    ['countPlant(where: { OR: [] })', 0],
  ])('%s', async (field, expected) => {
    expect(Object.values(await ann().data(`{ ${field} }`))[0]).toEqual(expected);
  });

  test('a required relation to a hidden row is NOT_FOUND', async () => {
    expect(await ann().error('{ pests { plant { id } } }')).toMatchObject({
      code: 'NOT_FOUND',
      message: 'No Plant was found.',
    });
  });

  test("through Prisma's calls, ordering by a protected relation is refused, unless every row may be read", async () => {
    const throughPrisma = async (own) =>
      (
        await start({ module: { prisma: db.prisma, resolvers, policies: own, reads: 'prisma' } })
      ).with({ user: 'ann' });
    const query = '{ plants(orderBy: { plot: { label: desc } }) { id } }';
    const refusing = await throughPrisma(policies);
    expect((await refusing.error(query)).code).toBe('FORBIDDEN');
    expect(
      (await refusing.error('{ plots(orderBy: { plants: { _count: asc } }) { id } }')).code,
    ).toBe('FORBIDDEN');
    const open = await throughPrisma({ ...policies, Plot: { read: true } });
    expect(ids((await open.data(query)).plants)).toEqual([4, 1, 3]);
  });

  test.each([
    ['a missing rule', {}, []],
    ['false', { read: () => false }, []],
    ['nothing returned', { read: () => undefined }, []],
    ['an empty OR', { read: () => ({ OR: [] }) }, []],
    ['an empty OR, nested', { read: () => ({ AND: [{ OR: [] }] }) }, []],
    ['a negation on a nullable column', { read: () => ({ NOT: { owner: 'bob' } }) }, [1, 3, 4]],
    [
      'a null test',
      { read: () => ({ OR: [{ owner: null }, { owner: { not: null, startsWith: 'b' } }] }) },
      [2, 5],
    ],
    [
      'a relation',
      { read: () => ({ plot: { owner: 'ann' }, tags: { some: { owner: 'ann' } } }) },
      [1, 2],
    ],
    ['a negated relation', { read: () => ({ plot: { isNot: { owner: 'ann' } } }) }, [4, 5]],
    ['true', { read: true }, [1, 2, 3, 4, 5]],
  ])('a rule that is %s', async (_, Plant, expected) => {
    const client = await serve({ Plant, Plot: { read: true } });
    const { plants, plots } = await client.data(
      '{ plants { id } plots(where: { plants: { some: {} } }) { plants { id } } }',
    );
    expect([ids(plants), plots.flatMap((plot) => ids(plot.plants))]).toEqual([expected, expected]);
  });

  test('a rule with an undefined value fails, and shows nothing', async () => {
    const own = await start({
      module: {
        prisma: db.prisma,
        resolvers,
        policies: { Plant: { read: (context) => ({ OR: [{ owner: userOf(context) }] }) } },
      },
    });
    expect((await own.error('{ plants { id } }')).code).toBe('INTERNAL_SERVER_ERROR');
    expect(own.logged.join()).toContain('policies.Plant.read.OR.0.owner is undefined');
  });

  test('a rule runs once for a query, and an override that makes its own context does not escape it', async () => {
    let runs = 0;
    class Override extends FindManyPlantResolver {
      plants({ prisma }, args, info) {
        return super.plants({ prisma }, args, info);
      }
    }
    const client = await serve(
      { Plant: { read: (context) => (runs++, OWNER_POLICY.read(context)) } },
      { resolvers: [...resolvers, Override] },
    );
    expect(
      ids((await client.data('{ countPlant plants { id tags { plants { id } } } }')).plants),
    ).toEqual([1, 3, 4]);
    expect(runs).toBe(1);
  });
});

describe('writing', () => {
  const onPlot = (write) => `updatePlot(where: { id: 1 }, data: { ${write} }) { id }`;
  const onPlant = (write) => `updatePlant(where: { id: 1 }, data: { ${write} }) { id }`;
  const RENAME = 'data: { name: { set: "x" } }';

  test.each([
    ['createPlant(data: { id: 9, name: "x", owner: "all" }) { id }', 'FORBIDDEN'],
    ['createPlant(data: { id: 9, name: "x" }) { id }', 'FORBIDDEN'],
    [
      'createManyPlant(data: [{ id: 8, name: "x", owner: "ann" }, { id: 9, name: "x", owner: "bob" }]) { count }',
      'FORBIDDEN',
    ],
    [`updatePlant(where: { id: 2 }, ${RENAME}) { id }`, 'NOT_FOUND'],
    [`updatePlant(where: { id: 3 }, ${RENAME}) { id }`, 'FORBIDDEN'],
    ['updatePlant(where: { id: 3 }, data: { owner: { set: "ann" } }) { id }', 'FORBIDDEN'],
    [onPlant('owner: { set: "all" }'), 'FORBIDDEN'],
    [
      'updatePlant(where: { id: 4 }, data: { id: { increment: 50 }, owner: { set: "all" } }) { id }',
      'FORBIDDEN',
    ],
    ['updateManyPlant(all: true, data: { owner: { set: "bob" } }) { count }', 'FORBIDDEN'],
    [
      'updateManyPlant(where: { id: { equals: 4 } }, data: { id: { increment: 50 }, owner: { set: "bob" } }) { count }',
      'FORBIDDEN',
    ],
    [
      'upsertPlant(where: { id: 3 }, create: { id: 3, name: "x", owner: "ann" }, update: { height: { set: 1 } }) { id }',
      'FORBIDDEN',
    ],
    [
      'upsertPlant(where: { id: 9 }, create: { id: 9, name: "x", owner: "all" }, update: {}) { id }',
      'FORBIDDEN',
    ],
    ['deleteTag(where: { id: 2 }) { id }', 'NOT_FOUND'],
    ['deleteTag(where: { id: 3 }) { id }', 'FORBIDDEN'],
    [onPlot('plants: { create: { id: 9, name: "x", owner: "bob" } }'), 'FORBIDDEN'],
    [onPlot('plants: { createMany: { data: { id: 9, name: "x", owner: "bob" } } }'), 'FORBIDDEN'],
    [onPlot(`plants: { update: { where: { id: 2 }, ${RENAME} } }`), 'NOT_FOUND'],
    [onPlot(`plants: { update: { where: { id: 3 }, ${RENAME} } }`), 'FORBIDDEN'],
    [onPlot('plants: { updateMany: { where: {}, data: { owner: { set: "bob" } } } }'), 'FORBIDDEN'],
    [onPlot('plants: { delete: { id: 3 } }'), 'FORBIDDEN'],
    [onPlot('plants: { disconnect: { id: 3 } }'), 'FORBIDDEN'],
    [onPlot('plants: { set: [] }'), 'FORBIDDEN'],
    [onPlot('sign: { delete: true }'), 'NOT_FOUND'],
    [onPlot('sign: { connect: { id: 1 } }'), 'CONFLICT'],
    [
      'createPlot(data: { id: 9, label: "x", owner: "ann", plants: { connect: { id: 3 } } }) { id }',
      'FORBIDDEN',
    ],
    [onPlant('tags: { connect: { id: 3 } }'), 'FORBIDDEN'],
    [onPlant('plot: { create: { id: 9, label: "x", owner: "bob" } }'), 'FORBIDDEN'],
    [
      'updatePlant(where: { id: 4 }, data: { plot: { update: { data: { label: { set: "x" } } } } }) { id }',
      'NOT_FOUND',
    ],
  ])('%s is %s, and writes nothing', async (field, code) => {
    const before = await dump(db.prisma);
    expect((await ann().error(`mutation { ${field} }`)).code).toBe(code);
    expect(await dump(db.prisma)).toEqual(before);
  });

  test.each([
    [onPlant('plot: { connect: { id: ID } }')],
    [onPlant('tags: { connect: { id: ID } }')],
    [onPlant('tags: { set: [{ id: 1 }, { id: ID }] }')],
    [onPlant('tags: { disconnect: { id: ID } }')],
    [onPlot('plants: { connect: { id: ID } }')],
    ['createManyPlant(data: { id: 9, name: "x", owner: "ann", plotId: ID }) { count }'],
    ['deletePlant(where: { id: ID }) { id }'],
  ])('%s gives the same answer for a hidden row as for a missing one', async (field) => {
    const before = await dump(db.prisma);
    const answer = (id) => ann().send(`mutation { ${field.replace('ID', id)} }`);
    expect(await answer(2)).toEqual(await answer(7));
    expect(await dump(db.prisma)).toEqual(before);
  });

  test("bulk writes, nested or not, reach only the caller's rows", async () => {
    expect(
      await ann().data(
        `mutation { updateManyPlant(all: true, ${RENAME}) { count } deleteManyTag(all: true) { count } }`,
      ),
    ).toEqual({
      updateManyPlant: { count: 2 },
      deleteManyTag: { count: 1 },
    });
    await ann().data(`mutation { ${onPlot('plants: { deleteMany: {} }')} }`);
    expect((await dump(db.prisma)).plant.map(({ name }) => name)).toEqual([
      'bob',
      'all',
      'x',
      'wild',
    ]);
  });

  test('set leaves the links that the caller cannot see', async () => {
    await ann().data(`mutation { ${onPlant('tags: { set: [] }')} }`);
    expect((await dump(db.prisma)).plant[0].tags).toEqual([{ id: 2 }]);
  });

  test('a row may refer to one that the caller can only read, unless a connect rule says otherwise', async () => {
    const [refer, tag] = [
      onPlant('plot: { connect: { id: 3 } }'),
      onPlant('tags: { connect: { id: 3 } }'),
    ].map((field) => `mutation { ${field} }`);
    const client = await serve({
      Plot: { ...OWNER_POLICY, connect: OWNER_POLICY.update },
      Tag: { ...OWNER_POLICY, connect: true },
    });
    expect((await client.error(refer)).code).toBe('FORBIDDEN');
    expect(
      (
        await client.error(
          'mutation { createManyPlant(data: { id: 9, name: "x", owner: "ann", plotId: 3 }) { count } }',
        )
      ).code,
    ).toBe('FORBIDDEN');
    await client.data(tag);
    await ann().data(refer);
    expect((await dump(db.prisma)).plant[0]).toMatchObject({
      plotId: 3,
      tags: [{ id: 1 }, { id: 2 }, { id: 3 }],
    });
  });

  test('a create rule may look at rows that the same mutation makes', async () => {
    const client = await serve({
      Plot: { read: true, create: () => ({ plants: { some: { owner: 'ann' } } }) },
    });
    expect(
      (await client.error('mutation { createPlot(data: { id: 9, label: "x" }) { id } }')).code,
    ).toBe('FORBIDDEN');
    await client.data(
      'mutation { createPlot(data: { id: 9, label: "x", plants: { create: { id: 9, name: "x", owner: "ann" } } }) { id } }',
    );
  });

  test('a row that the caller could not read back is not written, though a bulk create returns none', async () => {
    const client = await serve({ Tag: { create: true } });
    expect((await client.error('mutation { createTag(data: { id: 9 }) { id } }')).message).toMatch(
      /may not read the Tag/,
    );
    expect(await client.data('mutation { createManyTag(data: { id: 9 }) { count } }')).toEqual({
      createManyTag: { count: 1 },
    });
  });

  test("a mutation's response holds only what the caller may read, and so does its filter", async () => {
    const { deletePlant } = await (
      await serve({ Plant: { read: true, delete: true } })
    ).data('mutation { deletePlant(where: { id: 1 }) { tags { id } } }');
    expect(deletePlant.tags).toEqual([{ id: 1 }]);
    const own = await start({
      module: { prisma: db.prisma, resolvers, policies: { Plant: OWNER_POLICY } },
    });
    expect(
      await own.data(
        'mutation { deleteManyTag(where: { plants: { some: { name: { equals: "bob" } } } }) { count } }',
      ),
    ).toEqual({ deleteManyTag: { count: 0 } });
  });

  test('a rule may ask the database, and is asked anew for each mutation', async () => {
    const update = async ({ prisma }) => (await prisma.tag.count({ where: { owner: 'ann' } })) > 0;
    const { data, errors } = await (
      await serve({ Plant: { read: true, update } })
    ).send(`mutation { a: ${onPlant('')} deleteTag(where: { id: 1 }) { id } b: ${onPlant('')} }`);
    expect([data.a, data.b, errors[0].extensions.code]).toEqual([{ id: 1 }, null, 'FORBIDDEN']);
  });
});

describe('at the same time', () => {
  test("200 users never see each other's rows or client", async () => {
    await load(db.prisma, {
      plot: range(200).map((id) => ({ id, label: 'x', owner: 'all' })),
      plant: range(200).map((id) => ({ id, name: 'x', owner: `user ${id}`, plotId: 1 })),
    });
    const prisma = (context) =>
      db.prisma.$extends({
        result: { plant: { name: { needs: {}, compute: () => userOf(context) } } },
      });
    const own = await start({ module: { prisma, resolvers, policies } });
    const answers = await Promise.all(
      range(200).map((id) =>
        own
          .with({ user: `user ${id}` })
          .data('{ plots(take: 2) { plants { id name } _count { plants } } }'),
      ),
    );
    expect(answers.map(({ plots }) => plots[0])).toEqual(
      range(200).map((id) => ({ plants: [{ id, name: `user ${id}` }], _count: { plants: 1 } })),
    );
  });

  test('increments lose no update', async () => {
    await Promise.all(
      range(50).map(() =>
        ann().data(
          'mutation { updatePlant(where: { id: 1 }, data: { height: { increment: 1 } }) { id } }',
        ),
      ),
    );
    expect((await dump(db.prisma)).plant[0].height).toBe(60);
  });

  // SQLite has one writer at a time, so nothing can come between.
  (provider === 'sqlite' ? test.skip : test).each([
    ['beforeUpdate', 'updatePlant(where: { id: 4 }, data: { name: { set: "x" } }) { id }'],
    ['beforeDelete', 'deletePlant(where: { id: 4 }) { id }'],
    [
      'beforeUpdate',
      'updatePlot(where: { id: 1 }, data: { plants: { connect: { id: 4 } } }) { id }',
    ],
  ])('a change of owner cannot slip between the check and the write (%s)', async (hook, field) => {
    const giveAway = async () =>
      void (await db.prisma.plant.update({ where: { id: 4 }, data: { owner: 'bob' } }));
    await (
      await serve({}, { hooks: { Plant: { [hook]: giveAway } } })
    ).error(`mutation { ${field} }`);
    expect((await dump(db.prisma)).plant[3]).toMatchObject({
      id: 4,
      name: 'stray',
      owner: 'bob',
      plotId: 2,
    });
  });
});

test.each([
  [{ policies: { Plnat: {} } }, /policies has "Plnat", which matches nothing. Did you mean Plant/],
  [
    { policies: { Plant: { write: true } } },
    /policies\.Plant has "write".*Accepted: read, create, update, delete, connect/,
  ],
  [
    { policies: { Plant: { read: { owner: 'ann' } } } },
    /policies\.Plant\.read must be true, false or a function/,
  ],
  [{ policies: { Plant: () => true } }, /policies\.Plant must be an object/],
  [{ policies: { Plant: undefined } }, /policies\.Plant must be an object/],
  [{ hooks: { Plant: { beforeSave() {} } } }, /hooks\.Plant has "beforeSave"/],
  [
    { computedInputs: { '*': { ownr: () => 1 } } },
    /computedInputs\.\* has "ownr".*Did you mean owner/,
  ],
  [
    { computedInputs: { Plot: { plants: () => 1 } } },
    /Only a column, or a relation that holds its key/,
  ],
  [{ guards: { Plant: { remove: [] } } }, /guards\.Plant has "remove"/],
  [{ guards: { write: [{}] } }, /guards\.write must be guards/],
  [{ guards: { write: undefined } }, /guards\.write must be guards/],
  [{ guards: { wirte: [] } }, /guards has "wirte".*Did you mean write/],
])('%j does not start', async (options, message) => {
  await expect(start({ module: { prisma: db.prisma, resolvers, ...options } })).rejects.toThrow(
    message,
  );
});
