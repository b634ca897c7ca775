import { describe, expect, test } from '@jest/globals';
import { Parent, Query, ResolveField, Resolver } from '@nestjs/graphql';
import { Needs } from 'prisma-nestjs';
import { Author, resolvers, simpleResolvers } from '#fixtures/blog';
import { reads, startApp } from '../support/app.js';
import { refusal } from '../support/service.js';
import { until } from '../support/subscriber.js';
import { walk } from '../support/walk-connection.js';
import { BOSS, ids, isBoss, me, options, self, useBlog } from './support/blog.js';

const db = useBlog();
const FORBIDDEN = { code: 'FORBIDDEN' };
const mails = (rows) => rows.map(({ mail }) => mail);

describe('a read rule', () => {
  test('leaves the field to those who pass, wherever the row stands', async () => {
    const app = await db.serve();
    const query = `{
      authors { mail pay }
      articles { author { mail } }
      authorsConnection { nodes { mail } }
      desks { seats { author { mail } } }
      bob: author(where: { id: 2 }) { mail }
    }`;
    const data = await app.as(2).data(query);
    expect(data.authors).toEqual([
      { mail: null, pay: null },
      { mail: 'a@bob', pay: 100 },
      { mail: null, pay: null },
    ]);
    expect(mails(data.articles.map(({ author }) => author))).toEqual([null, null, 'a@bob']);
    expect(mails(data.authorsConnection.nodes)).toEqual([null, 'a@bob', null]);
    expect(data.desks[0].seats[0].author.mail).toBeNull();
    expect(data.bob.mail).toBe('a@bob');
    expect(mails((await app.as(BOSS).data(query)).authors)).toEqual(['z@ann', 'a@bob', 'm@cat']);
    expect(await app.api(2).author.findMany({ select: { email: true } })).toEqual([
      { email: null },
      { email: 'a@bob' },
      { email: null },
    ]);
    expect((await app.system().author.findFirst()).email).toBe('z@ann');
  });

  test.each([
    ['{ pay: { gt: 50 } }', [2]],
    ['{ NOT: { pay: { gt: 200 } } }', [2]],
    ['{ NOT: { pay: { lt: 200 } } }', []],
    ['{ pay: { equals: null } }', [1, 3]],
    ['{ pay: { not: null } }', [2]],
    ['{ NOT: { pay: { equals: null } } }', [2]],
    ['{ pay: { notIn: [] } }', [1, 2, 3]],
    ['{ pay: { notEq: 7 } }', [2]],
    ['{ mail: { contains: "ann" } }', []],
  ])('makes it NULL in the filter %s', async (where, expected) => {
    const app = await db.serve();
    expect(ids((await app.as(2).data(`{ authors(where: ${where}) { id } }`)).authors)).toEqual(
      expected,
    );
  });

  test('keeps it from searches and unique look-ups, those of writes too', async () => {
    const bob = (await db.serve()).as(2);
    expect(
      await bob.data(`{
        authors(search: "@") { id }
        articles(search: "z@") { id }
        ann: author(where: { mail: "z@ann" }) { id }
        bob: author(where: { mail: "a@bob" }) { id }
      }`),
    ).toEqual({ authors: [{ id: 2 }], articles: [], ann: null, bob: { id: 2 } });
    for (const write of [
      'updateAuthor(where: { mail: "z@ann" }, data: {})',
      'updateArticle(where: { id: 3 }, data: { author: { connect: { mail: "z@ann" } } })',
      'updateBadge(where: { id: 1 }, data: { authors: { connect: [{ mail: "a@bob" }, { mail: "z@ann" }] } })',
    ])
      expect(await bob.error(`mutation { ${write} { id } }`)).toMatchObject({ code: 'NOT_FOUND' });
  });

  test('holds in orderings, cursors, groups and aggregates, or they are refused', async () => {
    const bob = (await db.serve()).as(2);
    const cases = [
      ['authors(orderBy: [{ pay: desc, _nulls: last }]) { id }', [{ id: 2 }, { id: 1 }, { id: 3 }]],
      [
        'articles(orderBy: [{ author: { pay: desc, _nulls: last } }]) { id }',
        [{ id: 3 }, { id: 1 }, { id: 2 }],
      ],
      ['authors(distinct: [pay]) { id }', [{ id: 1 }, { id: 2 }]],
      ['authors(cursor: { mail: "z@ann" }) { id }', []],
      [
        'aggregateAuthor { _sum { pay } _count { mail } }',
        { _sum: { pay: 100 }, _count: { mail: 1 } },
      ],
      [
        'groupByAuthor(by: [pay], orderBy: [{ pay: asc, _nulls: first }]) { pay _count { _all } }',
        [
          { pay: null, _count: { _all: 2 } },
          { pay: 100, _count: { _all: 1 } },
        ],
      ],
      ['groupByAuthor(by: [rank], having: { pay: { _max: { gt: 200 } } }) { rank }', []],
    ];
    for (const [field, expected] of cases) {
      const query = `{ it: ${field} }`;
      if (reads === 'prisma') expect(await bob.error(query)).toMatchObject(FORBIDDEN);
      else expect([field, (await bob.data(query)).it]).toEqual([field, expected]);
    }
    if (reads === 'prisma') return;
    const args = 'orderBy: [{ mail: asc }]';
    const { authors, authorsConnection } = await bob.data(
      `{ authors(${args}) { id } authorsConnection(${args}) { edges { cursor } } }`,
    );
    expect(await walk(bob, 'authorsConnection', args, 'id', 1)).toEqual(authors);
    const decoded = authorsConnection.edges
      .map(({ cursor }) => Buffer.from(cursor, 'base64url'))
      .join();
    expect(decoded.match(/\w@\w+/g)).toEqual(['a@bob']);
  });

  test('holds in the results of writes, while row hooks see the whole row', async () => {
    const seen = [];
    const note = ({ row }) => void seen.push(row.email);
    const bob = (
      await db.serve({ hooks: { Author: { afterUpdate: note, beforeDelete: note } } })
    ).as(2);
    expect(
      await bob.data(`mutation {
        updateAuthor(where: { id: 1 }, data: { name: { set: "an" } }) { mail articles(take: 1) { author { mail } } }
        createAuthor(data: { id: 4, mail: "d@dan" }) { mail }
        deleteAuthor(where: { id: 3 }) { mail }
        own: deleteAuthor(where: { id: 2 }) { mail }
      }`),
    ).toEqual({
      updateAuthor: { mail: null, articles: [{ author: { mail: null } }] },
      createAuthor: { mail: null },
      deleteAuthor: { mail: null },
      own: { mail: 'a@bob' },
    });
    expect(seen).toEqual(['z@ann', 'm@cat', 'a@bob']);
  });

  test('refuses arithmetic on it, whose outcome would tell its value', async () => {
    const bob = (await db.serve()).as(2);
    const raise = (id) =>
      `mutation { updateAuthor(where: { id: ${id} }, data: { pay: { increment: 300 } }) { pay } }`;
    expect(await bob.error(raise(1))).toMatchObject(FORBIDDEN);
    expect(await bob.data(raise(2))).toEqual({ updateAuthor: { pay: 400 } });
  });

  test('holds in events, and in their filters', async () => {
    const app = await db.serve();
    const all = await app.listen(2, 'authorUpdated { id mail }');
    const probe = await app.listen(2, 'authorUpdated(where: { pay: { gt: 50 } }) { id }');
    const gone = await app.listen(2, 'authorDeleted { id mail }');
    await app.system().author.updateMany({ data: { name: 'x' } });
    await app.system().author.deleteMany();
    await until(() => all.rows.length + gone.rows.length === 6 && probe.rows.length > 0);
    expect([mails(all.rows), mails(gone.rows)]).toEqual([0, 1].map(() => [null, 'a@bob', null]));
    expect(probe.rows).toEqual([{ id: 2 }]);
  });

  test('holds for rows that a hand-written resolver has from Prisma', async () => {
    @Resolver(() => Author)
    class Own {
      @Query(() => [Author])
      everyone() {
        return db.prisma.author.findMany({ orderBy: { id: 'asc' } });
      }

      @ResolveField(() => String)
      @Needs('email')
      link(@Parent() { email }) {
        return `to:${email}`;
      }
    }
    const app = await db.serve({}, { providers: [Own] });
    expect((await app.as(2).data('{ everyone { mail link } }')).everyone).toEqual(
      [null, 'a@bob', null].map((mail) => ({ mail, link: `to:${mail}` })),
    );
  });

  test('holds for entities and in the simple grammar', async () => {
    const subgraph = (await db.serve({}, { subgraph: true })).as(2);
    const entities =
      'query ($all: [_Any!]!) { _entities(representations: $all) { ... on Author { mail } } }';
    const all = [{ id: 1 }, { mail: 'z@ann' }, { mail: 'a@bob' }].map((key) => ({
      __typename: 'Author',
      ...key,
    }));
    expect((await subgraph.data(entities, { all }))._entities).toEqual([
      { mail: null },
      null,
      { mail: 'a@bob' },
    ]);
    const simple = (await db.serve({ resolvers: simpleResolvers })).as(2);
    expect(
      await simple.data('{ allAuthors(filter: { pay_gt: 50 }) { id } Author(id: 1) { mail } }'),
    ).toEqual({
      allAuthors: [{ id: 2 }],
      Author: { mail: null },
    });
  });

  test('empties what the client computes from it, and cannot be compared with another column', async () => {
    const prisma = db.prisma.$extends({
      result: {
        author: { host: { needs: { email: true }, compute: ({ email }) => email.split('@')[1] } },
      },
    });
    for (const own of ['sql', 'prisma']) {
      const { author } = (await db.serve({ prisma, reads: own })).api(2);
      expect(await author.findMany({ select: { host: true } })).toEqual([
        { host: null },
        { host: 'bob' },
        { host: null },
      ]);
      expect(
        await refusal(author.count({ where: { id: { lt: author.fields.pay } } })),
      ).toMatchObject(FORBIDDEN);
    }
  });

  test('empties that in an event too', async () => {
    const prisma = db.prisma.$extends({
      result: { author: { name: { needs: { email: true }, compute: ({ email }) => email } } },
    });
    const app = await db.serve({ prisma, reads: 'sql' });
    const heard = await app.listen(2, 'authorUpdated { name }');
    await app.system().author.updateMany({ where: { id: { lt: 3 } }, data: { pay: 1 } });
    await until(() => heard.rows.length + heard.errors.length === 2);
    expect([heard.rows, heard.errors[0].path]).toEqual([
      [{ name: 'a@bob' }],
      ['authorUpdated', 'name'],
    ]);
  });

  test('fails only the requests that need it, if it throws', async () => {
    const read = ({ user }) => user.admin;
    const app = await db.serve({ fieldPolicies: { Author: { email: { read } } } });
    expect((await app.data('{ authors { name } }')).authors).toHaveLength(3);
    expect(await app.error('{ authors { mail } }')).toMatchObject({
      code: 'INTERNAL_SERVER_ERROR',
    });
    expect(app.logged.join()).toContain('fieldPolicies.Author.email.read');
  });
});

describe('a write rule', () => {
  const serve = (fieldPolicies, more = {}) =>
    db.serve({
      fieldPolicies: {
        ...fieldPolicies,
        Author: { ...options.fieldPolicies.Author, ...fieldPolicies.Author },
      },
      ...more,
    });
  const everything = () =>
    Promise.all([
      db.prisma.author.findMany({ include: { badges: true } }),
      db.prisma.article.findMany(),
      db.prisma.seat.findMany(),
    ]);

  async function expectRefused(client, writes) {
    const before = await everything();
    for (const write of writes)
      expect({
        write,
        ...(await client.error(`mutation { ${write} { __typename } }`)),
      }).toMatchObject(FORBIDDEN);
    expect(await everything()).toEqual(before);
  }

  test('refuses the field at the root, nested and in bulk', async () => {
    const app = await serve({ Author: { rank: { create: isBoss, update: isBoss } } });
    const writes = [
      'createAuthor(data: { id: 4, mail: "4", rank: EDITOR })',
      'createManyAuthor(data: [{ id: 5, mail: "5" }, { id: 6, mail: "6", rank: EDITOR }])',
      'updateAuthor(where: { id: 2 }, data: { rank: { set: EDITOR } })',
      'updateManyAuthor(all: true, data: { rank: { set: EDITOR } })',
      'upsertAuthor(where: { id: 7 }, create: { id: 7, mail: "7", rank: EDITOR }, update: {})',
      'updateArticle(where: { id: 3 }, data: { author: { update: { data: { rank: { set: EDITOR } } } } })',
      'createBadge(data: { id: 2, authors: { create: [{ id: 8, mail: "8", rank: EDITOR }] } })',
    ];
    await expectRefused(app.as(2), writes);
    for (const write of writes) await app.as(BOSS).data(`mutation { ${write} { __typename } }`);
    await app.as(2).data('mutation { createAuthor(data: { id: 9, mail: "9" }) { id } }');
    expect(await db.prisma.author.count({ where: { rank: 'EDITOR' } })).toBe(8);
  });

  test('that is a filter holds for each row that is given the field', async () => {
    const bob = (
      await serve({ Author: { name: { update: self, create: () => ({ rank: 'READER' }) } } })
    ).as(2);
    await expectRefused(bob, [
      'updateAuthor(where: { id: 1 }, data: { name: { set: "x" } })',
      'updateManyAuthor(all: true, data: { name: { set: "x" } })',
      'createAuthor(data: { id: 4, mail: "4", name: "x", rank: EDITOR })',
      'createManyAuthor(data: [{ id: 4, mail: "4" }, { id: 5, mail: "5", name: "x", rank: EDITOR }])',
    ]);
    expect(
      await bob.data(`mutation {
        a: updateManyAuthor(where: { id: { equals: 2 } }, data: { name: { set: "x" } }) { count }
        b: createManyAuthor(data: [{ id: 4, mail: "4", rank: EDITOR }, { id: 5, mail: "5", name: "x" }]) { count }
      }`),
    ).toEqual({ a: { count: 1 }, b: { count: 2 } });
  });

  test('on a relation holds from either side, and for its foreign key', async () => {
    const app = await serve({
      Article: { author: { create: false, update: false } },
      Author: { badges: { update: self } },
    });
    await expectRefused(app.as(2), [
      'updateArticle(where: { id: 1 }, data: { author: { connect: { id: 2 } } })',
      'updateArticle(where: { id: 1 }, data: { author: { disconnect: true } })',
      'updateAuthor(where: { id: 2 }, data: { articles: { connect: [{ id: 1 }, { id: 2 }] } })',
      'updateAuthor(where: { id: 2 }, data: { articles: { create: [{ id: 9 }] } })',
      'createManyArticle(data: [{ id: 9, authorId: 2 }])',
      'updateAuthor(where: { id: 1 }, data: { badges: { connect: [{ id: 1 }] } })',
      'updateBadge(where: { id: 1 }, data: { authors: { connect: [{ id: 1 }] } })',
    ]);
    await app
      .as(2)
      .data(
        'mutation { updateBadge(where: { id: 1 }, data: { authors: { connect: [{ id: 2 }] } }) { id } }',
      );
  });

  test('on a foreign key holds for a write through its relation', async () => {
    await expectRefused((await serve({ Article: { authorId: { update: false } } })).as(2), [
      'updateArticle(where: { id: 3 }, data: { author: { delete: true } })',
      'updateArticle(where: { id: 3 }, data: { author: { update: { data: { id: { set: 7 } } } } })',
    ]);
  });

  test('on one relation leaves another that shares a column free, while that column stays', async () => {
    const { visit } = (await serve({ Visit: { rest: { create: false, update: false } } })).api(2);
    const host = (site, id) => ({ host: { connect: { site_id: { site, id } } } });
    await visit.create({ data: { id: 2, ...host(1, 1) } });
    expect(await visit.update({ where: { id: 1 }, data: host(1, 2) })).toMatchObject({ hostId: 2 });
    for (const write of [
      visit.update({ where: { id: 1 }, data: host(2, 1) }),
      visit.create({ data: { id: 3, site: 1, hostId: 1, restId: 1 } }),
    ])
      expect(await refusal(write)).toMatchObject({ ...FORBIDDEN, field: 'rest' });
  });

  test('is not met by the new row itself', async () => {
    const ownsDesk = (context) => ({
      desk: { seats: { some: { authorId: me(context), role: 'owner' } } },
    });
    const app = await serve({ Seat: { role: { create: ownsDesk } } });
    const seat = 'createManySeat(data: [{ deskId: 1, authorId: 2, role: "owner" }])';
    await expectRefused(app.as(2), [seat]);
    await app.as(1).data(`mutation { ${seat} { count } }`);
    await app
      .as(3)
      .data(
        'mutation { createDesk(data: { id: 2, seats: { createMany: { data: [{ authorId: 3, role: "owner" }] } } }) { id } }',
      );
    expect(await db.prisma.seat.count({ where: { role: 'owner' } })).toBe(3);
  });

  test('does not hold for what a hook sets', async () => {
    const hooks = { Author: { beforeUpdate: ({ data }) => ({ ...data, rank: 'EDITOR' }) } };
    const { author } = (await serve({ Author: { rank: { update: false } } }, { hooks })).api(2);
    expect(await author.update({ where: { id: 2 }, data: {} })).toMatchObject({ rank: 'EDITOR' });
  });
});

test.each([
  [{}, /Author.email is restricted, but has no read rule/],
  [
    { name: { read: self } },
    /fieldPolicies.Author.name has a read rule, but is required.*@NestJS.restricted/,
  ],
  [{ id: { read: self } }, /fieldPolicies.Author.id has a read rule, but rows are told apart/],
  [{ articles: { read: self } }, /is a relation. Give Article a policy/],
  [{ articles: { update: self } }, /Put the rule on Article.author/],
  [{ mail: { read: self } }, /has "mail", which matches nothing. Did you mean email/],
  [{ deletedAt: { update: false } }, /no caller sets it/],
  [{ pay: { write: self } }, /fieldPolicies.Author.pay has "write"/],
  [{ pay: { read: { id: 1 } } }, /must be true, false or a function/],
])('a wrong rule stops the start (%#)', async (Author, message) => {
  await expect(db.serve({ fieldPolicies: { Author } })).rejects.toThrow(message);
});

test('a restricted field is not served without the module', async () => {
  await expect(startApp({ providers: resolvers })).rejects.toThrow(
    /is restricted, but has no read rule/,
  );
});
