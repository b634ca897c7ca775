import { beforeEach, expect, test } from '@jest/globals';
import { Context, Query, Resolver } from '@nestjs/graphql';
import { plainToInstance } from 'class-transformer';
import { printSchema } from 'graphql';
import * as values from '#fixtures/values';
import { useApp } from '../support/app.js';
import { provider, useDatabase } from '../support/database.js';

@Resolver()
class Custom {
  @Query(() => values.Client)
  plainClient(@Context() { prisma }) {
    return prisma.account.findFirst({ where: { id: 1 } });
  }

  @Query(() => values.Client)
  async instanceClient(@Context() { prisma }) {
    return plainToInstance(values.Client, await prisma.account.findFirst({ where: { id: 1 } }));
  }
}

const db = useDatabase(values.fixture);
const app = useApp(() => ({
  module: { prisma: db.prisma, resolvers: values.resolvers },
  providers: [Custom],
}));

beforeEach(async () => {
  await db.prisma.order.deleteMany();
  await db.prisma.account.deleteMany();
  await db.prisma.account.createMany({
    data: [
      {
        id: 1,
        email: 'c@example.org',
        score: 10,
        first: 'F',
        last: 'L',
        balance: '1.5',
        prefs: { emailAddress: 1 },
        avatar: Uint8Array.of(1, 2),
      },
      { id: 2, email: 'b@example.org', score: 10 },
      { id: 3, email: 'a@example.org', score: 30 },
    ],
  });
  await db.prisma.order.createMany({
    data: [
      [1, 1, 5],
      [1, 2, 7],
      [3, 1, 9],
    ].map(([accountId, line, amount]) => ({ accountId, line, amount })),
  });
});

test('no Prisma name is left in the schema, and comments are descriptions', () => {
  expect(printSchema(app.schema)).not.toMatch(
    /Account|\b(email|score|balance|prefs|account|accountId|amount|line)\b|NestJS/,
  );
  expect(values).toMatchObject({
    ClientCrudResolver: expect.any(Function),
    FindManyClientArgs: expect.any(Function),
  });
  expect(app.schema.getType('Client').description).toBe('A paying customer.');
  expect(app.schema.getType('Client').getFields().emailAddress.description).toBe(
    'Where we write to.',
  );
});

test.each([
  [
    'where: { OR: [{ emailAddress: { startsWith: "a" } }, { NOT: { points: { equals: 10 } } }] }',
    [3],
  ],
  [
    'where: { purchases: { some: { total: { gt: 6 }, client: { is: { points: { lt: 20 } } } } } }',
    [1],
  ],
  ['where: { last: { equals: "F" }, first: { equals: "L" } }', [1]],
  ['orderBy: [{ emailAddress: asc }]', [3, 2, 1]],
  ['orderBy: [{ purchases: { _count: asc } }]', [2, 3, 1]],
  ['cursor: { emailAddress: "b@example.org" }', [2, 3]],
  ['distinct: [points]', [1, 3]],
])('clientele(%s)', async (args, numbers) => {
  expect(
    (await app.data(`{ clientele(${args}) { number } }`)).clientele.map(({ number }) => number),
  ).toEqual(numbers);
});

test('outputs, relations and compound keys', async () => {
  const query = `{
    client(where: { number: 1 }) { first last purchases(orderBy: { total: desc }, cursor: { clientNumber_position: { clientNumber: 1, position: 1 } }) { total } _count { purchases(where: { total: { gt: 6 } }) } }
    orders(orderBy: { client: { emailAddress: asc } }, take: 1) { client { emailAddress } }
  }`;
  expect(await app.data(query)).toEqual({
    client: { first: 'L', last: 'F', purchases: [{ total: 5 }], _count: { purchases: 1 } },
    orders: [{ client: { emailAddress: 'a@example.org' } }],
  });
});

test('aggregates and groups', async () => {
  const query = `{
    aggregateClient { _sum { points } _count { emailAddress } _max { first last } }
    groupByClient(by: [points], having: { number: { _count: { gt: 0 } }, points: { gt: 0 } }, orderBy: { _max: { number: desc } }) { points _min { emailAddress } }
  }`;
  expect(await app.data(query)).toEqual({
    aggregateClient: {
      _sum: { points: 50 },
      _count: { emailAddress: 3 },
      _max: { first: 'L', last: 'F' },
    },
    groupByClient: [
      { points: 30, _min: { emailAddress: 'a@example.org' } },
      { points: 10, _min: { emailAddress: 'b@example.org' } },
    ],
  });
});

test('writes, nested ones too, leave the keys inside a Json value alone', async () => {
  await app.data(`mutation {
    createClient(data: { number: 4, emailAddress: "d", first: "1", settings: { emailAddress: { points: 1 } }, purchases: { createMany: { data: { position: 1, total: 2 } } } }) { number }
    updateOrder(where: { clientNumber_position: { clientNumber: 4, position: 1 } }, data: { total: { increment: 1 }, client: { update: { data: { points: { set: 8 } } } } }) { total }
  }`);
  expect(
    await db.prisma.account.findUnique({ where: { id: 4 }, include: { orders: true } }),
  ).toMatchObject({
    email: 'd',
    last: '1',
    score: 8,
    prefs: { emailAddress: { points: 1 } },
    orders: [{ line: 1, amount: 3 }],
  });
  const path = provider === 'postgresql' ? '["emailAddress"]' : '"$.emailAddress"';
  expect(
    await app.data(`{ countClient(where: { settings: { path: ${path}, equals: 1 } }) }`),
  ).toEqual({ countClient: 1 });
});

test('errors use the new names', async () => {
  expect(
    await app.error(
      'mutation { createClient(data: { number: 4, emailAddress: "a@example.org" }) { number } }',
    ),
  ).toMatchObject({
    code: 'CONFLICT',
    fields: ['emailAddress'],
    message: expect.stringContaining('Client (emailAddress)'),
  });
  expect((await app.error('{ client(where: {}) { number } }')).message).toBe(
    'where needs one of: number, emailAddress.',
  );
  expect(
    (await app.error('mutation { deleteClient(where: { number: 9 }) { number } }')).message,
  ).toBe('No Client was found.');
});

test('a custom query may return a Prisma row, or an instance made from one', async () => {
  const selection = '{ emailAddress funds settings avatar purchases { total } }';
  const expected = {
    emailAddress: 'c@example.org',
    funds: '1.5',
    settings: { emailAddress: 1 },
    avatar: 'AQI=',
    purchases: [{ total: 5 }, { total: 7 }],
  };
  expect(await app.data(`{ plainClient ${selection} instanceClient ${selection} }`)).toEqual({
    plainClient: expected,
    instanceClient: expected,
  });
});
