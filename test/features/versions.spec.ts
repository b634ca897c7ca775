import { expect, test } from '@jest/globals';
import { simpleResolvers } from '#fixtures/blog';
import { refusal } from '../support/service.js';
import { me, useBlog } from './support/blog.js';

const db = useBlog();
const versions = async () =>
  (await db.prisma.article.findMany({ orderBy: { id: 'asc' } })).map(({ version }) => version);
const retitle = (version, title = 'x') =>
  `mutation { updateArticle(where: { id: 1 }, ifVersion: ${version}, data: { title: { set: "${title}" } }) { version } }`;

test.each([
  ['updateArticle(where: { id: 1 }, data: {})', [2, 1, 1]],
  ['updateManyArticle(all: true, data: { views: { increment: 1 } })', [2, 2, 2]],
  ['upsertArticle(where: { id: 2 }, create: { id: 2 }, update: {})', [1, 2, 1]],
  ['updateRemark(where: { id: 3 }, data: { article: { update: { data: {} } } })', [1, 1, 2]],
  [
    'updateAuthor(where: { id: 3 }, data: { articles: { connect: [{ id: 1 }, { id: 2 }] } })',
    [2, 2, 1],
  ],
  [
    'updateAuthor(where: { id: 1 }, data: { articles: { updateMany: [{ where: {}, data: { views: { set: 0 } } }] } })',
    [2, 2, 1],
  ],
])('%s raises it', async (write, expected) => {
  await (await db.serve()).data(`mutation { ${write} { __typename } }`);
  expect(await versions()).toEqual(expected);
});

test('a stale version writes nothing, runs no row hook, and tells the current one', async () => {
  let calls = 0;
  const app = await db.serve({
    hooks: { Article: { beforeUpdate: () => void calls++, beforeDelete: () => void calls++ } },
  });
  expect(await app.data(retitle(1))).toEqual({ updateArticle: { version: 2 } });
  const stale = { code: 'CONFLICT', currentVersion: 2 };
  expect(await app.error(retitle(1))).toMatchObject(stale);
  expect(
    await app.error('mutation { deleteArticle(where: { id: 1 }, ifVersion: 1) { id } }'),
  ).toMatchObject(stale);
  expect(
    await refusal(app.api(1).article.update({ where: { id: 1 }, ifVersion: 7, data: {} })),
  ).toMatchObject(stale);
  expect(await app.error(retitle(null))).toMatchObject({ code: 'BAD_USER_INPUT' });
  expect([calls, await versions()]).toEqual([1, [2, 1, 1]]);
  await app.data('mutation { deleteArticle(where: { id: 1 }, ifVersion: 2) { id } }');
});

test('of many writers with one version, one wins', async () => {
  const app = await db.serve();
  const answers = await Promise.all([...'abcdef'].map((title) => app.send(retitle(1, title))));
  expect(answers.map(({ errors }) => errors?.[0].extensions.code ?? 'won').sort()).toEqual([
    ...Array(5).fill('CONFLICT'),
    'won',
  ]);
  expect(await versions()).toEqual([2, 1, 1]);
});

test('a refusal comes before a conflict, and no caller sets a version', async () => {
  const app = await db.serve({
    policies: { Article: { read: true, update: (context) => ({ authorId: me(context) }) } },
  });
  expect(await app.as(2).error(retitle(9))).toMatchObject({ code: 'FORBIDDEN' });
  expect(app.schema.getType('ArticleCreateInput').getFields()).not.toHaveProperty('version');
  expect(
    await refusal(app.api(1).article.update({ where: { id: 1 }, data: { version: 9 } })),
  ).toMatchObject({ code: 'BAD_USER_INPUT' });
  expect(await refusal(app.api(1).badge.delete({ where: { id: 1 }, ifVersion: 1 }))).toMatchObject({
    code: 'BAD_USER_INPUT',
  });
});

test('the simple grammar has it too', async () => {
  const app = await db.serve({ resolvers: simpleResolvers });
  const write = 'mutation { updateArticle(id: 1, title: "x", ifVersion: 1) { version } }';
  expect(await app.data(write)).toEqual({ updateArticle: { version: 2 } });
  expect(await app.error(write)).toMatchObject({ code: 'CONFLICT' });
  expect(await app.error('mutation { deleteArticle(id: 1, ifVersion: 1) { id } }')).toMatchObject({
    code: 'CONFLICT',
  });
});
