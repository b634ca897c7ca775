// Batched writes in which a row names another of its own model.
import { beforeEach, expect, test } from '@jest/globals';
import { fixture, resolvers } from '#fixtures/garden';
import { useApp } from '../support/app.js';
import { provider, useDatabase } from '../support/database.js';
import { seedGarden } from '../support/garden.js';

const db = useDatabase(fixture);
const Tag = { read: () => ({ word: { not: 'hidden' } }), create: true, update: true };
const app = useApp(() => ({ module: { prisma: db.prisma, resolvers, policies: { Tag } } }));
beforeEach(() => seedGarden(db.prisma));

test('connectOrCreate finds the row that an earlier item has made under its own', async () => {
  const tag = (id, more = {}) => ({ where: { id }, create: { id, word: 'new', ...more } });
  const connectOrCreate = [tag(91, { parent: { connectOrCreate: tag(90) } }), tag(90)];
  const { updatePlant } = await app.data(
    'mutation ($data: PlantUpdateInput!) { updatePlant(where: { id: 1 }, data: $data) { tags(take: -2) { id parentId } } }',
    { data: { tags: { connectOrCreate } } },
  );
  expect(updatePlant.tags).toEqual([
    { id: 90, parentId: null },
    { id: 91, parentId: 90 },
  ]);
});

// Prisma has no skipDuplicates on SQLite.
(provider === 'sqlite' ? test.skip : test)(
  'a skipped duplicate does not let a row refer to a hidden one',
  async () => {
    await db.prisma.tag.create({ data: { id: 70, word: 'hidden' } });
    const create = (id) =>
      `mutation { createManyTag(skipDuplicates: true, data: [{ id: ${id}, word: "a" }, { id: 90, word: "b", parentId: ${id} }]) { count } }`;
    expect((await app.error(create(70))).code).toBe('NOT_FOUND');
    expect((await app.data(create(71))).createManyTag.count).toBe(2);
  },
);
