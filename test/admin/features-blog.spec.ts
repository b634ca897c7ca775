// Field rules, versions, soft deletes and the app's own filters, through the data provider.
import { describe, expect, test } from '@jest/globals';
import { buildSchema, printSchema } from 'graphql';
import { PrismaGraphQLError } from 'prisma-nestjs';
import { PrismaAdminModule } from 'prisma-nestjs/admin';
import { resolvers } from '#fixtures/blog';
import { ids, isBoss, options, useBlog } from '../features/support/blog.js';
import { useApp } from '../support/app.js';
import { SOURCES } from '../support/data-provider.js';

const db = useBlog();
function beforeUpdate({ data }) {
  if (data.email === 'rude')
    throw PrismaGraphQLError.validation([{ field: 'email', message: 'must be polite' }]);
}
const app = useApp(() => ({
  module: {
    prisma: db.prisma,
    resolvers,
    ...options,
    fieldPolicies: { Author: { ...options.fieldPolicies.Author, rank: { update: isBoss } } },
    hooks: { Author: { beforeUpdate } },
  },
  imports: [PrismaAdminModule.forRoot()],
}));
const article = (id) => db.prisma.article.findUnique({ where: { id } });
const STALE = {
  status: 409,
  message: expect.stringContaining('changed since you loaded it'),
  extensions: { currentVersion: 2 },
};

describe.each(Object.entries(SOURCES))('from %s', (_, connect) => {
  test('a value that may not be read is null, and is not written back', async () => {
    const provider = connect(app, { headers: { user: '2' } });
    const { data } = await provider.getOne('Author', { id: 1 });
    expect(data).toEqual({
      id: 1,
      name: 'ann',
      mail: null,
      pay: null,
      rank: 'READER',
      deletedAt: null,
      articles_ids: [1, 2],
      seats_ids: ['[1,1]'],
      badges_ids: [],
    });
    await provider.update('Author', { id: 1, data: { ...data, name: 'Ann' }, previousData: data });
    // With no previousData, the null is passed over or refused, and is never taken for empty text.
    await provider.update('Author', { id: 1, data: { mail: null } }).catch(() => undefined);
    expect(await db.prisma.author.findUnique({ where: { id: 1 } })).toMatchObject({
      name: 'Ann',
      email: 'z@ann',
      pay: 300,
    });
  });

  test.each([
    [{ rank: 'EDITOR' }, 403, { rank: 'You may not change this field' }],
    [{ mail: 'rude' }, 400, { mail: 'Must be polite' }],
  ])('the refusal of %j is placed at its field', async (data, status, errors) => {
    await expect(
      connect(app).update('Author', { id: 1, data: { ...data, name: 'x' } }),
    ).rejects.toMatchObject({ status, body: { errors } });
  });

  test('an update and a delete name the version that was loaded', async () => {
    const provider = connect(app);
    const meta = { sparseFields: ['title'] };
    const { data: loaded } = await provider.getOne('Article', { id: 1, meta });
    const save = (data, previousData) => provider.update('Article', { id: 1, data, previousData });
    const { data: saved } = await save({ ...loaded, title: 'A' }, loaded);
    expect(saved.version).toBe(2);

    await expect(save({ title: 'B' }, loaded)).rejects.toMatchObject(STALE);
    await expect(save({ ...loaded, title: 'B' })).rejects.toMatchObject(STALE);
    await expect(provider.delete('Article', { id: 1, previousData: loaded })).rejects.toMatchObject(
      STALE,
    );
    await expect(save({ version: 7 }, saved)).rejects.toThrow('Article.version cannot be set.');
    expect(await article(1)).toMatchObject({ title: 'A', version: 2, deletedAt: null });
  });

  test('a delete stamps the row', async () => {
    const provider = connect(app);
    await provider.delete('Article', { id: 1, previousData: { version: 1 } });
    await provider.deleteMany('Article', { ids: [2] });
    expect(ids((await provider.getList('Article', {})).data)).toEqual([3]);
    expect(await db.prisma.article.count({ where: { deletedAt: { not: null } } })).toBe(2);
  });

  test.each([
    [{ popular: true }, [1, 3]],
    [{ popular: 'false' }, [2]],
    [{ tagged: 'green' }, []],
    [{ title_notEq: 'Kale', views_notEq: '5' }, [1]],
    [{ q: 'bob' }, [3]],
    [{ q: 'body' }, []],
  ])('filters by %j', async (filter, expected) => {
    expect(ids((await connect(app).getList('Article', { filter })).data)).toEqual(expected);
  });

  test('a custom filter holds through a relation', async () => {
    const filter = { articles: { popular: false } };
    expect(ids((await connect(app).getList('Author', { filter })).data)).toEqual([1]);
  });
});

test('where a schema leaves the version open, a view names it', async () => {
  const text = printSchema(app.schema).replace(
    /type Article (implements .*?)?\{/,
    '$& revision: Int!',
  );
  const schema = buildSchema(text.replace('input ArticleWhereInput {', '$& revision: IntFilter'));
  const save = (views) =>
    SOURCES.introspection(app, { schema, views }).update('Article', {
      id: 1,
      data: { title: 'A' },
      previousData: { version: 1 },
      meta: { sparseFields: [] },
    });
  await expect(save()).rejects.toThrow(/is revision or version. Name it: views/);
  expect((await save({ Article: { version: 'version' } })).data).toEqual({ id: 1, version: 2 });
});

test('the panel leaves out what the features add for themselves', async () => {
  const { resources } = await (await fetch(`${app.url}/admin/description.json`)).json();
  const { listColumns, operations, fields } = resources.find(({ name }) => name === 'Article');
  expect(operations.delete).toBe('deleteArticle');
  expect(listColumns.join()).toBe('id,title,slug,views,author_id');
  expect(fields.flatMap(({ name, hidden }) => (hidden ? [] : name)).join()).toBe(
    'id,slug,title,body,views,version,author,remarks,badges',
  );
});
