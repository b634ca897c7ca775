/** @optimized */
import { describe, expect, test } from '@jest/globals';
import { fixture, resolvers } from '#fixtures/values';
import { useApp } from '../support/app.js';
import { useDatabase } from '../support/database.js';
import { range } from '../support/garden.js';
import { walk } from '../support/walk-connection.js';

const cycle = (id, values) => values[id % values.length];
const db = useDatabase(fixture, async (prisma) => {
  await prisma.sample.createMany({
    data: range(13).map((id) => ({
      id,
      text: cycle(id, ['b', null, 'a', 'é']),
      ratio: cycle(id, [0.1, null, -2.5]),
      done: cycle(id, [true, false, null, true, false]),
      at: cycle(id, [new Date(1_700_000_000_123), null, new Date(5000)]),
      big: cycle(id, [2n ** 60n + 1n, 2n ** 60n, null]),
      price: cycle(id, ['1.5', '10.25', null, '2']),
      season: cycle(id, ['HARVEST', null, 'SPRING', 'SUMMER']),
    })),
  });
  await prisma.account.createMany({
    data: range(4).map((id) => ({
      id,
      email: `${5 - id}@example.com`,
      score: cycle(id, [null, 7]),
    })),
  });
  await prisma.order.createMany({
    data: range(3).flatMap((accountId) =>
      range(4).map((line) => ({ accountId, line, amount: line % 2 })),
    ),
  });
});
const app = useApp(() => ({ module: { prisma: db.prisma, resolvers } }));

describe('a walk in either direction gives the rows of the list query', () => {
  const columns = ['text', 'ratio', 'done', 'at', 'big', 'price', 'season'];
  test.each([
    ...columns
      .flatMap((column) => [`{ ${column}: asc }`, `{ ${column}: desc }`])
      .map((order) => ['samples', order, '{ id: asc }', 'id']),
    ['samples', '{ done: desc }, { text: asc }', '{ id: asc }', 'id'],
    ['samples', '{ text: asc, _nulls: last }, { at: desc, _nulls: first }', '{ id: asc }', 'id'],
    [
      'orders',
      '{ total: desc }',
      '{ clientNumber: asc }, { position: asc }',
      'clientNumber position',
    ],
    [
      'orders',
      '{ client: { points: asc } }',
      '{ clientNumber: asc }, { position: asc }',
      'clientNumber position',
    ],
  ])('%s by %s', async (field, order, key, selection) => {
    const { rows } = await app.data(
      `{ rows: ${field}(orderBy: [${order}, ${key}]) { ${selection} } }`,
    );
    expect(rows.length).toBeGreaterThan(11);
    for (const backwards of [false, true]) {
      expect(
        await walk(app, `${field}Connection`, `orderBy: [${order}]`, selection, 3, backwards),
      ).toEqual(rows);
    }
  });
});

const page = async (args) =>
  (
    await app.data(
      `{ page: samplesConnection(${args}) { edges { cursor node { id } } pageInfo { hasNextPage hasPreviousPage } } }`,
    )
  ).page;
const summary = ({ edges, pageInfo }) => [
  pageInfo.hasPreviousPage,
  edges.map(({ node }) => node.id),
  pageInfo.hasNextPage,
];

test('the four arguments combine as Relay says', async () => {
  const cursors = (await page('first: 13')).edges.map(({ cursor }) => JSON.stringify(cursor));
  expect(summary(await page('first: 0'))).toEqual([false, [], true]);
  expect(summary(await page('last: 2'))).toEqual([true, [12, 13], false]);
  expect(summary(await page('first: 4, last: 2'))).toEqual([true, [3, 4], true]);
  expect(summary(await page(`after: ${cursors[1]}, before: ${cursors[4]}`))).toEqual([
    true,
    [3, 4],
    true,
  ]);
  expect(summary(await page(`first: 5, after: ${cursors[12]}`))).toEqual([true, [], false]);
});

test('with first and before, or last and after, a further page lies between the cursors', async () => {
  const fourth = JSON.stringify((await page('first: 4')).edges[3].cursor);
  expect(summary(await page(`first: 2, before: ${fourth}`))).toEqual([false, [1, 2], true]);
  expect(summary(await page(`first: 3, before: ${fourth}`))).toEqual([false, [1, 2, 3], false]);
  const eleventh = JSON.stringify((await page('last: 3')).edges[0].cursor);
  expect(summary(await page(`last: 1, after: ${eleventh}`))).toEqual([true, [13], false]);
  expect(summary(await page(`last: 2, after: ${eleventh}`))).toEqual([false, [12, 13], false]);
});

test('a cursor outlives its row', async () => {
  await db.prisma.sample.create({ data: { id: 0 } });
  const [{ cursor }] = (await page('first: 1')).edges;
  await db.prisma.sample.delete({ where: { id: 0 } });
  expect(summary(await page(`first: 2, after: "${cursor}"`))).toEqual([false, [1, 2], true]);
});

test('a cursor that is malformed, or from another ordering or model, is bad input', async () => {
  const [{ cursor }] = (await page('first: 1, orderBy: { text: asc }')).edges;
  for (const call of [
    'samplesConnection(after: "nonsense")',
    'samplesConnection(before: "")',
    `samplesConnection(after: "${cursor}")`,
    `samplesConnection(after: "${cursor}", orderBy: { text: desc })`,
    `notesConnection(after: "${cursor}")`,
    'samplesConnection(first: -1)',
  ]) {
    expect({ call, ...(await app.error(`{ ${call} { nodes { id } } }`)) }).toMatchObject({
      call,
      code: 'BAD_USER_INPUT',
    });
  }
});

test('rows are counted only when asked, and a deep page reads only its own', async () => {
  const sent = await db.statementsOf(() => page('first: 2'));
  expect(sent.map((sql) => sql.includes('COUNT'))).toEqual([false]);
  const { cursor } = (await page('first: 9')).edges.at(-1);
  expect(
    await db.rowsReadBy(() =>
      app.data(`{ samplesConnection(first: 2, after: "${cursor}") { nodes { id } } }`),
    ),
  ).toBe(3);
  expect(
    await app.data(
      `{ samplesConnection(first: 1, after: "${cursor}", where: { id: { gt: 2 } }) { totalCount } }`,
    ),
  ).toEqual({ samplesConnection: { totalCount: 11 } });
});

test('a connection on a relation is batched across its parents', async () => {
  const query = (take) => `{ clientele(take: ${take}, orderBy: { number: asc }) {
    purchasesConnection(last: 2, orderBy: { total: asc }) { totalCount nodes { position } pageInfo { hasPreviousPage } }
  } }`;
  const { clientele } = await app.data(query(4));
  const full = {
    totalCount: 4,
    nodes: [{ position: 1 }, { position: 3 }],
    pageInfo: { hasPreviousPage: true },
  };
  expect(clientele.map((client) => client.purchasesConnection)).toEqual([
    full,
    full,
    full,
    { totalCount: 0, nodes: [], pageInfo: { hasPreviousPage: false } },
  ]);
  const [few, many] = [
    await db.statementsOf(() => app.data(query(2))),
    await db.statementsOf(() => app.data(query(4))),
  ];
  expect(many).toHaveLength(few.length);
});

test('the limits count what a connection may return', async () => {
  const nested =
    '{ clienteleConnection(first: 1000) { edges { node { purchasesConnection(first: 1000) { nodes { total } } } } } }';
  expect(
    await db.statementsOf(async () =>
      expect((await app.error(nested)).message).toMatch(/cost|complex/i),
    ),
  ).toEqual([]);
  expect((await app.error('{ samplesConnection(first: 1001) { totalCount } }')).message).toMatch(
    /first.*1000/,
  );
});
