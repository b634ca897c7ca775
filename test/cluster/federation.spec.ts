import { ApolloGateway, IntrospectAndCompose } from '@apollo/gateway';
import { ApolloServer } from '@apollo/server';
import { afterAll, beforeAll, expect, test } from '@jest/globals';
import { range } from '../support/garden.js';
import { useService } from './service.js';

const OPTIONS = 'extras = ["federation", "connections"]';
const accounts = useService(
  `model User {
    id     Int    @id
    /// @NestJS.field("address")
    email  String @unique
    /// @NestJS.hide(output)
    token  String @unique
  }`,
  OPTIONS,
);
const shop = useService(
  `/// @@NestJS.actions()
  model User {
    id     Int     @id
    orders Order[]
  }
  model Order {
    id     Int  @id
    total  Int
    userId Int
    user   User @relation(fields: [userId], references: [id])
  }`,
  OPTIONS,
);

let servers, gateway;
beforeAll(async () => {
  await accounts.prisma.user.createMany({
    data: range(30).map((id) => ({ id, email: `${id}@example.com`, token: `t${id}` })),
  });
  await shop.prisma.user.createMany({ data: range(30).map((id) => ({ id })) });
  await shop.prisma.order.createMany({
    data: range(60).map((id) => ({ id, total: id * 10, userId: Math.ceil(id / 2) })),
  });
  servers = await Promise.all([accounts, shop].map((service) => service.start({ SUBGRAPH: '1' })));
  const subgraphs = servers.map(({ url }, index) => ({ name: `service${index}`, url }));
  gateway = new ApolloServer({
    gateway: new ApolloGateway({ supergraphSdl: new IntrospectAndCompose({ subgraphs }) }),
  });
  await gateway.start();
});
afterAll(() => gateway?.stop());

async function ask(query) {
  const count = async () => (await servers[0].statements()) + (await servers[1].statements());
  const before = await count();
  const { data, errors } = (await gateway.executeOperation({ query })).body.singleResult;
  expect(errors).toBeUndefined();
  return { data: JSON.parse(JSON.stringify(data)), statements: (await count()) - before };
}

test.each([2, 30])('%i users with their orders take two statements', async (take) => {
  const users = range(take).map((id) => ({
    address: `${id}@example.com`,
    orders: [{ total: id * 20 - 10 }, { total: id * 20 }],
  }));
  expect(await ask(`{ users(take: ${take}) { address orders { total } } }`)).toEqual({
    data: { users },
    statements: 3,
  });
});

test.each([2, 60])('%i orders with their users take two statements', async (first) => {
  const nodes = range(first).map((id) => ({
    user: { address: `${Math.ceil(id / 2)}@example.com` },
  }));
  expect(await ask(`{ ordersConnection(first: ${first}) { nodes { user { address } } } }`)).toEqual(
    { data: { ordersConnection: { nodes } }, statements: 2 },
  );
});

test('an entity is found by any visible key, and never by a hidden one', async () => {
  const keys = [
    { address: '3@example.com' },
    { id: 99 },
    { token: 't1' },
    { id: { gt: 0 } },
    { id: 2 },
  ];
  const { data, errors } = await servers[0].send(
    'query ($keys: [_Any!]!) { _entities(representations: $keys) { ... on User { id } } }',
    { keys: keys.map((key) => ({ __typename: 'User', ...key })) },
  );
  expect(data._entities).toEqual([{ id: 3 }, null, null, null, { id: 2 }]);
  expect(errors.map(({ path, extensions }) => [path[1], extensions.code])).toEqual([
    [2, 'BAD_USER_INPUT'],
    [3, 'BAD_USER_INPUT'],
  ]);
});
