import { UseGuards } from '@nestjs/common';
import { beforeEach, describe, expect, test } from '@jest/globals';
import { fixture, PostSimpleResolver, resolvers, simpleResolvers } from '#fixtures/simple';
import { useApp, useApps } from '../support/app.js';
import { useDatabase } from '../support/database.js';
import { AdminGuard } from '../support/guards.js';
import { reseed } from '../support/simple.js';

const db = useDatabase(fixture);
beforeEach(() => reseed(db.prisma));

const options = (more = {}) => ({
  module: {
    prisma: db.prisma,
    resolvers: simpleResolvers,
    computedInputs: { Note: { writer: () => ({ connect: { id: 101 } }) } },
    ...more,
  },
});
const post = (id) => db.prisma.post.findUnique({ where: { id } });
const names = (items) => items.map(({ name }) => name);

describe('with no rules', () => {
  const app = useApp(() => options({ maxTake: 25, maxComplexity: 400 }));
  const ids = async (args) =>
    (await app.data(`{ allPosts(${args}) { id } }`)).allPosts.map(({ id }) => id);

  test('lists are paged from 0, sorted and filtered', async () => {
    expect(await ids('page: 1, perPage: 2, sortField: "views", sortOrder: "DESC"')).toEqual([
      128, 127,
    ]);
    expect(await ids('page: 0')).toHaveLength(20);
    expect(await ids('filter: { views_gt: 10, views_lte: 50, authorId: "101" }')).toEqual([
      103, 105,
    ]);
    expect(await ids('filter: { q: "roses", views_lt: null }')).toEqual([105]);
    expect(await ids('filter: { ids: ["102", 104], id_neq: "102" }')).toEqual([104]);
    expect(await ids('filter: { ids: [] }')).toEqual([]);
    await db.prisma.post.update({ where: { id: 101 }, data: { authorId: null } });
    expect(await ids('filter: { authorId: null }')).toEqual([101]);
    expect(await ids('filter: { authorId_neq: 101, views_lt: 40 }')).toEqual([101, 102]);
    expect(
      await app.data(
        '{ _allPostsMeta(page: 3, perPage: 1, filter: { views_gte: 290 }) { count } }',
      ),
    ).toEqual({ _allPostsMeta: { count: 2 } });
  });

  test('nested reads are planned', async () => {
    const query = '{ allPosts(perPage: 9) { author { name } _count { ratings } } }';
    expect((await app.data(query)).allPosts[0]).toEqual({
      author: { name: 'Ann' },
      _count: { ratings: 1 },
    });
    expect((await db.statementsOf(() => app.data(query))).length).toBeLessThanOrEqual(3);
  });

  test('hidden, write-only and read-only fields, and actions, hold', async () => {
    const mutations = app.schema.getMutationType().getFields();
    expect(names(mutations.createAuthor.args)).toEqual(['name', 'password', 'bio']);
    expect(names(mutations.updatePost.args)).toEqual(['id', 'title', 'views', 'authorId']);
    expect(names(mutations.createNote.args)).toEqual(['reviewerId']);
    expect(Object.keys(mutations).filter((name) => /Note/.test(name))).toEqual([
      'createNote',
      'updateNote',
    ]);
    const filters = Object.keys(app.schema.getType('AuthorFilter').getFields());
    expect(filters.filter((name) => !/^(id|name)_/.test(name))).toEqual(['q', 'ids', 'id', 'name']);
    expect(await app.data('{ allAuthors(filter: { q: "swordfish" }) { id } }')).toEqual({
      allAuthors: [],
    });
  });

  test.each(['password', 'salary', 'bio', 'fullName', 'posts'])(
    'sortField refuses %s',
    async (field) => {
      expect(await app.error(`{ allAuthors(sortField: "${field}") { id } }`)).toMatchObject({
        code: 'BAD_USER_INPUT',
        argument: 'sortField',
        message: expect.stringMatching(/Accepted: id, name\.$/),
      });
    },
  );

  test.each([
    ['{ Post(id: "one") { id } }', 'id'],
    ['{ Rating(id: "[101]") { id } }', 'id'],
    ['{ allPosts(sortOrder: "up") { id } }', 'sortOrder'],
    ['{ allPosts(page: -1) { id } }', 'allPosts(page)'],
    ['{ allPosts(perPage: -1) { id } }', 'allPosts(perPage)'],
    ['{ allPosts(perPage: 26) { id } }', 'allPosts(perPage)'],
    [`{ allPosts(filter: { ids: [${Array(26).fill(1)}] }) { id } }`, 'allPosts(filter.ids)'],
    [
      '{ allPosts(filter: { views: 1, updatedAt_gt: "2030-02-30" }) { id } }',
      'filter.updatedAt_gt',
    ],
    [`{ allPosts(filter: { q: "${'a'.repeat(501)}" }) { id } }`, 'filter.q'],
    ['mutation { updatePost(id: 101, title: null) { id } }', 'title'],
    ['mutation { updateNote(id: 1, reviewerId: null) { id } }', 'reviewerId'],
    ['mutation { deletePosts(ids: [101, "x"]) { ids } }', 'ids[1]'],
  ])('bad input %# is refused under its own name', async (query, argument) => {
    expect(await app.error(query)).toMatchObject({ code: 'BAD_USER_INPUT', argument });
  });

  test('validation names the flat argument', async () => {
    const failed = async (query) => (await app.error(`mutation { ${query} }`)).validation[0].path;
    expect(await failed('createPost(title: "x") { id }')).toBe('title');
    expect(await failed('updatePosts(ids: [101], data: { title: "x" }) { ids }')).toBe(
      'data.title',
    );
  });

  test('a page costs its size and the rows before it, whatever an earlier request sent', async () => {
    const query =
      'query ($page: Int, $size: Int) { allPosts(page: $page, perPage: $size) { id title } }';
    await app.data(query, { size: 1 });
    expect(await app.error(query, { page: 20, size: 25 })).toMatchObject({
      code: 'QUERY_TOO_COMPLEX',
      cost: 550,
    });
  });

  test('a bulk write gives the ids that it changed, and with no ids changes nothing', async () => {
    expect(
      await app.data(`mutation {
        a: updatePosts(ids: [], data: { views: 0 }) { ids }
        b: deletePosts(ids: []) { ids }
        c: deleteRatings(ids: []) { ids }
        d: deletePosts(ids: [102, 999]) { ids }
      }`),
    ).toEqual({ a: { ids: [] }, b: { ids: [] }, c: { ids: [] }, d: { ids: [102] } });
    expect(await db.prisma.post.count({ where: { views: { gt: 0 } } })).toBe(29);
    expect(await db.prisma.rating.count()).toBe(1);
  });

  test('a compound key, or a key of another name, is the id', async () => {
    const { allRatings, allSheep } = await app.data(
      '{ allRatings(sortField: "id") { id } allSheep { id } }',
    );
    expect(allSheep).toEqual([{ id: 'dolly' }]);
    expect(JSON.parse(allRatings[0].id)).toEqual([101, 'a "b", c']);
    const update = 'mutation ($id: ID!) { updateRating(id: $id, stars: 5) { reader stars } }';
    expect(await app.data(update, allRatings[0])).toEqual({
      updateRating: { reader: 'a "b", c', stars: 5 },
    });
    expect(
      await app.data(
        'mutation { updateSheep(id: "dolly") { toString } deleteManySheep(ids: ["dolly"]) { ids } }',
      ),
    ).toEqual({
      updateSheep: { toString: 'baa' },
      deleteManySheep: { ids: ['dolly'] },
    });
  });

  test('computed inputs are filled in', async () => {
    expect(
      await app.data('mutation { createNote(reviewerId: "102") { writerId reviewerId } }'),
    ).toEqual({
      createNote: { writerId: 101, reviewerId: 102 },
    });
  });
});

describe('with guards, policies and hooks', () => {
  const updated = [];
  const app = useApp(() =>
    options({
      guards: {
        Post: { delete: AdminGuard, deleteMany: AdminGuard },
        Sheep: { read: AdminGuard },
        Rating: { write: AdminGuard },
      },
      policies: {
        Author: { read: () => ({ id: 101 }) },
        Post: {
          read: () => ({ views: { lte: 40 } }),
          create: true,
          update: () => ({ views: { lte: 20 } }),
          delete: () => ({ views: 10 }),
        },
      },
      hooks: { Post: { afterUpdate: ({ row }) => void updated.push(row.id) } },
    }),
  );

  test.each([
    '{ Sheep(id: "dolly") { tag } }',
    '{ allSheep { tag } }',
    '{ _allSheepMeta { count } }',
    'mutation { createRating(postId: 101, reader: "z", stars: 1) { stars } }',
    'mutation { updateRatings(ids: [], data: { stars: 1 }) { ids } }',
    'mutation { deletePost(id: 101) { id } }',
    'mutation { deletePosts(ids: [101]) { ids } }',
  ])('%s is guarded', async (query) => {
    expect((await app.error(query)).message).toMatch(/Forbidden/);
    await app.with({ role: 'admin' }).data(query);
  });

  test('reads see only what the policy allows', async () => {
    expect(
      await app.data(
        '{ Post(id: 105) { id } allPosts(filter: { ids: [104, 105] }) { id } _allPostsMeta { count } }',
      ),
    ).toEqual({
      Post: null,
      allPosts: [{ id: 104 }],
      _allPostsMeta: { count: 4 },
    });
  });

  test('writes leave out the rows that the policy does, and run hooks', async () => {
    expect(await app.error('mutation { updatePost(id: 103, title: "No") { id } }')).toMatchObject({
      code: 'FORBIDDEN',
    });
    updated.length = 0;
    expect(
      await app.with({ role: 'admin' }).data(`mutation {
        updatePosts(ids: [101, 102, 103, 105], data: { title: "Yes" }) { ids }
        deletePosts(ids: [101, 102]) { ids }
      }`),
    ).toEqual({ updatePosts: { ids: [101, 102] }, deletePosts: { ids: [101] } });
    expect(updated).toEqual([101, 102]);
    expect(await db.prisma.post.count({ where: { title: 'Yes' } })).toBe(1);
  });

  test.each([
    'createPost(title: "New", authorId: 102) { id }',
    'updatePost(id: 101, authorId: 102) { id }',
    'updatePosts(ids: [101], data: { authorId: 102 }) { ids }',
  ])('%s cannot refer to a row that may not be read', async (mutation) => {
    expect(await app.error(`mutation { ${mutation} }`)).toMatchObject({ code: 'NOT_FOUND' });
    expect(await db.prisma.post.count({ where: { authorId: 102 } })).toBe(15);
  });

  test('a foreign key that is sent back unchanged needs no rule', async () => {
    await app.data('mutation { updatePost(id: 102, title: "Same", authorId: 102) { id } }');
    expect(await post(102)).toMatchObject({ title: 'Same', authorId: 102 });
  });
});

describe('registering', () => {
  const start = useApps();

  test('both grammars are a start-up error', async () => {
    await expect(start(options({ resolvers: [...resolvers, ...simpleResolvers] }))).rejects.toThrow(
      /an endpoint serves one grammar: register simpleResolvers in place of resolvers/,
    );
  });

  test('the default grammar has none of the simple operations', async () => {
    const { schema } = await start(options({ resolvers }));
    expect(Object.keys(schema.getQueryType().getFields())).not.toContain('allPosts');
    expect(names(schema.getMutationType().getFields().createPost.args)).toEqual(['data']);
    expect(Object.keys(schema.getType('Sheep').getFields())).toEqual(['tag', 'toString']);
  });

  test('a subclass adds a guard', async () => {
    @UseGuards(AdminGuard)
    class Guarded extends PostSimpleResolver {}
    const app = await start({ ...options(), providers: [Guarded] });
    const query = '{ Post(id: 101) { id } }';
    expect((await app.error(query)).message).toMatch(/Forbidden/);
    expect(await app.with({ role: 'admin' }).data(query)).toEqual({ Post: { id: 101 } });
  });
});
