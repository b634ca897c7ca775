import { expect, test } from '@jest/globals';
import { fixture, resolvers } from '#fixtures/owned';
import { useApp } from '../support/app.js';
import { useDatabase } from '../support/database.js';

const NAMES = [
  'Red Rose',
  'rosemary',
  '100% cotton',
  '100 x cotton',
  'snake_root',
  'snakeXroot',
  `O'Hara "x"`,
  'a\\b',
];
const db = useDatabase(fixture, (prisma) =>
  prisma.plant.createMany({
    data: NAMES.map((name, index) => ({
      id: index + 1,
      name,
      height: 40 + index,
      owner: index === 1 ? 'Fred' : null,
      secret: 'hush',
    })),
  }),
);
const app = useApp(() => ({ module: { prisma: db.prisma, resolvers } }));

test.each([
  ['ROSE', [1, 2]],
  ['  rose   mary ', [2]],
  ['mary fred', [2]],
  ['41', [2]],
  ['4', [4]],
  ['rose 40', [1]],
  ['%', [3]],
  ['100%', [3]],
  ['e_r', [5]],
  [`'hara "`, [7]],
  ['\\', [8]],
  ['hush', []],
  ['99999999999', []],
  ['', [1, 2, 3, 4, 5, 6, 7, 8]],
])('searching for %j', async (search, ids) => {
  const found = await app.data(
    `query ($search: String) {
      plants(search: $search, orderBy: { id: asc }) { id }
      plantsCount: countPlant(search: $search)
      plantsConnection(search: $search) { totalCount nodes { id } }
    }`,
    { search },
  );
  const rows = ids.map((id) => ({ id }));
  expect(found).toEqual({
    plants: rows,
    plantsCount: ids.length,
    plantsConnection: { totalCount: ids.length, nodes: rows },
  });
});

test('a search narrows the filter', async () => {
  expect(
    await app.data('{ plants(search: "rose", where: { OR: [{ id: { gt: 1 } }] }) { id } }'),
  ).toEqual({ plants: [{ id: 2 }] });
});

test('a search past the limit is refused', async () => {
  expect(await app.error(`{ plants(search: "${'x'.repeat(501)}") { id } }`)).toMatchObject({
    code: 'BAD_USER_INPUT',
    message: expect.stringContaining('500 characters'),
  });
});
