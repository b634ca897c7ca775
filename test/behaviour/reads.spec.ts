import { describe, expect, test } from '@jest/globals';
import { fixture, resolvers } from '#fixtures/garden';
import { useApp } from '../support/app.js';
import { useDatabase } from '../support/database.js';
import { ids, seedGarden } from '../support/garden.js';

const db = useDatabase(fixture, seedGarden);
const app = useApp(() => ({ module: { prisma: db.prisma, resolvers } }));
const plants = async (args) => ids((await app.data(`{ plants(${args}) { id } }`)).plants);

describe('one row', () => {
  test('is found by its id or by a unique column', async () => {
    expect(
      await app.data(
        '{ a: plot(where: { id: 1 }) { label } b: plot(where: { code: "S" }) { label } }',
      ),
    ).toEqual({
      a: { label: 'north' },
      b: { label: 'south' },
    });
  });

  test('is null when missing, or when the rest of the filter excludes it', async () => {
    const query =
      '{ a: plot(where: { id: 9 }) { id } b: plot(where: { id: 1, label: { equals: "x" } }) { id } }';
    expect(await app.data(query)).toEqual({ a: null, b: null });
  });

  test('is null under an empty OR', async () => {
    const query =
      '{ a: plot(where: { id: 1, OR: [] }) { id } b: plot(where: { id: 1, AND: { OR: [] } }) { id } }';
    expect(await app.data(query)).toEqual({ a: null, b: null });
  });

  test('findFirst gives the first, the last or none', async () => {
    const query = `{
      first: findFirstPlant(orderBy: [{ name: desc }]) { name }
      last: findFirstPlant(take: -1) { name }
      none: findFirstPlant(skip: 9) { name }
    }`;
    expect(await app.data(query)).toEqual({
      first: { name: 'rose' },
      last: { name: 'rose' },
      none: null,
    });
  });
});

test.each([
  ['where: { height: { gte: 120 } }', [1, 4, 5]],
  ['where: { height: { equals: null } }', [3]],
  ['where: { height: null }', [3]],
  ['where: { height: { not: null } }', [1, 2, 4, 5]],
  ['where: { height: { not: { in: [60, 180] } } }', [4, 5]],
  ['where: { name: { startsWith: "p" } }', [4]],
  [
    'where: { OR: [{ id: { equals: 1 } }, { name: { contains: "os" } }], NOT: { id: { equals: 5 } } }',
    [1, 3],
  ],
  ['where: { plot: { is: { label: { equals: "south" } } } }', [4, 5]],
  ['where: { plot: { isNot: { label: { equals: "south" } } } }', [1, 2, 3]],
  ['where: { tags: { some: { word: { equals: "climber" } } } }', [1, 4, 5]],
  ['where: { tags: { every: { word: { equals: "climber" } } } }', [3, 5]],
  ['where: { tags: { none: {} } }', [3]],
  ['where: { OR: [] }', []],
  ['where: { AND: [{ OR: [] }] }', []],
  ['where: { AND: [{ AND: [{ OR: [], id: { gt: 0 } }] }] }', []],
  ['where: { OR: [{ OR: [], id: { equals: 1 } }, { id: { equals: 2 } }] }', [2]],
  ['where: { NOT: [{ OR: [], id: { equals: 1 } }] }', [1, 2, 3, 4, 5]],
  ['where: { NOT: [{ NOT: [{ OR: [] }] }] }', []],
  ['where: { plot: { is: { OR: [] } } }', []],
  ['where: { plot: { isNot: { OR: [] } } }', [1, 2, 3, 4, 5]],
  ['where: { AND: [{ tags: { some: { OR: [] } } }] }', []],
  ['where: { tags: { some: { AND: [{ OR: [] }] } } }', []],
  ['where: { tags: { every: { AND: [{ OR: [] }] } } }', [3]],
  ['orderBy: [{ plotId: desc }, { name: desc }]', [5, 4, 3, 2, 1]],
  ['orderBy: { plot: { label: desc } }', [4, 5, 1, 2, 3]],
  ['orderBy: [{ tags: { _count: desc } }]', [1, 4, 2, 5, 3]],
  ['orderBy: [{ height: desc, _nulls: last }]', [1, 4, 5, 2, 3]],
  ['orderBy: [{ height: desc, _nulls: first }]', [3, 1, 4, 5, 2]],
  ['orderBy: [{ height: asc, _nulls: last }]', [2, 4, 5, 1, 3]],
  ['orderBy: [{ name: desc, _nulls: last }]', [5, 4, 3, 2, 1]],
  ['orderBy: [{ height: desc }], where: { height: { gt: 0 } }', [1, 4, 5, 2]],
  ['orderBy: [{}, { id: desc, name: null }]', [5, 4, 3, 2, 1]],
  ['take: 2, skip: 1', [2, 3]],
  ['take: -2', [4, 5]],
  ['take: 0', []],
  ['cursor: { id: 3 }, take: 2', [3, 4]],
  ['cursor: { id: 3 }, take: -2, skip: 1', [1, 2]],
  ['distinct: [plotId]', [1, 4]],
  [
    'orderBy: null, skip: null, take: null, cursor: null, distinct: null, where: { height: { equals: null } }',
    [3],
  ],
])('plants(%s)', async (args, expected) => {
  expect(await plants(args)).toEqual(expected);
});

test('one variable of type SortOrder orders nullable and required columns alike', async () => {
  const query =
    'query($o: SortOrder) { plants(where: { height: { gt: 0 } }, orderBy: [{ height: $o }, { name: $o }]) { id } }';
  expect(ids((await app.data(query, { o: 'desc' })).plants)).toEqual([1, 5, 4, 2]);
});

describe('counts and aggregates', () => {
  test('count takes a filter and a range', async () => {
    const query =
      '{ all: countPlant tall: countPlant(where: { height: { gt: 100 } }) some: countPlant(skip: 1, take: 3) }';
    expect(await app.data(query)).toEqual({ all: 5, tall: 3, some: 3 });
  });

  test('aggregate computes what is selected, through aliases and fragments', async () => {
    const query = `{ aggregatePlant { _count { _all height } a: _avg { height } ...more b: _avg { id } } }
      fragment more on AggregatePlant { _sum { h: height } _min { name } _max { height } }`;
    expect((await app.data(query)).aggregatePlant).toEqual({
      _count: { _all: 5, height: 4 },
      a: { height: 120 },
      b: { id: 3 },
      _sum: { h: 480 },
      _min: { name: 'bean' },
      _max: { height: 180 },
    });
    const [sql] = await db.statementsOf(() =>
      app.data('{ aggregatePlant { _max { height } _sum @skip(if: true) { id } } }'),
    );
    expect(sql).toContain('MAX');
    expect(sql).not.toMatch(/SUM|AVG|MIN/);
  });

  test('an aggregate of no rows, and a selection of no aggregate', async () => {
    const query = `{
      none: aggregatePlant(where: { id: { gt: 9 } }) { _count { _all } _sum { height } }
      bare: aggregatePlant { __typename }
      inner: aggregatePlant { _max { __typename } }
    }`;
    expect(await app.data(query)).toEqual({
      none: { _count: { _all: 0 }, _sum: { height: null } },
      bare: { __typename: 'AggregatePlant' },
      inner: { _max: { __typename: 'PlantMaxAggregate' } },
    });
  });

  test('groupBy filters, orders and pages groups', async () => {
    const groups = async (args) =>
      (await app.data(`{ groupByPlant(by: [plotId], ${args}) { plotId _sum { height } } }`))
        .groupByPlant;
    const [north, south] = [
      { plotId: 1, _sum: { height: 240 } },
      { plotId: 2, _sum: { height: 240 } },
    ];
    expect(await groups('take: 5')).toEqual([north, south]);
    expect(await groups('orderBy: [{ _count: { id: asc } }]')).toEqual([south, north]);
    expect(await groups('having: { height: { _max: { gt: 150 } } }')).toEqual([north]);
    expect(await groups('having: { OR: [] }')).toEqual([]);
    expect(await groups('having: { AND: [{ AND: [{ OR: [] }] }] }')).toEqual([]);
    expect(await groups('skip: 1')).toEqual([south]);
  });
});

test.each([
  [
    'plants(orderBy: [{ name: asc, id: desc }]) { id }',
    /orderBy\[0\] has (id and name|name and id)/,
  ],
  ['plants(orderBy: [{ plot: { label: asc, id: desc } }]) { id }', /orderBy\[0\]\.plot has/],
  [
    'plants(orderBy: [{ plot: { label: asc }, _nulls: last }]) { id }',
    /_nulls must stand beside the column/,
  ],
  ['plot(where: {}) { id }', /where needs one of: id, code/],
  ['plot(where: { label: { equals: "north" } }) { id }', /where needs one of: id, code/],
  ['plot(where: { code: null }) { id }', /where\.code cannot be null/],
  ['plants(skip: -1) { id }', /skip.* is -1, but must be 0 or more/],
  ['countPlant(skip: -1)', /skip is -1/],
  ['plants(cursor: {}) { id }', /cursor needs one of: id/],
  [
    'plants(cursor: { id: 1, name: { equals: "bean" } }) { id }',
    /cursor\.name is not a unique key/,
  ],
  ['plants(where: { name: { equals: null } }) { id }', /where\.name\.equals cannot be null/],
  [
    'plants(where: { OR: [{ height: { gt: null } }] }) { id }',
    /where\.OR\[0\]\.height\.gt cannot be null/,
  ],
  ['plants(where: { AND: null }) { id }', /where\.AND cannot be null/],
  ['plants(where: { plot: { is: null } }) { id }', /where\.plot\.is cannot be null/],
  ['findFirstPlant(take: 5) { id }', /take is 5, but must be 1/],
  ['groupByPlant(by: []) { _count { _all } }', /by needs at least one field/],
  ['groupByPlant(by: [plotId]) { name }', /selection uses name, which is not in "by"/],
  ['groupByPlant(by: [plotId], orderBy: [{ name: asc }]) { plotId }', /orderBy uses name/],
  ['groupByPlant(by: [plotId], having: { name: { equals: "x" } }) { plotId }', /having uses name/],
])('%s is bad input, and reads nothing', async (field, message) => {
  const statements = await db.statementsOf(async () => {
    expect(await app.error(`{ ${field} }`)).toMatchObject({
      code: 'BAD_USER_INPUT',
      message: expect.stringMatching(message),
    });
  });
  expect(statements).toEqual([]);
});
