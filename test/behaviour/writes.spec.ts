import { beforeEach, describe, expect, test } from '@jest/globals';
import { fixture, resolvers } from '#fixtures/garden';
import { useApp } from '../support/app.js';
import { provider, useDatabase } from '../support/database.js';
import { ids, seedGarden } from '../support/garden.js';

const db = useDatabase(fixture);
beforeEach(() => seedGarden(db.prisma));

const everyRow = () => ({ id: { gt: 0 } });
const policy = { read: everyRow, create: everyRow, update: everyRow, delete: everyRow };
const hooks = Object.fromEntries(
  ['Create', 'Update', 'Delete']
    .flatMap((name) => [`before${name}`, `after${name}`])
    .map((name) => [name, () => {}]),
);

// With a policy or a hook, a mutation is taken apart into plain writes. It must do just what Prisma does.
describe.each([
  ['by Prisma', {}],
  [
    'under policies that allow them',
    { policies: { Plot: policy, Plant: policy, Tag: policy, Sign: policy } },
  ],
  ['under hooks', { hooks: { '*': hooks } }],
])('writes %s', (_, options) => {
  const app = useApp(() => ({ module: { prisma: db.prisma, resolvers, ...options } }));

  const mutate = async (field, variables) =>
    Object.values(await app.data(`mutation { ${field} }`, variables))[0];
  const refusal = (field) => app.error(`mutation { ${field} }`);
  const plantsOf = async (plotId) =>
    (await db.prisma.plant.findMany({ where: { plotId }, orderBy: { id: 'asc' } })).map(
      ({ name }) => name,
    );

  describe('single rows', () => {
    test('create', async () => {
      expect(
        await mutate(
          'createPlant(data: { id: 6, name: "leek", plot: { connect: { code: "S" } } }) { height plot { id } }',
        ),
      ).toEqual({
        height: null,
        plot: { id: 2 },
      });
      expect(await plantsOf(2)).toEqual(['pea', 'rose', 'leek']);
    });

    test.each([
      ['{ set: 7 }', 7],
      ['{ set: null }', null],
      ['null', null],
      ['{ increment: 5 }', 65],
      ['{ decrement: 5 }', 55],
      ['{ multiply: 2 }', 120],
      ['{ divide: 4 }', 15],
      ['{}', 60],
    ])('update with height: %s', async (operation, height) => {
      expect(
        await mutate(`updatePlant(where: { id: 2 }, data: { height: ${operation} }) { height }`),
      ).toEqual({ height });
    });

    test('upsert creates, then updates', async () => {
      const upsert =
        'upsertTag(where: { id: 9 }, create: { id: 9, word: "new" }, update: { word: { set: "again" } }) { word }';
      expect([await mutate(upsert), await mutate(upsert)]).toEqual([
        { word: 'new' },
        { word: 'again' },
      ]);
    });

    test('delete gives the row', async () => {
      expect(await mutate('deletePlant(where: { id: 4 }) { name }')).toEqual({ name: 'pea' });
      expect(await plantsOf(2)).toEqual(['rose']);
    });
  });

  describe('bulk writes', () => {
    test('give a count', async () => {
      expect(
        await mutate(
          'createManyPlant(data: [{ id: 6, name: "a", plotId: 3 }, { id: 7, name: "b", plotId: 3 }]) { count }',
        ),
      ).toEqual({ count: 2 });
      expect(
        await mutate(
          'updateManyPlant(where: { plotId: { equals: 3 } }, data: { name: { set: "c" } }) { count }',
        ),
      ).toEqual({ count: 2 });
      expect(
        await mutate('deleteManyPlant(where: { name: { equals: "c" } }, limit: 1) { count }'),
      ).toEqual({ count: 1 });
      expect(await plantsOf(3)).toEqual(['c']);
    });

    test('skipDuplicates exists where Prisma has it', async () => {
      const { data, errors } = await app.send(
        'mutation { createManyTag(data: [{ id: 1, word: "a" }, { id: 3, word: "b" }], skipDuplicates: true) { count } }',
      );
      expect(provider === 'sqlite' ? errors[0].message : data).toEqual(
        provider === 'sqlite'
          ? expect.stringContaining('Unknown argument')
          : { createManyTag: { count: 1 } },
      );
    });

    test.each([
      ['', 'where is missing'],
      ['where: null', 'where is missing'],
      ['where: {}', 'where has no condition'],
      ['where: { name: { equals: $s } }', 'where.name has no condition'],
      ['where: { name: { not: { equals: $s } } }', 'where.name.not has no condition'],
      ['where: { height: { gt: 0 }, name: { contains: $s } }', 'where.name has no condition'],
      [
        'where: { OR: [{ id: { equals: 1 } }, { name: { equals: $s } }] }',
        'where.OR[1].name has no condition',
      ],
      ['where: { NOT: [{ OR: [] }] }', 'where.NOT[0].OR has no condition'],
      ['where: { AND: [] }', 'where.AND has no condition'],
      [
        'where: { plot: { is: { label: { equals: $s } } } }',
        'where.plot.is.label has no condition',
      ],
      ['where: { tags: { every: {} } }', 'where.tags.every has no condition'],
    ])('refuse the filter (%s)', async (filter, message) => {
      const header = filter.includes('$s') ? 'mutation($s: String)' : 'mutation';
      for (const field of [
        `deleteManyPlant(${filter} all: false)`,
        `updateManyPlant(${filter} data: { name: { set: "x" } })`,
      ]) {
        expect(await app.error(`${header} { ${field} { count } }`)).toMatchObject({
          code: 'BAD_USER_INPUT',
          message: expect.stringContaining(message),
        });
      }
      expect(await db.prisma.plant.count({ where: { name: { not: 'x' } } })).toBe(5);
    });

    test('take any filter with all: true', async () => {
      expect(
        await mutate('updateManyPlant(all: true, data: { height: { set: 1 } }) { count }'),
      ).toEqual({ count: 5 });
      expect(
        await mutate('deleteManyPlant(where: { tags: { none: {} } }, all: true) { count }'),
      ).toEqual({ count: 1 });
    });
  });

  describe('nested writes', () => {
    test.each([
      ['create: { id: 6, name: "leek" }', ['pea', 'rose', 'leek']],
      ['createMany: { data: [{ id: 6, name: "leek" }] }', ['pea', 'rose', 'leek']],
      ['connect: [{ id: 1 }]', ['bean', 'pea', 'rose']],
      [
        'connectOrCreate: [{ where: { id: 1 }, create: { id: 1, name: "x" } }, { where: { id: 6 }, create: { id: 6, name: "leek" } }]',
        ['bean', 'pea', 'rose', 'leek'],
      ],
      ['update: { where: { id: 4 }, data: { name: { set: "x" } } }', ['x', 'rose']],
      [
        'upsert: { where: { id: 5 }, create: { id: 5, name: "x" }, update: { name: { set: "y" } } }',
        ['pea', 'y'],
      ],
      [
        'updateMany: { where: { height: { equals: 120 } }, data: { name: { set: "x" } } }',
        ['x', 'x'],
      ],
      ['delete: { id: 4 }', ['rose']],
      ['deleteMany: { name: { equals: "rose" } }', ['pea']],
      ['create: { id: 6, name: "leek" }, deleteMany: {}', ['leek']],
    ])('on a list: %s', async (write, names) => {
      await mutate(`updatePlot(where: { id: 2 }, data: { plants: { ${write} } }) { id }`);
      expect(await plantsOf(2)).toEqual(names);
    });

    test.each([
      ['set: [{ id: 2 }]', [2]],
      ['set: []', []],
      ['disconnect: { id: 1 }', [2]],
      ['connect: { id: 1 }, set: []', [1]],
    ])('on many-to-many: %s', async (write, expected) => {
      expect(
        ids(
          (
            await mutate(
              `updatePlant(where: { id: 1 }, data: { tags: { ${write} } }) { tags { id } }`,
            )
          ).tags,
        ),
      ).toEqual(expected);
    });

    test('on a to-one relation', async () => {
      const sign = async (write) =>
        (
          await mutate(
            `updatePlot(where: { id: 1 }, data: { sign: { ${write} } }) { sign { text } }`,
          )
        ).sign;
      expect(await sign('create: { id: 1, text: "a" }')).toEqual({ text: 'a' });
      expect(await sign('update: { data: { text: { set: "b" } } }')).toEqual({ text: 'b' });
      expect(
        await sign('upsert: { create: { id: 2, text: "x" }, update: { text: { set: "c" } } }'),
      ).toEqual({ text: 'c' });
      expect(await sign('disconnect: false')).toEqual({ text: 'c' });
      expect(await sign('disconnect: true')).toBeNull();
      expect(await sign('connect: { id: 1 }')).toEqual({ text: 'c' });
      expect(await sign('delete: true')).toBeNull();
      expect(await db.prisma.sign.count()).toBe(0);
    });

    test('a nested bulk write refuses an empty branch', async () => {
      const query =
        'mutation($s: String) { updatePlot(where: { id: 2 }, data: { plants: { deleteMany: { name: { equals: $s } } } }) { id } }';
      expect((await app.error(query)).message).toContain(
        'data.plants.deleteMany[0].name has no condition',
      );
      expect(await plantsOf(2)).toEqual(['pea', 'rose']);
    });

    test('when one part fails, nothing is written', async () => {
      const error = await refusal(
        'createPlot(data: { id: 4, label: "x", plants: { create: [{ id: 6, name: "a" }, { id: 1, name: "b" }] } }) { id }',
      );
      expect(error).toMatchObject({ code: 'CONFLICT', fields: ['id'] });
      expect([await db.prisma.plot.count(), await db.prisma.plant.count()]).toEqual([3, 5]);
    });
  });

  test.each([
    ['updatePlant(where: { id: 9 }, data: {}) { id }', 'NOT_FOUND', /No Plant was found/],
    [
      'updatePlant(where: { id: 9 }, data: { name: { set: "x" } }) { id }',
      'NOT_FOUND',
      /No Plant was found/,
    ],
    ['deletePlant(where: { id: 9 }) { id }', 'NOT_FOUND', /No Plant was found/],
    ['deletePlant(where: { id: 9 }) { plot { id } }', 'NOT_FOUND', /No Plant was found/],
    [
      'createPlant(data: { id: 6, name: "x", plot: { connect: { id: 9 } } }) { id }',
      'NOT_FOUND',
      /No Plot was found/,
    ],
    [
      'updatePlot(where: { id: 2 }, data: { plants: { delete: { id: 1 } } }) { id }',
      'NOT_FOUND',
      /not found, or is not related/,
    ],
    [
      'createPlot(data: { id: 4, label: "x", code: "N" }) { id }',
      'CONFLICT',
      /unique.*Plot \(code\)/,
    ],
    [
      'createManyPlant(data: { id: 6, name: "x", plotId: 9 }) { count }',
      options.policies ? 'NOT_FOUND' : 'CONFLICT',
      options.policies ? /No Plot was found/ : /reference to a row that does not exist/,
    ],
    [
      'updatePlot(where: { id: 2 }, data: { plants: { set: [] } }) { id }',
      'CONFLICT',
      /required relation/,
    ],
    [
      'updatePlant(where: { id: 1 }, data: { name: { set: null } }) { id }',
      'BAD_USER_INPUT',
      /data\.name\.set cannot be null/,
    ],
    [
      'updatePlant(where: { id: 1 }, data: { height: { set: 1, increment: 1 } }) { id }',
      'BAD_USER_INPUT',
      /takes one operation/,
    ],
    [
      'updatePlant(where: { id: 1 }, data: { height: { divide: 0 } }) { id }',
      'BAD_USER_INPUT',
      /divide cannot be zero/,
    ],
    [
      'createPlant(data: { id: 6, name: "x", plot: {} }) { id }',
      'BAD_USER_INPUT',
      /data\.plot needs a row/,
    ],
    [
      'createPlant(data: { id: 6, name: "x", plot: { connect: { id: 1 }, create: { id: 9, label: "x" } } }) { id }',
      'BAD_USER_INPUT',
      /takes one of them/,
    ],
    ['deleteManyPlant(all: true, limit: -1) { count }', 'BAD_USER_INPUT', /limit is -1/],
  ])('%s gives %s', async (field, code, message) => {
    const error = await refusal(field);
    expect(error).toMatchObject({ code, message: expect.stringMatching(message) });
    expect(JSON.stringify(error)).not.toMatch(
      /prisma\.|invocation|plot_code|node_modules|\.[jt]s:|constraint/i,
    );
  });
});
