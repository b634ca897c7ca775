// With no rule to ask, a nested create is one statement on PostgreSQL. Prisma's own is the measure of it.
import { expect, test } from '@jest/globals';
import { PrismaApi } from 'prisma-nestjs';
import { refusal } from '../support/service.js';
import { useSchema } from './support/served-schema.js';

const db = useSchema(
  'postgresql',
  `model Shelf {
    id    Int    @id @default(autoincrement())
    name  String @default("shelf") @map("the name")
    books Book[]
    sign  Sign?
  }
  model Sign {
    shelfId Int    @id
    text    String
    shelf   Shelf  @relation(fields: [shelfId], references: [id])
  }
  model Book {
    id      Int     @id @default(autoincrement())
    title   String  @unique
    shelfId Int     @map("shelf_id")
    shelf   Shelf   @relation(fields: [shelfId], references: [id])
    genreId Int?
    genre   Genre?  @relation(fields: [genreId], references: [id])
    pages   Page[]
  }
  model Page {
    id     Int  @id @default(autoincrement())
    number Int
    bookId Int
    book   Book @relation(fields: [bookId], references: [id])
  }
  model Genre {
    id    Int    @id
    name  String @unique
    books Book[]
  }`,
);

const service = async () => (await db.serve({}, { graphql: [] })).nest.get(PrismaApi).for({});
const reset = () =>
  db.server.script(`TRUNCATE "Shelf", "Sign", "Book", "Page", "Genre" RESTART IDENTITY;
    INSERT INTO "Genre" VALUES (7, 'verse')`);
const byId = { orderBy: { id: 'asc' } };
const everything = () =>
  db.prisma.shelf.findMany({
    include: { sign: true, books: { ...byId, include: { pages: byId } } },
  });
const pages = [3, 1, 2].map((number) => ({ number }));

test.each([
  { books: { create: { title: 'a', pages: { create: pages } } } },
  {
    name: "it's",
    sign: { create: { text: '$1' } },
    books: { createMany: { data: [{ title: 'b' }, { title: 'a' }] } },
  },
  // Prisma numbers the rows with nothing under them first, where we keep the order of the data.
  { books: { create: [{ title: 'b' }, { title: 'a', genre: { connect: { name: 'verse' } } }] } },
  { books: { create: [] } },
])('it writes what Prisma writes (%#)', async (data) => {
  const api = await service();
  await reset();
  const theirs = [await db.prisma.shelf.create({ data }), await everything()];
  await reset();
  let row;
  const statements = await db.statementsOf(async () => (row = await api.shelf.create({ data })));
  expect([row, await everything()]).toEqual(theirs);
  expect(statements).toHaveLength(1);
});

test('a row that is missing, or there twice, leaves nothing and is named', async () => {
  const api = await service();
  await reset();
  const create = (books) => refusal(api.shelf.create({ data: { books: { create: books } } }));
  expect(await create({ title: 'a', genre: { connect: { id: 8 } } })).toMatchObject({
    code: 'NOT_FOUND',
  });
  expect(await create([{ title: 'a' }, { title: 'a' }])).toMatchObject({
    code: 'CONFLICT',
    fields: ['title'],
  });
  expect(await everything()).toEqual([]);
});

test('a table with a trigger gets its rows in turn', async () => {
  await reset();
  await db.server.script(`CREATE FUNCTION count_books() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN
      INSERT INTO "Sign" SELECT NEW.id, count(*) FROM "Book"; RETURN NULL; END $$;
    CREATE TRIGGER counted AFTER INSERT ON "Shelf" FOR EACH ROW EXECUTE FUNCTION count_books()`);
  const api = (await db.serve({ prisma: db.connect() }, { graphql: [] })).nest
    .get(PrismaApi)
    .for({});
  await api.shelf.create({ data: { books: { create: { title: 'a' } } } });
  expect(await db.prisma.sign.findMany()).toMatchObject([{ text: '0' }]);
});
