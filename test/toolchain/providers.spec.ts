// No server for these databases runs here, so their schemas are generated, type-checked and started,
// and a stand-in client shows what Prisma would be asked.
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, jest, test } from '@jest/globals';
import { validateSchema } from 'graphql';
import { useApp } from '../support/app.js';
import { prismaGenerate, schemaFor, writeFiles } from '../support/prisma-cli.js';
import { removeFolder, scratchFolder, typeCheck } from '../support/project.js';

const MODELS = {
  sqlserver: `
model Depot {
  id      String   @id @default(uuid()) @db.UniqueIdentifier
  name    String   @unique @db.NVarChar(80)
  budget  Float    @db.Money
  opened  DateTime @db.DateTimeOffset
  plan    Bytes?   @db.VarBinary(Max)
  headId  String?  @db.UniqueIdentifier
  head    Depot?   @relation("branches", fields: [headId], references: [id], onDelete: NoAction, onUpdate: NoAction)
  offices Depot[]  @relation("branches")
  bays    Bay[]
}

model Bay {
  depotId String @db.UniqueIdentifier
  number  Int    @db.TinyInt
  load    BigInt
  depot   Depot  @relation(fields: [depotId], references: [id])

  @@id([depotId, number], clustered: false)
}`,
  cockroachdb: `
enum Tide {
  EBB
  FLOOD
}

model Harbour {
  id    BigInt   @id @default(autoincrement())
  name  String   @db.String(80)
  tides Tide[]
  flags String[]
  chart Json?
  boats Boat[]
}

model Boat {
  id       Int       @id @default(sequence())
  harbours Harbour[]
}`,
  mongodb: `
enum Finish {
  MATT
  GLOSS
}

type Point {
  x Float
  y Float
}

type Frame {
  finish  Finish   @default(MATT)
  /// @NestJS.field("corner")
  origin  Point
  holes   Point[]
  labels  String[]
  inner   Frame?
  details Json?
}

model Painting {
  id        String   @id @default(auto()) @map("_id") @db.ObjectId
  frame     Frame
  spare     Frame?
  history   Frame[]
  artistIds String[] @db.ObjectId
  artists   Artist[] @relation(fields: [artistIds], references: [id])
}

model Artist {
  id          String     @id @default(auto()) @map("_id") @db.ObjectId
  paintingIds String[]   @db.ObjectId
  paintings   Painting[] @relation(fields: [paintingIds], references: [id])
}`,
};

const folder = scratchFolder();
afterAll(() => removeFolder(folder));

const resolvers = {};
beforeAll(async () => {
  for (const [provider, models] of Object.entries(MODELS)) {
    writeFiles(folder, { [`${provider}/schema.prisma`]: schemaFor(models, { provider }) });
    await prismaGenerate(join(folder, provider, 'schema.prisma'));
    resolvers[provider] = (await import(join(folder, provider, 'nestjs/index.ts'))).resolvers;
  }
});

function useProvider(provider, prisma = {}) {
  const app = useApp(() => ({ module: { prisma, resolvers: resolvers[provider] } }));
  test('starts with a valid schema', () => expect(validateSchema(app.schema)).toEqual([]));
  return app;
}

const fieldsOf = ({ schema }, type) => Object.keys(schema.getType(type).getFields());
const typeOf = ({ schema }, type, field) => String(schema.getType(type).getFields()[field].type);
function argumentsOf({ schema }, mutation) {
  const { args } = schema.getMutationType().getFields()[mutation];
  return args.map(({ name }) => name);
}

test('the output for each passes the strictest tsc', async () => {
  expect(await typeCheck(folder)).toBe('');
});

describe('SQL Server', () => {
  const app = useProvider('sqlserver');

  test('has no case-insensitive mode and no skipDuplicates, as Prisma has none there', () => {
    expect(fieldsOf(app, 'StringFilter')).not.toContain('mode');
    expect(argumentsOf(app, 'createManyBay')).toEqual(['data']);
  });

  test('has compound keys and self-relations', () => {
    expect(fieldsOf(app, 'BayWhereUniqueInput')).toContain('depotId_number');
    expect(typeOf(app, 'Depot', 'offices')).toBe('[Depot!]!');
  });
});

describe('CockroachDB', () => {
  const app = useProvider('cockroachdb');

  test('has lists, enums, Json and many-to-many relations', () => {
    const types = ['id', 'tides', 'flags', 'chart', 'boats'].map((f) => typeOf(app, 'Harbour', f));
    expect(types).toEqual(['BigInt!', '[Tide!]!', '[String!]!', 'JSON', '[Boat!]!']);
    expect(fieldsOf(app, 'StringFilter')).toContain('mode');
    expect(argumentsOf(app, 'createManyBoat')).toEqual(['data', 'skipDuplicates']);
  });
});

describe('MongoDB', () => {
  const frame = { finish: 'MATT', origin: { x: 1, y: 2 }, holes: [{ x: 3, y: 4 }], inner: null };
  const row = { id: 'p1', frame, spare: null, history: [{ ...frame, inner: frame }] };
  const painting = {
    findMany: jest.fn(async () => [row]),
    create: jest.fn(async () => row),
    update: jest.fn(async () => row),
  };
  const prisma = { painting, $transaction: (work) => work(prisma) };
  const app = useProvider('mongodb', prisma);
  const asked = (method) => method.mock.lastCall[0];

  test('composite types are read, nested and in lists, and have no operations', async () => {
    const { paintings } = await app.data(
      '{ paintings { frame { corner { x } } spare { finish } history { inner { holes { y } } } } }',
    );
    expect(paintings).toEqual([
      { frame: { corner: { x: 1 } }, spare: null, history: [{ inner: { holes: [{ y: 4 }] } }] },
    ]);
    expect(fieldsOf(app, 'Query').filter((name) => /frame|point/i.test(name))).toEqual([]);
  });

  test("a filter on composite types reaches Prisma under Prisma's names", async () => {
    await app.data(`{
      paintings(where: { history: { some: { corner: { is: { x: { gt: 0 } } } } }, spare: { isSet: false } }) { id }
    }`);
    expect(asked(painting.findMany).where).toEqual({
      history: { some: { origin: { is: { x: { gt: 0 } } } } },
      spare: { isSet: false },
    });
  });

  test('composite types are written, nested and in lists', async () => {
    await app.data(`mutation {
      createPainting(data: { frame: { corner: { x: 1, y: 2 }, holes: [{ x: 3, y: 4 }] } }) { id }
    }`);
    expect(asked(painting.create).data).toEqual({
      frame: { origin: { x: 1, y: 2 }, holes: [{ x: 3, y: 4 }] },
    });

    await app.data(`mutation {
      updatePainting(where: { id: "p1" }, data: { history: { push: [{ corner: { x: 5, y: 6 } }] } }) { id }
    }`);
    expect(asked(painting.update).data).toEqual({
      history: { push: [{ origin: { x: 5, y: 6 } }] },
    });
  });

  test('a many-to-many relation by lists of ids is a list on both sides', () => {
    expect(typeOf(app, 'Painting', 'artists')).toBe('[Artist!]!');
    expect(typeOf(app, 'Artist', 'paintings')).toBe('[Painting!]!');
    expect(fieldsOf(app, 'ArtistCount')).toEqual(['paintings']);
    expect(fieldsOf(app, 'ArtistUpdateManyWithoutPaintingsNestedInput')).toEqual(
      expect.arrayContaining(['connect', 'disconnect', 'set']),
    );
  });
});
