import { expect, test } from '@jest/globals';
import { simpleResolvers, toPrismaArgs } from '#fixtures/blog';
import { until } from '../support/subscriber.js';
import { ids, me, options, useBlog } from './support/blog.js';

const db = useBlog();
const meaning = (popular) => ({ filters: { Article: { ...options.filters.Article, popular } } });
const NOBODY = { canActivate: () => false };

test('a filter and an operator stand at any depth, beside the others', async () => {
  await db.prisma.article.update({ where: { id: 2 }, data: { badges: { connect: { id: 1 } } } });
  const data = await (
    await db.serve()
  ).data(`{
    a: articles(where: { popular: true, authorId: { equals: 1 } }) { id }
    b: articles(where: { OR: [{ NOT: { popular: true } }, { id: { equals: 3 } }] }) { id }
    c: remarks(where: { article: { is: { popular: true, title: { notEq: "Leeks" } } } }) { id }
    d: articles(where: { views: { notEq: 5, lt: 15 } }) { id }
    e: articles(where: { tagged: ["green"] }) { id }
    f: authors(where: { rank: { notEq: EDITOR }, articles: { every: { popular: true } } }) { id }
    author(where: { id: 1 }) { articles(where: { popular: false }) { id } _count { articles(where: { popular: true }) } }
  }`);
  expect([...'abcdef'].map((name) => ids(data[name]))).toEqual([
    [1],
    [2, 3],
    [3],
    [3],
    [2],
    [2, 3],
  ]);
  expect(data.author).toEqual({ articles: [{ id: 2 }], _count: { articles: 1 } });
});

test('they hold in writes, events, the service and the simple grammar', async () => {
  const app = await db.serve();
  const heard = await app.listen(0, 'articleUpdated(where: { popular: false }) { id }');
  expect(
    await app.data(`mutation {
      updateManyArticle(where: { popular: true }, data: { body: { set: "hot" } }) { count }
      updateAuthor(where: { id: 1 }, data: { articles: { updateMany: [{ where: { popular: false }, data: { body: { set: "cold" } } }] } }) { articles { body } }
    }`),
  ).toEqual({
    updateManyArticle: { count: 2 },
    updateAuthor: { articles: [{ body: 'hot' }, { body: 'cold' }] },
  });
  await until(() => heard.rows.length > 0);
  expect(heard.rows).toEqual([{ id: 2 }]);

  const where = { popular: true, id: { notEq: 1 } };
  for (const args of [{ where }, toPrismaArgs('Article', 'findMany', { where })])
    expect(ids(await app.api(0).article.findMany(args))).toEqual([3]);
  const simple = await db.serve({ resolvers: simpleResolvers });
  expect(
    await simple.data('{ allArticles(filter: { popular: true, views_notEq: 20 }) { id } }'),
  ).toEqual({ allArticles: [{ id: 3 }] });
});

test('a meaning is asked for each caller, though the document is the same', async () => {
  const app = await db.serve(meaning(async (_, context) => ({ authorId: me(context) })));
  const query = '{ authors { articles(where: { popular: true }) { id } } }';
  const seenBy = async (user) =>
    ids((await app.as(user).data(query)).authors.flatMap(({ articles }) => articles));
  expect([await seenBy(1), await seenBy(2)]).toEqual([[1, 2], [3]]);
});

test('what it gives meets the field rules and the guards, as the caller’s own filter would', async () => {
  const rich = meaning(() => ({ author: { pay: { gt: 50 } } }));
  const query = '{ articles(where: { popular: true }) { id } }';
  expect(await (await db.serve(rich)).as(2).data(query)).toEqual({ articles: [{ id: 3 }] });
  const guarded = await db.serve({ ...rich, guards: { Article: { author: NOBODY } } });
  expect(await guarded.error(query)).toMatchObject({ code: 'FORBIDDEN' });
});

test.each([
  [() => undefined, 'filters.Article.popular gave undefined'],
  [() => ({ authorId: undefined }), 'filters.Article.popular gave undefined'],
  [() => ({ likes: 1 }), 'filters.Article.popular.likes is not a field of Article'],
  [() => ({ popular: true }), '"popular" is made of itself'],
])('a wrong meaning fails the request, and the log names it (%#)', async (popular, logged) => {
  const app = await db.serve(meaning(popular));
  expect(
    await app.error('mutation { deleteManyArticle(where: { popular: true }) { count } }'),
  ).toMatchObject({ code: 'INTERNAL_SERVER_ERROR' });
  expect(app.logged.join()).toContain(logged);
  expect(await app.system().article.count()).toBe(3);
});

test.each([
  [{ filters: {} }, /Article has @@NestJS.filter\("popular"\), but nothing gives its meaning/],
  [{ operators: {} }, /operators lists "notEq", but nothing gives its meaning/],
  [{ operators: { notEqual: () => ({}) } }, /does not declare.*Accepted: notEq/],
  [{ filters: { Article: { popular: {} } } }, /filters.Article.popular must be a function/],
])('a wrong option stops the start (%#)', async (module, message) => {
  await expect(db.serve(module)).rejects.toThrow(message);
});

test('a search looks where the model says, and nowhere else', async () => {
  const data = await (
    await db.serve()
  ).data(`{
    a: articles(search: "ann bean") { id } b: articles(search: "bob") { id } c: articles(search: "body") { id }
  }`);
  expect([...'abc'].map((name) => ids(data[name]))).toEqual([[2], [3], []]);
});
