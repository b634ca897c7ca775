import { expect, test } from '@jest/globals';
import { simpleResolvers } from '#fixtures/blog';
import { refusal } from '../support/service.js';
import { until } from '../support/subscriber.js';
import { BOSS, ids, isBoss, me, useBlog } from './support/blog.js';

const db = useBlog();
const stamp = (model, where) =>
  db.prisma[model].updateMany({ where, data: { deletedAt: new Date() } });
const stamped = async () =>
  ids(
    await db.prisma.article.findMany({
      where: { deletedAt: { not: null } },
      orderBy: { id: 'asc' },
    }),
  );
const own = (context) => isBoss(context) || { authorId: me(context) };

test.each([
  ['deleteArticle(where: { id: 1 })', [1]],
  ['deleteManyArticle(where: { views: { gt: 10 } })', [1, 3]],
  [
    'updateAuthor(where: { id: 1 }, data: { articles: { delete: [{ id: 1 }, { id: 2 }] } })',
    [1, 2],
  ],
  ['updateAuthor(where: { id: 1 }, data: { articles: { deleteMany: [{}] } })', [1, 2]],
])('%s stamps, and removes nothing', async (write, expected) => {
  await (await db.serve()).data(`mutation { ${write} { __typename } }`);
  expect(await stamped()).toEqual(expected);
  expect([await db.prisma.article.count(), await db.prisma.remark.count()]).toEqual([3, 3]);
});

test('a delete gives the row with its stamp and its relations, and a second finds nothing', async () => {
  const app = await db.serve();
  const write = 'mutation { deleteArticle(where: { id: 1 }) { deletedAt version remarks { id } } }';
  const { deleteArticle } = await app.data(write);
  const stored = await db.prisma.article.findUnique({ where: { id: 1 } });
  expect(deleteArticle).toEqual({
    deletedAt: stored.deletedAt.toISOString(),
    version: 2,
    remarks: [{ id: 1 }, { id: 2 }],
  });
  expect(await app.error(write)).toMatchObject({ code: 'NOT_FOUND' });
});

test('a stamped row is on no path, and nor is one that the database would have deleted with it', async () => {
  await stamp('article', { id: 1 });
  const app = await db.serve();
  expect(
    await app.data(`{
      article(where: { id: 1 }) { id }
      articles(where: { deletedAt: { not: null } }) { id }
      countArticle
      aggregateArticle { _sum { views } }
      articlesConnection { totalCount }
      author(where: { id: 1 }) { articles { id } _count { articles } articlesAggregate { _max { views } } }
      authors(where: { articles: { some: { title: { equals: "Leeks" } } } }) { id }
      remarks { id }
    }`),
  ).toEqual({
    article: null,
    articles: [],
    countArticle: 2,
    aggregateArticle: { _sum: { views: 16 } },
    articlesConnection: { totalCount: 2 },
    author: {
      articles: [{ id: 2 }],
      _count: { articles: 1 },
      articlesAggregate: { _max: { views: 5 } },
    },
    authors: [],
    remarks: [{ id: 3 }],
  });
  expect(await app.system().article.count()).toBe(2);
  for (const write of [
    'updateArticle(where: { id: 1 }, data: {})',
    'createRemark(data: { id: 9, article: { connect: { id: 1 } } })',
    'createManyRemark(data: [{ id: 9, articleId: 1 }])',
    'deleteRemark(where: { id: 1 })',
  ])
    expect(await app.error(`mutation { ${write} { __typename } }`)).toMatchObject({
      code: 'NOT_FOUND',
    });
});

test('other related rows keep their keys, and a unique value stays taken', async () => {
  await stamp('author', { id: 1 });
  await stamp('article', { id: 3 });
  const app = await db.serve();
  expect(
    (await app.data('{ article(where: { id: 1 }) { authorId author { id } } }')).article,
  ).toEqual({ authorId: 1, author: null });
  expect(await app.error('{ seats { author { id } } }')).toMatchObject({ code: 'NOT_FOUND' });
  for (const write of [
    'createArticle(data: { id: 9, slug: "three" })',
    'upsertArticle(where: { slug: "three" }, create: { id: 9, slug: "three" }, update: {})',
  ])
    expect(await app.error(`mutation { ${write} { id } }`)).toMatchObject({
      code: 'CONFLICT',
      fields: ['slug'],
    });
});

test('a hook can free a unique value', async () => {
  const afterDelete = ({ prisma, row }) =>
    prisma.article.update({ where: { id: row.id }, data: { slug: null } });
  const { article } = (await db.serve({ hooks: { Article: { afterDelete } } })).api(1);
  await article.delete({ where: { slug: 'one' } });
  expect(await article.create({ data: { id: 9, slug: 'one' } })).toMatchObject({ id: 9 });
});

test('a restore brings all back, and is told to hooks and subscribers', async () => {
  const calls = [];
  const note =
    (name) =>
    ({ row, action, isRestore }) =>
      void calls.push(`${name} ${action ?? row.id}${isRestore ? ', a restore' : ''}`);
  const hooks = Object.fromEntries(
    ['before', 'afterUpdate', 'afterDelete'].map((name) => [name, note(name)]),
  );
  const app = await db.serve({ hooks: { Article: hooks } });
  const heard = await Promise.all(
    ['Created', 'Updated', 'Deleted'].map((event) => app.listen(0, `article${event} { id }`)),
  );
  await app.data('mutation { deleteArticle(where: { id: 1 }) { id } }');
  const restore =
    'mutation { restoreArticle(where: { slug: "one" }) { deletedAt version remarks { id } } }';
  expect((await app.data(restore)).restoreArticle).toEqual({
    deletedAt: null,
    version: 3,
    remarks: [{ id: 1 }, { id: 2 }],
  });
  expect(calls).toEqual([
    'before delete',
    'afterDelete 1',
    'before update, a restore',
    'afterUpdate 1',
  ]);
  await until(() => heard[0].rows.length > 0 && heard[2].rows.length > 0);
  expect(heard.map(({ rows }) => ids(rows))).toEqual([[1], [], [1]]);
  expect(await app.error(restore)).toMatchObject({ code: 'NOT_FOUND' });
});

test('a delete needs the delete rule alone, and the bin shows what the caller may restore', async () => {
  const app = await db.serve({ policies: { Article: { read: true, delete: own } } });
  await app.as(1).data('mutation { deleteArticle(where: { id: 1 }) { id } }');
  await stamp('article', { id: 3 });
  const bin =
    '{ only: articles(deleted: only) { id } all: countArticle(deleted: include) articlesConnection(deleted: only) { totalCount } }';
  expect(await app.as(1).data(bin)).toEqual({
    only: [{ id: 1 }],
    all: 2,
    articlesConnection: { totalCount: 1 },
  });
  expect(await app.as(BOSS).data(bin)).toMatchObject({ only: [{ id: 1 }, { id: 3 }], all: 3 });
  expect(
    await app.as(1).error('mutation { restoreArticle(where: { id: 3 }) { id } }'),
  ).toMatchObject({ code: 'NOT_FOUND' });
  expect(await app.api(1).article.restore({ where: { id: 1 }, select: { id: true } })).toEqual({
    id: 1,
  });
  expect(ids(await app.api(2).article.findMany({ deleted: 'only' }))).toEqual([3]);
});

test.each([
  ['a restore rule', { policies: { Article: { read: true, delete: true, restore: isBoss } } }],
  [
    'a guard on deletes',
    {
      guards: {
        Article: { anyDelete: { canActivate: (execution) => isBoss(execution.getArgByIndex(2)) } },
      },
    },
  ],
])('%s stands before the bin and the restore', async (_, module) => {
  await stamp('article', { id: 1 });
  const app = await db.serve(module);
  for (const document of [
    '{ articles(deleted: include) { id } }',
    '{ countArticle(deleted: only) }',
    '{ articlesConnection(deleted: only) { totalCount } }',
    'mutation { restoreArticle(where: { id: 1 }) { id } }',
  ]) {
    expect({ document, ...(await app.as(1).error(document)) }).toMatchObject({ code: 'FORBIDDEN' });
    await app.as(BOSS).data(document);
  }
  expect(await stamped()).toEqual([]);
});

test('a deleted row gives no right in a rule, not even to its own restore', async () => {
  const seated = (context) => ({ seats: { some: { authorId: me(context) } } });
  const atDesk = (context) => ({ desk: seated(context) });
  const app = await db.serve({
    policies: { Desk: { read: seated }, Seat: { read: atDesk, delete: atDesk } },
  });
  const where = { deskId_authorId: { deskId: 1, authorId: 1 } };
  expect(await app.api(1).desk.count()).toBe(1);
  await app.api(1).seat.delete({ where });
  expect(await app.api(1).desk.count()).toBe(0);
  expect(await refusal(app.api(1).seat.restore({ where }))).toMatchObject({ code: 'NOT_FOUND' });
});

test('those whose right went with a row hear of its delete, and can restore it', async () => {
  const seated = (context) => ({ seats: { some: { authorId: me(context) } } });
  const app = await db.serve({ policies: { Desk: { read: seated, delete: seated } } });
  const heard = await app.listen(1, 'deskDeleted { id }');
  await app.api(1).desk.delete({ where: { id: 1 } });
  await until(() => heard.rows.length > 0);
  expect(
    await Promise.all([
      app.api(1).seat.count(),
      ...[1, 2].map((user) => app.api(user).desk.count({ deleted: 'only' })),
    ]),
  ).toEqual([0, 1, 0]);
  await app.api(1).desk.restore({ where: { id: 1 } });
  expect(await app.api(1).seat.count()).toBe(1);
});

test('a cursor in the bin does not change what the ordering sees', async () => {
  const deletedAt = new Date();
  await db.prisma.desk.createMany({
    data: [{ id: 2 }, { id: 3, nextId: 2, deletedAt }, { id: 4, nextId: 1, deletedAt }],
  });
  const { desk } = (await db.serve({ reads: 'auto' })).api(1);
  expect(
    ids(
      await desk.findMany({ deleted: 'only', orderBy: { next: { id: 'asc' } }, cursor: { id: 4 } }),
    ),
  ).toEqual([4, 3]);
});

test('no caller sets the stamp, and a model without one has no restore', async () => {
  const app = await db.serve();
  expect(app.schema.getType('ArticleUpdateInput').getFields()).not.toHaveProperty('deletedAt');
  const args = { where: { id: 1 }, data: { deletedAt: new Date() } };
  expect(await refusal(app.api(1).article.update(args))).toMatchObject({
    message: 'data.deletedAt is set by the server. Leave it out.',
  });
  expect(await refusal(app.api(1).badge.restore({ where: { id: 1 } }))).toMatchObject({
    code: 'BAD_USER_INPUT',
  });
  await expect(db.serve({ policies: { Badge: { restore: true } } })).rejects.toThrow(
    /policies.Badge has "restore"/,
  );
});

test('the simple grammar has it too', async () => {
  const app = await db.serve({ resolvers: simpleResolvers });
  expect(
    await app.data('mutation { deleteArticles(ids: [1, 2]) { ids } restoreArticle(id: 2) { id } }'),
  ).toEqual({
    deleteArticles: { ids: [1, 2] },
    restoreArticle: { id: 2 },
  });
  expect(
    await app.data('{ allArticles(deleted: only) { id } _allArticlesMeta { count } }'),
  ).toEqual({
    allArticles: [{ id: 1 }],
    _allArticlesMeta: { count: 2 },
  });
});
