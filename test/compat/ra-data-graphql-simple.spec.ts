import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, beforeEach, describe, expect, test } from '@jest/globals';
import buildProvider from '../ra-data-graphql-simple/provider.cjs';
import { startApp } from '../support/app.js';
import { openDatabase } from '../support/database.js';
import { generateFixture } from '../support/fixture.js';
import { ROOT } from '../support/prisma-cli.js';
import { removeFolder, scratchFolder } from '../support/project.js';
import { reseed } from '../support/simple.js';

const folder = scratchFolder();
let db;
let app;

beforeAll(async () => {
  const models = readFileSync(join(ROOT, 'test/schemas/simple.prisma'), 'utf8');
  await generateFixture(folder, models, { provider: 'sqlite', options: 'extras = ["simple"]' });
  const { fixture, simpleResolvers } = await import(join(folder, 'fixture.ts'));
  db = await openDatabase(fixture);
  const computedInputs = { Note: { writer: () => ({ connect: { id: 101 } }) } };
  app = await startApp({
    module: { prisma: db.prisma, resolvers: simpleResolvers, computedInputs },
  });
}, 180_000);
beforeEach(() => reseed(db.prisma));
afterAll(async () => {
  await app?.close();
  await db?.close();
  removeFolder(folder);
});

const post = (id) => db.prisma.post.findUnique({ where: { id } });
const summary = ({ data, total }) => ({ ids: data.map(({ id }) => id), total });
const page = (number, perPage, field = 'id', order = 'ASC') => ({
  pagination: { page: number, perPage },
  sort: { field, order },
  filter: {},
});

describe.each([false, true])('bulkActionsEnabled: %s', (bulkActionsEnabled) => {
  let provider;
  beforeAll(() => {
    provider = buildProvider({ clientOptions: { uri: `${app.url}/graphql` }, bulkActionsEnabled });
  });

  test('getList', async () => {
    const list = async (params) => summary(await provider.getList('Post', params));
    const filter = { views_gte: '250', authorId: '102' };
    expect(await list({ ...page(2, 2, 'views', 'DESC'), filter })).toEqual({
      ids: [126],
      total: 3,
    });
    expect(await list({ ...page(1, 25), filter: { q: 'roses' } })).toEqual({
      ids: [105],
      total: 1,
    });
  });

  test('getOne', async () => {
    const { data } = await provider.getOne('Post', { id: '101' });
    expect(data).toMatchObject({ id: 101, title: 'Post 1', authorId: 101, 'author.id': 101 });
    expect(data.ratingsIds).toHaveLength(1);
  });

  test('getMany, of more rows than a default page has', async () => {
    const ids = Array.from({ length: 25 }, (_, index) => 101 + index);
    expect(summary(await provider.getMany('Post', { ids: ids.map(String) })).ids).toEqual(ids);
  });

  test('getManyReference', async () => {
    const params = { ...page(1, 2), target: 'authorId', id: '102' };
    expect(summary(await provider.getManyReference('Post', params))).toEqual({
      ids: [102, 104],
      total: 15,
    });
  });

  test('create', async () => {
    const { data } = await provider.create('Post', {
      data: { title: 'New', views: '7', authorId: 102 },
    });
    expect(await post(data.id)).toMatchObject({ title: 'New', views: 7, authorId: 102 });
  });

  test('update, with the whole record as a form sends it', async () => {
    const { data: previousData } = await provider.getOne('Post', { id: '101' });
    const data = { ...previousData, title: 'Edited', authorId: 102 };
    const result = await provider.update('Post', { id: '101', data, previousData });
    expect(result.data).toMatchObject({ id: 101, title: 'Edited', 'author.id': 102 });
    const row = await post(101);
    expect(row).toMatchObject({ title: 'Edited', authorId: 102 });
    expect(row.updatedAt.getFullYear()).toBeGreaterThan(2020);
  });

  test('updateMany', async () => {
    const params = { ids: [101, '103'], data: { views: 1, authorId: 102 } };
    expect((await provider.updateMany('Post', params)).data).toEqual([101, 103]);
    expect(await db.prisma.post.count({ where: { views: 1, authorId: 102 } })).toBe(2);
  });

  test('delete', async () => {
    const { data } = await provider.delete('Post', { id: '102' });
    expect(data).toMatchObject({ id: 102, 'author.id': 102 });
    expect(await post(102)).toBeNull();
  });

  test('deleteMany', async () => {
    expect((await provider.deleteMany('Post', { ids: [101, '102'] })).data).toEqual([101, 102]);
    expect(await db.prisma.post.count()).toBe(28);
  });

  test('a compound key, and a key of another name', async () => {
    const { data } = await provider.create('Rating', {
      data: { postId: 102, reader: 'z', stars: 1 },
    });
    await provider.update('Rating', { id: data.id, data: { ...data, stars: 4 } });
    expect((await provider.getMany('Rating', { ids: [data.id] })).data).toMatchObject([
      { stars: 4 },
    ]);
    expect((await provider.deleteMany('Rating', { ids: [data.id] })).data).toEqual([data.id]);
    const sheep = await provider.getList('Sheep', page(1, 5));
    expect(summary(sheep)).toEqual({ ids: ['dolly'], total: 1 });
  });
});
