import { expect, test } from '@jest/globals';
import { UseGuards } from '@nestjs/common';
import { PrismaApi } from 'prisma-nestjs';
import { FindFirstAPIKeyOrThrowResolver, fixture, resolvers } from '#fixtures/compat';
import { useApp, useApps } from '../support/app.js';
import { provider, useDatabase } from '../support/database.js';

const db = useDatabase(fixture, async (prisma) => {
  await prisma.account.create({
    data: {
      email: 'a',
      password: 'x',
      age: 40,
      posts: { create: { title: 'one', votes: { create: { day: 3 } } } },
      profile: { create: { id: 1, layout: {} } },
    },
  });
  await prisma.account.create({ data: { email: 'b', password: 'y' } });
});
const app = useApp(() => ({ module: { prisma: db.prisma, resolvers } }));
const start = useApps();

test("queries in typegraphql-prisma's words", async () => {
  const query = `query($order: SortOrderInput, $since: DateTimeISO) {
    clients(orderBy: { age: $order }, where: { joined: { gt: $since } }) { emailAddress _count { posts } }
    getClient(where: { emailAddress: "a" }) { posts { title } }
    findFirstBlog_postOrThrow { author { age } }
    ballot(where: { postId_day: { postId: 1, day: 3 } }) { weekday subject { title } }
    aggregateClient { _max { email } }
    groupByBallot(by: [weekday]) { day }
    findManySheep { id } aPIKeys { id } ballotPapers { postId }
  }`;
  expect(
    await app.data(query, {
      order: { sort: 'desc', nulls: 'first' },
      since: '2020-01-01T00:00:00Z',
    }),
  ).toEqual({
    clients: [
      { emailAddress: 'b', _count: { posts: 0 } },
      { emailAddress: 'a', _count: { posts: 1 } },
    ],
    getClient: { posts: [{ title: 'one' }] },
    findFirstBlog_postOrThrow: { author: { age: 40 } },
    ballot: { weekday: 3, subject: { title: 'one' } },
    aggregateClient: { _max: { email: 'b' } },
    groupByBallot: [{ day: 3 }],
    findManySheep: [],
    aPIKeys: [],
    ballotPapers: [{ postId: 1 }],
  });
  expect((await app.error('{ getClient(where: { id: 99 }) { id } }')).code).toBe('NOT_FOUND');
});

test('mutations, and its wire formats', async () => {
  const tags = provider === 'postgresql' ? 'tags: { set: ["t"] }' : '';
  const query = `mutation {
    createOneClient(data: { emailAddress: "c", password: "z", visits: 5, avatar: { type: "Buffer", data: [1, 255] }, ${tags} }) { visits avatar }
    updateOneClient(where: { emailAddress: "a" }, data: { profile: { disconnect: { id: { equals: 1 } } }, visits: { set: "9007199254740993" }, avatar: { set: "0aff" } }) { profile { id } visits avatar }
    deleteOneClient(where: { emailAddress: "c" }) { emailAddress }
  }`;
  expect(await app.data(query)).toEqual({
    createOneClient: { visits: 5, avatar: { type: 'Buffer', data: [1, 255] } },
    updateOneClient: {
      profile: null,
      visits: '9007199254740993',
      avatar: { type: 'Buffer', data: [10, 255] },
    },
    deleteOneClient: { emailAddress: 'c' },
  });
});

test('createManyAndReturn exists where Prisma has it', async () => {
  const { data } = await app.send(
    'mutation { createManyAndReturnAPIKey(data: [{ id: "k" }]) { id } }',
  );
  expect(data ?? null).toEqual(
    provider === 'mysql' ? null : { createManyAndReturnAPIKey: [{ id: 'k' }] },
  );
});

test('the safety rules stay on', async () => {
  expect((await app.error('mutation { deleteManyClient { count } }')).code).toBe('BAD_USER_INPUT');
  expect((await app.error('{ aggregateClient { _max { password } } }')).message).toMatch(
    /Cannot query field "password"/,
  );
});

test("a subclass's guard on one of the further operations holds in the service too", async () => {
  @UseGuards({ canActivate: () => false })
  class Guarded extends FindFirstAPIKeyOrThrowResolver {}
  const { nest } = await start({ module: { prisma: db.prisma, resolvers }, providers: [Guarded] });
  const { aPIKey } = nest.get(PrismaApi).for({});
  await expect(aPIKey.findFirstOrThrow()).rejects.toThrow(/You may not read/);
  expect(await aPIKey.findFirst()).toEqual(await db.prisma.aPIKey.findFirst());
});
