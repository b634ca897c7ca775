import { expect, test } from '@jest/globals';
import { Query, Resolver } from '@nestjs/graphql';
import { Line } from '#fixtures/shop';
import { provider } from '../support/database.js';
import { refusal } from '../support/service.js';
import { until } from '../support/subscriber.js';
import { walk } from '../support/walk-connection.js';
import { useShop } from './support/shop.js';

const db = useShop();
const ids = (rows) => rows.map(({ id }) => id - 900);
const ownCredit = { Buyer: { credit: { read: ({ req }) => ({ id: Number(req.headers.user) }) } } };

test('each type is selected, filtered, sorted and aggregated', async () => {
  const app = await db.serve();
  const data = await app.data(`{
    line(where: { id: 901 }) { total half pairs basket { since buyer { handle wealthy } } }
    a: lines(where: { total: { gt: "5" } }, orderBy: [{ half: desc }]) { id }
    b: baskets(where: { since: { lte: "2030-01-02T00:00:00Z" } }) { id }
    c: buyers(where: { wealthy: { equals: true }, handle: { startsWith: "b" } }) { id }
    d: lines(orderBy: [{ basket: { since: asc } }, { pairs: asc }]) { id }
    e: baskets(where: { lines: { some: { pairs: { in: [8] } } } }) { id }
    baskets { linesAggregate { _sum { total } } }
    groupByBuyer(by: [wealthy]) { wealthy _count { _all } }
  }`);
  expect(data.line).toEqual({
    total: '10',
    half: 5,
    pairs: 8,
    basket: { since: '2030-01-09T00:00:00.000Z', buyer: { handle: 'ann', wealthy: true } },
  });
  expect([...'abcde'].map((name) => ids(data[name]))).toEqual([[2, 1], [2], [2], [3, 2, 1], [1]]);
  expect(data.baskets.map(({ linesAggregate }) => linesAggregate._sum.total)).toEqual([
    '40',
    '2.5',
  ]);
  expect(data.groupByBuyer).toEqual([
    { wealthy: false, _count: { _all: 1 } },
    { wealthy: true, _count: { _all: 2 } },
  ]);
  expect(ids(await walk(app, 'linesConnection', 'orderBy: [{ total: asc }]', 'id', 1))).toEqual([
    3, 1, 2,
  ]);
  expect(
    ids(await walk(app, 'basketsConnection', 'orderBy: [{ since: asc }]', 'id', 1, true)),
  ).toEqual([2, 1]);
  expect(app.schema.getType('Line').getFields().total.description).toBe('Before tax.');
});

test('with a soft delete and a field rule too, a read is one statement', async () => {
  const app = await db.serve({ fieldPolicies: ownCredit });
  const lists = provider === 'mysql' ? '' : 'lines(orderBy: [{ total: desc }]) { total }';
  const query = `{ baskets(orderBy: [{ buyer: { wealthy: desc } }]) { since buyer { credit wealthy } linesAggregate { _sum { total } } ${lists} } }`;
  expect(await db.statementsOf(() => app.as(901).data(query))).toHaveLength(1);
});

test('one that is made of a restricted column is restricted with it', async () => {
  const bob = (await db.serve({ fieldPolicies: ownCredit })).as(902);
  expect(
    await bob.data(`{
      buyers(orderBy: [{ wealthy: desc, _nulls: last }]) { id wealthy }
      countBuyer(where: { wealthy: { equals: false } })
      aggregateBuyer { _count { wealthy } }
    }`),
  ).toEqual({
    buyers: [
      { id: 902, wealthy: true },
      { id: 901, wealthy: null },
      { id: 903, wealthy: null },
    ],
    countBuyer: 0,
    aggregateBuyer: { _count: { wealthy: 1 } },
  });
});

test('writes filter by one and give one back', async () => {
  const app = await db.serve();
  expect(
    await app.data(`mutation {
      updateManyLine(where: { total: { lt: "20" } }, data: { _increment: { quantity: 10 } }) { count }
      updateLine(where: { id: 902, pairs: { equals: 2 } }, data: { quantity: 2 }) { total }
      deleteLine(where: { id: 903 }) { total basket { since } }
      deleteManyLine(where: { total: { gt: "50" } }) { count }
    }`),
  ).toEqual({
    updateManyLine: { count: 2 },
    updateLine: { total: '60' },
    deleteLine: { total: '15', basket: { since: '2030-01-02T00:00:00.000Z' } },
    deleteManyLine: { count: 1 },
  });
  expect(app.schema.getType('LineUpdateInput').getFields()).not.toHaveProperty('total');
});

test('a policy, a subscription, the service and a hand-written resolver have it', async () => {
  @Resolver()
  class Own {
    @Query(() => Line)
    firstLine() {
      return db.prisma.line.findUnique({ where: { id: 901 } });
    }
  }
  const cheap = () => ({ total: { lt: 20 } });
  const app = await db.serve(
    { policies: { Line: { read: cheap, update: cheap } } },
    { providers: [Own] },
  );
  expect(await app.data('{ firstLine { pairs } countLine }')).toEqual({
    firstLine: { pairs: 8 },
    countLine: 2,
  });

  const heard = await app.listen(0, 'lineUpdated(where: { pairs: { lt: 5 } }) { id pairs }');
  const { line } = app.api(0);
  expect(await refusal(line.updateMany({ data: { quantity: 50 } }))).toMatchObject({
    code: 'FORBIDDEN',
  });
  await line.updateMany({ data: { price: 1 } });
  await until(() => heard.rows.length > 0);
  expect(heard.rows).toEqual([{ id: 903, pairs: 4 }]);

  expect(await line.findFirst()).not.toHaveProperty('pairs');
  expect(await line.findFirst({ select: { pairs: true }, orderBy: { pairs: 'asc' } })).toEqual({
    pairs: 4,
  });
  expect(await refusal(line.update({ where: { id: 901 }, data: { pairs: 1 } }))).toMatchObject({
    message: 'data.pairs is derived, and cannot be written.',
  });
});

test('without compiled reads the start fails, and a request with such a client does', async () => {
  await expect(db.serve({ reads: 'prisma' })).rejects.toThrow(
    /Buyer.handle is a derived field, and needs compiled reads/,
  );
  await expect(db.serve({ prisma: db.prisma.$extends({}) })).rejects.toThrow(/set reads: 'sql'/);
  const app = await db.serve({ prisma: () => db.prisma.$extends({}) });
  for (const field of ['lines { total }', 'countLine(where: { pairs: { gt: 1 } })'])
    expect((await app.error(`{ ${field} }`)).message).toMatch(
      /is a derived field, and this read could not be compiled/,
    );
});
