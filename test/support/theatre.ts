// A theatre's shows, for the panel's forms and record pages. On PostgreSQL, or MySQL if that is under test.
import { join } from 'node:path';
import { afterAll, beforeAll, beforeEach } from '@jest/globals';
import { PrismaAdminModule } from 'prisma-nestjs/admin';
import { startApp } from './app.js';
import { openDatabase, provider } from './database.js';
import { generateFixture } from './fixture.js';
import { removeFolder, scratchFolder } from './project.js';

const MODELS = `
model Venue {
  id    Int    @id
  name  String
  shows Show[]
  notes Note[]
  logs  Log[]
  staff Usher[]
}
model Show {
  id        Int      @id @default(autoincrement())
  title     String
  summary   String?
  starts    DateTime @db.Time(0)
  price     Decimal  @db.Decimal(30, 2)
  /// @NestJS.restricted
  fee       Int      @default(0)
  contact   String?
  sold      Boolean  @default(false)
  updatedAt DateTime @updatedAt
  /// @NestJS.version
  edition   Int      @default(1)
  venueId   Int?
  venue     Venue?   @relation(fields: [venueId], references: [id], onDelete: Cascade)
  genres    Genre[]
  seats     Seat[]
  notes     Note[]
}
model Genre {
  id        Int      @id
  name      String
  updatedAt DateTime @updatedAt
  shows     Show[]
}
model Seat {
  showId  Int
  number  Int
  show    Show     @relation(fields: [showId], references: [id], onDelete: Cascade)
  tickets Ticket[]

  @@id([showId, number])
}
model Ticket {
  id     Int    @id @default(autoincrement())
  name   String
  showId Int
  number Int
  seat   Seat   @relation(fields: [showId, number], references: [showId, number])
}
model Note {
  id       Int    @id
  name     String
  venueId  Int?
  venue    Venue? @relation(fields: [venueId], references: [id], onDelete: Cascade)
  showId   Int?
  show     Show?  @relation(fields: [showId], references: [id], onDelete: Cascade)
  parentId Int?
  parent   Note?  @relation("replies", fields: [parentId], references: [id], onDelete: Cascade)
  replies  Note[] @relation("replies")
}
/// @@NestJS.hide
model Log {
  id      Int    @id
  venueId Int?
  venue   Venue? @relation(fields: [venueId], references: [id], onDelete: Cascade)
}
/// @@NestJS.softDelete("leftAt")
model Usher {
  id      Int       @id
  name    String
  leftAt  DateTime?
  venueId Int?
  venue   Venue?    @relation(fields: [venueId], references: [id], onDelete: Restrict)
  shifts  Shift[]
}
model Shift {
  id      Int   @id
  usherId Int
  usher   Usher @relation(fields: [usherId], references: [id], onDelete: Cascade)
}`;

const SECTIONS = [
  {
    label: 'Programme',
    description: 'What the <b>poster</b> says.',
    fields: ['title', 'starts', 'summary', 'genres'],
  },
  { label: 'Money', fields: ['price', 'fee', 'contact', 'sold'] },
];

async function load(prisma) {
  for (const name of ['ticket', 'usher', 'note', 'show', 'venue', 'genre'])
    await prisma[name].deleteMany();
  const named = (...names) => ({ data: names.map((name, index) => ({ id: index + 1, name })) });
  await prisma.venue.createMany(named('Globe', 'Rose'));
  await prisma.genre.createMany(named('Tragedy', 'Comedy', 'History'));
  const show = { starts: new Date('1970-01-01T23:30Z'), price: '5.5', fee: 900, venueId: 1 };
  await prisma.show.create({
    data: { ...show, id: 101, title: 'Hamlet', genres: { connect: { id: 1 } } },
  });
  await prisma.show.create({ data: { ...show, id: 102, title: 'Lear', contact: 'Kent' } });
}

/** Only Hamlet's fee and contact can be read, and no note that is called "secret". */
export function useTheatre() {
  const folder = scratchFolder();
  const theatre = {};
  beforeAll(async () => {
    await generateFixture(folder, MODELS, {
      provider: provider === 'mysql' ? provider : 'postgresql',
    });
    const { fixture, resolvers } = await import(join(folder, 'fixture.ts'));
    theatre.db = await openDatabase(fixture);
    theatre.prisma = theatre.db.prisma;
    const ofHamlet = { read: () => ({ id: 101 }) };
    const module = {
      prisma: theatre.prisma,
      resolvers,
      policies: { Note: { read: () => ({ name: { not: 'secret' } }), delete: () => true } },
      fieldPolicies: { Show: { fee: ofHamlet, contact: ofHamlet } },
    };
    theatre.start = (models) =>
      startApp({ module, imports: [PrismaAdminModule.forRoot({ models })] });
    theatre.app = await theatre.start({
      Show: { sections: SECTIONS },
      Genre: { fields: { updatedAt: { readOnly: false } } },
    });
  });
  beforeEach(() => load(theatre.prisma));
  afterAll(async () => {
    await theatre.app?.close();
    await theatre.db?.close();
    removeFolder(folder);
  });
  return theatre;
}
