import { beforeEach, describe, expect, test } from '@jest/globals';
import { UseGuards } from '@nestjs/common';
import { CreateTopicResolver, fixture, resolvers } from '#fixtures/shared-inputs';
import { useApp } from '../support/app.js';
import { useDatabase } from '../support/database.js';
import { AdminGuard } from '../support/guards.js';

const db = useDatabase(fixture);
beforeEach(async () => {
  await db.prisma.book.updateMany({ data: { sourceId: null } });
  for (const model of ['book', 'topic', 'label', 'note', 'shelf', 'author'])
    await db.prisma[model].deleteMany();
  await db.prisma.book.create({
    data: { id: 1, shelf: { create: { id: 1 } }, author: { create: { id: 1 } } },
  });
});

@UseGuards(AdminGuard)
class CreateTopic extends CreateTopicResolver {}

const WRITER = 'writer: { connect: { id: 1 } }';
const SHELF = 'shelf: { connect: { id: 1 } }';
const onShelf = (data) => `mutation { updateShelf(where: { id: 1 }, data: { ${data} }) { id } }`;
const books = () => db.prisma.book.findMany({ orderBy: { id: 'asc' } });

// A policy has the write taken apart, where otherwise Prisma gets it whole.
describe.each([
  ['in one call', undefined],
  [
    'under a policy',
    { Book: { read: () => true, create: () => ({ id: { lt: 100 } }), update: () => true } },
  ],
])('%s', (_, policies) => {
  const app = useApp(() => ({
    module: { prisma: db.prisma, resolvers, policies },
    providers: [CreateTopic],
  }));

  test('every kind of relation is written', async () => {
    await app.with({ role: 'admin' }).data(
      onShelf(`
        label: { create: { id: 1 } }
        notes: { create: { id: 1 } }
        books: {
          update: { where: { id: 1 }, data: { title: { set: "First" } } }
          upsert: { where: { id: 2 }, create: { id: 2, ${WRITER} }, update: {} }
          connectOrCreate: { where: { id: 3 }, create: { id: 3, writer: { create: { id: 2 } } } }
          create: { id: 4, ${WRITER}, topics: { create: { id: 1 } }, editions: { create: { id: 5, ${WRITER}, ${SHELF} } } }
          createMany: { data: { id: 6, writerId: 1 } }
        }`),
    );
    expect(await books()).toMatchObject([
      { id: 1, title: 'First' },
      { id: 2, shelfId: 1 },
      { id: 3, authorId: 2 },
      { id: 4, shelfId: 1 },
      { id: 5, sourceId: 4 },
      { id: 6, shelfId: 1, authorId: 1 },
    ]);
    for (const model of ['topic', 'label', 'note']) expect(await db.prisma[model].count()).toBe(1);
  });

  const PARENT = 'cannot be given here, since it leads back to the';
  const MISSING = 'is missing, and a new Book needs it.';
  test.each([
    [`create: { id: 2, ${WRITER}, ${SHELF} }`, 'create[0].shelf', PARENT],
    [`create: { id: 2, ${WRITER}, shelf: null }`, 'create[0].shelf', PARENT],
    [
      'createMany: { data: { id: 2, writerId: 1, shelfId: 1 } }',
      'createMany.data[0].shelfId',
      PARENT,
    ],
    [`update: { where: { id: 1 }, data: { ${SHELF} } }`, 'update[0].data.shelf', PARENT],
    [
      `upsert: { where: { id: 1 }, create: { id: 1, ${WRITER} }, update: { ${SHELF} } }`,
      'upsert[0].update.shelf',
      PARENT,
    ],
    [
      `create: { id: 2, ${WRITER}, topics: { create: { id: 1, books: {} } } }`,
      'create[0].topics.create[0].books',
      PARENT,
    ],
    [
      `create: { id: 2, ${WRITER}, source: { create: { id: 3, editions: {} } } }`,
      'create[0].source.create.editions',
      PARENT,
    ],
    ['create: { id: 2 }', 'create[0].writer', MISSING],
    [
      'connectOrCreate: { where: { id: 1 }, create: { id: 1 } }',
      'connectOrCreate[0].create.writer',
      MISSING,
    ],
    ['createMany: { data: { id: 2 } }', 'createMany.data[0].writerId', MISSING],
    ['create: { id: 2, writer: null }', 'create[0].writer', 'cannot be null'],
    ['create: { id: 2, writer: {} }', 'create[0].writer', 'needs a row to relate to'],
    [
      'createMany: { data: { id: 2, writerId: null } }',
      'createMany.data[0].writerId',
      'cannot be null',
    ],
    [`create: { id: 2, title: "x", ${WRITER} }`, 'create[0].title', 'must'],
  ])('%s is refused', async (write, path, problem) => {
    const before = await books();
    expect(await app.error(onShelf(`books: { ${write} }`))).toMatchObject({
      code: 'BAD_USER_INPUT',
      message: expect.stringContaining(`data.books.${path} ${problem}`),
    });
    expect(await books()).toEqual(before);
  });

  test('guards and policies hold', async () => {
    const topic = onShelf(`books: { create: { id: 2, ${WRITER}, topics: { create: { id: 1 } } } }`);
    expect((await app.error(topic)).code).toBe('FORBIDDEN');
    const { errors } = await app.send(onShelf(`books: { create: { id: 100, ${WRITER} } }`));
    expect(errors?.[0].extensions.code).toBe(policies && 'FORBIDDEN');
  });

  test('only annotated relations have inputs of their own, and the root still requires its relations', () => {
    const fields = (type) => app.schema.getType(type).getFields();
    const own = Object.keys(app.schema.getTypeMap()).filter((name) => name.includes('Without'));
    expect(own.filter((name) => !/^(Book\w+WithoutWriter|Note\w+WithoutShelf)/.test(name))).toEqual(
      [],
    );
    expect(Object.keys(fields('BookUpdateManyWithoutWriterNestedInput'))).toEqual([
      'create',
      'connect',
    ]);
    expect(fields('BookNestedCreateInput')).not.toHaveProperty('cost');
    expect(fields('BookCreateNestedManyToManyInput')).not.toHaveProperty('createMany');
    expect(String(fields('BookCreateInput').shelf.type)).toBe('ShelfCreateNestedOneInput!');
    expect(String(fields('BookCreateManyInput').shelfId.type)).toBe('Int!');
  });
});
