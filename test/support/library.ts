// An app for the panel's lists: a library with a policy, a guarded relation, a field rule and a compound id.
import { join } from 'node:path';
import { afterAll, beforeAll, beforeEach } from '@jest/globals';
import { PrismaGraphQLError } from 'prisma-nestjs';
import { PrismaAdminModule } from 'prisma-nestjs/admin';
import { startApp } from './app.js';
import { openDatabase, provider } from './database.js';
import { generateFixture } from './fixture.js';
import { removeFolder, scratchFolder } from './project.js';

const MODELS = `
enum Genre {
  NOVEL
  POETRY
  ESSAY
}
/// @@NestJS.softDelete("deletedAt")
/// @@NestJS.derived("letters", type: Int, sql: "LENGTH({title})")
model Book {
  id        Int       @id @default(autoincrement())
  /// @NestJS.validate(minLength: 2)
  title     String    @unique // postgresql: @db.VarChar(40)
  genre     Genre     @default(NOVEL)
  pages     Int?
  authorId  Int?
  author    Author?   @relation(fields: [authorId], references: [id])
  donorId   Int?
  donor     Donor?    @relation(fields: [donorId], references: [id])
  note      String?
  price     Decimal?  // postgresql: @db.Decimal(10, 3)
  printed   DateTime? // postgresql: @db.Date
  opens     DateTime? @db.Time // only: postgresql
  words     String[]  // only: postgresql
  extra     Json?
  /// @NestJS.version
  edition   Int       @default(1)
  deletedAt DateTime?
  tags      Tag[]
}
model Author {
  id    Int    @id
  name  String
  books Book[]
  slots Slot[]
}
model Donor {
  id    Int    @id
  name  String
  books Book[]
}
model Tag {
  id    Int    @id
  name  String
  books Book[]
}
/// @@NestJS.search(label)
model Slot {
  shelf    String
  place    Int
  label    String
  authorId Int?
  author   Author? @relation(fields: [authorId], references: [id])
  nextPlace Int?
  next Slot? @relation("Next", fields: [shelf, nextPlace], references: [shelf, place], onDelete: NoAction)
  before Slot[] @relation("Next")
  @@id([shelf, place])
}`;

const BOOKS = [
  { id: 101, title: 'Emma', pages: 474, authorId: 1, donorId: 1, price: '5.5', note: '=1+1' },
  { id: 102, title: 'Odes', genre: 'POETRY', pages: 60, authorId: 2, note: '', extra: 'loose' },
  { id: 103, title: 'Persuasion', pages: 249, authorId: 1, printed: new Date('1817-12-20') },
  { id: 104, title: 'On walking', genre: 'ESSAY', extra: { torn: null } },
];

class Nobody {
  canActivate = () => false;
}

function beforeCreate({ data }) {
  if (data.title === 'Banned')
    throw PrismaGraphQLError.validation([{ field: 'title', message: 'is not welcome' }]);
}

export function useLibrary() {
  const folder = scratchFolder();
  const library = {};
  beforeAll(async () => {
    await generateFixture(folder, MODELS, { provider, options: 'operators = ["notEq"]' });
    const generated = await import(join(folder, 'fixture.ts'));
    library.db = await openDatabase(generated.fixture);
    library.prisma = library.db.prisma;
    const { TagCrudResolver, FindManyTagResolver, DeleteTagResolver } = generated;
    library.app = await startApp({
      module: {
        prisma: library.prisma,
        resolvers: [
          ...generated.resolvers.filter((item) => item !== TagCrudResolver),
          FindManyTagResolver,
          DeleteTagResolver,
        ],
        reads: 'auto',
        maxBulkRows: 3000,
        operators: { notEq: (value) => ({ not: value }) },
        guards: { Book: { donor: Nobody }, Tag: { books: Nobody } },
        policies: {
          Slot: {
            read: () => ({ shelf: { not: 'locked' } }),
            create: true,
            update: true,
            delete: true,
          },
        },
        fieldPolicies: { Book: { genre: { update: () => false } } },
        hooks: { Book: { beforeCreate } },
      },
      imports: [
        PrismaAdminModule.forRoot({
          models: {
            Book: {
              listColumns: ['title', 'genre', 'pages', 'author', 'letters'],
              fields: { printed: { control: 'date' } },
            },
          },
        }),
      ],
    });
  }, 180_000);
  beforeEach(() => seed(library.prisma));
  afterAll(async () => {
    await library.app?.close();
    await library.db?.close();
    removeFolder(folder);
  });
  return library;
}

async function seed(prisma) {
  for (const model of ['book', 'slot', 'author', 'donor', 'tag']) await prisma[model].deleteMany();
  const named = (...names) => ({ data: names.map((name, index) => ({ id: index + 1, name })) });
  await prisma.author.createMany(named('Jane Austen', 'John Keats'));
  await prisma.donor.createMany(named('Anonymous'));
  await prisma.tag.createMany(named('classic', 'worn'));
  await prisma.book.createMany({ data: BOOKS });
  await prisma.book.update({
    where: { id: 101 },
    data: { tags: { connect: [{ id: 1 }, { id: 2 }] } },
  });
}
