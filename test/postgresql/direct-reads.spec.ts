/** @optimized */
// On PostgreSQL, plain reads are our own SQL. Prisma's answers are the measure of them.
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from '@jest/globals';
import fc from 'fast-check';
import { startApp, useApps } from '../support/app.js';
import { openDatabase } from '../support/database.js';
import { generateFixture } from '../support/fixture.js';
import { range } from '../support/garden.js';
import { removeFolder, scratchFolder } from '../support/project.js';

const UID = 'a0eebc99-9c0b-4ef8-bb6d-6bb9bd380a11';
const WHEN = new Date('1969-07-20T20:17:40.123Z');
const NATIVE = {
  text: ['String', 'it\'s "é" \\ {a,b}'],
  fixed: ['String @db.Char(5)', 'ab'],
  uid: ['String @db.Uuid', UID],
  address: ['String @db.Inet', '10.0.0.1'],
  bits: ['String @db.VarBit(8)', '101'],
  markup: ['String @db.Xml', '<a>1</a>'],
  small: ['Int @db.SmallInt', -7],
  oid: ['Int @db.Oid', 7],
  big: ['BigInt', 9_007_199_254_740_993n],
  double: ['Float', 0.1],
  real: ['Float @db.Real', 0.1],
  exact: ['Decimal', '12345678901234567890.123456789'],
  cash: ['Decimal @db.Money', '-1234.5'],
  done: ['Boolean', false],
  stamp: ['DateTime', WHEN],
  zoned: ['DateTime @db.Timestamptz(3)', WHEN],
  day: ['DateTime @db.Date', WHEN],
  time: ['DateTime @db.Time(3)', WHEN],
  zonedTime: ['DateTime @db.Timetz(3)', WHEN],
  blob: ['Bytes', Uint8Array.of(0, 255, 92)],
  binaryJson: ['Json', { a: [1, null], prisma__type: 'bigint', prisma__value: '1' }],
  textJson: ['Json @db.Json', '{"not": "an object"}'],
  size: ['Size', 'LARGE'],
};
const COLUMNS = Object.keys(NATIVE).join(' ');
const MODELS = `
enum Size {
  SMALL @map("LARGE")
  LARGE @map("x l")
}
model Shelf {
  id    String @id @db.Uuid
  name  String @map("shelf name")
  boxes Box[]
  @@map("order")
}
model Box {
  id      Int     @id
  shelfId String? @db.Uuid
  shelf   Shelf?  @relation(fields: [shelfId], references: [id])
  labels  Label[]
  ${Object.entries(NATIVE)
    .map(([name, [type]]) => `${name} ${type.replace(/^\w+/, '$&?')}`)
    .join('\n')}
}
model Label {
  id    Int @id
  boxId Int
  box   Box @relation(fields: [boxId], references: [id])
}`;

const folder = scratchFolder();
const start = useApps();
const shelfId = (n) => UID.slice(0, -1) + n;
const isOurs = (sql) => sql.includes(' AS c0');
let db, resolvers, direct, throughPrisma, rule;

beforeAll(async () => {
  await generateFixture(folder, MODELS, {
    provider: 'postgresql',
  });
  const generated = await import(join(folder, 'fixture.ts'));
  ({ resolvers } = generated);
  db = await openDatabase(generated.fixture);
  const values = Object.fromEntries(Object.entries(NATIVE).map(([name, [, v]]) => [name, v]));
  const varied = (id) => ({
    small: id % 5 ? id % 4 : null,
    big: id % 7 ? BigInt(id % 3) : null,
    text: [null, 'a', 'A', ''][id % 4],
    done: [null, true, false][id % 3],
    size: ['SMALL', null, 'LARGE'][id % 3],
  });
  await db.prisma.shelf.createMany({ data: range(3).map((n) => ({ id: shelfId(n), name: 's' })) });
  await db.prisma.box.createMany({
    data: range(150).map((id) => ({
      id,
      shelfId: id === 2 ? null : shelfId(1 + (id % 2)),
      ...(id === 1 ? values : id > 2 && varied(id)),
    })),
  });
  await db.prisma.label.createMany({ data: range(12).map((id) => ({ id, boxId: id })) });
  const policies = { Box: { read: () => rule ?? true } };
  direct = await startApp({ module: { prisma: db.prisma, resolvers, policies } });
  throughPrisma = await startApp({
    module: { prisma: db.prisma.$extends({}), resolvers, policies },
  });
});
afterAll(async () => {
  await Promise.all([direct?.close(), throughPrisma?.close()]);
  await db?.close();
  removeFolder(folder);
});

/** Gives the statements of the direct read. */
async function compare(query) {
  let expected, answer;
  const theirs = await db.statementsOf(async () => (expected = await throughPrisma.data(query)));
  const ours = await db.statementsOf(async () => (answer = await direct.data(query)));
  expect({ query, rule, answer }).toEqual({ query, rule, answer: expected });
  expect(theirs.filter(isOurs)).toEqual([]);
  return ours;
}

test.each([
  [`{ box(where: { id: 1 }) { ${COLUMNS} } }`, 1],
  ['{ box(where: { id: 999 }) { id } }', 1],
  [`{ boxes(take: -3, skip: 147) { ${COLUMNS} } }`, 1],
  ['{ boxes(take: 0) { id } }', 1],
  ['{ boxes(take: -9, orderBy: [{ size: desc }, { small: asc, _nulls: first }]) { id } }', 1],
  [`{ labels { box { ${COLUMNS} shelf { name } } again: box { id } } }`, 2],
  ['{ box(where: { id: 2 }) { shelf { name } } }', 1],
  ['{ labels { box { labels { id } shelf { boxes(take: 1, skip: 70) { id } } } } }', 4],
  [`{ shelves { boxes(take: 2) { ${COLUMNS} } } }`, 3],
  ['{ shelves { boxes(take: -2, skip: 1, orderBy: { small: desc, _nulls: last }) { id } } }', 3],
])('%s is what Prisma gives', async (query, statements) => {
  expect((await compare(query)).map(isOurs)).toEqual(Array(statements).fill(true));
});

test('pages are the same where parents have too many rows to rank them all', async () => {
  const data = range(800, 1000).map((id) => ({
    id,
    small: id % 7,
    shelfId: shelfId(1 + (id % 2)),
  }));
  await db.prisma.box.createMany({ data });
  try {
    const page = 'take: -3, skip: 1, where: { small: { lt: 6 } }, orderBy: { small: asc }';
    expect(await compare(`{ shelves { boxes(${page}) { ${COLUMNS} } } }`)).toHaveLength(3);
  } finally {
    await db.prisma.box.deleteMany({ where: { id: { gte: 1000 } } });
  }
});

test('a value that its column cannot hold gets the error that Prisma gives', async () => {
  for (const query of [
    '{ shelf(where: { id: "no uuid" }) { name } }',
    '{ boxes(where: { small: { equals: 70000 } }) { id } }',
    '{ boxes(where: { text: { equals: "\\u0000" } }) { id } }',
  ]) {
    const outcome = async (app) => {
      const { data, errors } = await app.send(query);
      return [data, errors?.[0].message, errors?.[0].extensions.code];
    };
    expect(await outcome(direct)).toEqual(await outcome(throughPrisma));
  }
});

test('a policy picks the same rows at the root, in a join and in a page', async () => {
  const comparison = (name, value, ordered = false) =>
    fc
      .oneof(
        fc.tuple(fc.constantFrom('equals', 'not'), fc.option(value)),
        fc.tuple(fc.constantFrom('in', 'notIn'), fc.array(value, { maxLength: 2 })),
        ...(ordered ? [fc.tuple(fc.constantFrom('lt', 'lte', 'gt', 'gte'), value)] : []),
      )
      .map(([operator, operand]) => ({ [name]: { [operator]: operand } }));
  const { filter } = fc.letrec((tie) => ({
    filter: fc.oneof(
      { maxDepth: 3 },
      fc.oneof(
        comparison('small', fc.nat(3), true),
        comparison('big', fc.bigInt(0n, 2n), true),
        comparison('text', fc.constantFrom('a', '', 'NULL', NATIVE.text[1])),
        comparison('size', fc.constantFrom('SMALL', 'LARGE')),
        fc.record({ done: fc.option(fc.boolean()) }),
      ),
      fc.dictionary(
        fc.constantFrom('AND', 'OR', 'NOT'),
        fc.array(tie('filter'), { minLength: 1, maxLength: 2 }),
        { minKeys: 1, noNullPrototype: true },
      ),
    ),
  }));
  let ownReads = 0;
  for (rule of fc.sample(filter, { seed: Number(process.env.TEST_SEED ?? 20_306), numRuns: 50 })) {
    const query = `{ boxes(take: 150) { id } shelves { boxes(take: 3) { id } }
      labels(where: { id: { gt: 0 } }) { id } }`;
    if ((await compare(query)).every(isOurs)) ownReads++;
    const joined = async (app) =>
      Promise.all(
        [1, 3, 4, 5].map(
          async (id) => (await app.send(`{ label(where: { id: ${id} }) { box { id } } }`)).data,
        ),
      );
    expect({ rule, rows: await joined(direct) }).toEqual({
      rule,
      rows: await joined(throughPrisma),
    });
  }
  rule = undefined;
  expect(ownReads).toBeGreaterThan(40);
});

describe('whatever stands between the app and a table sees each read', () => {
  const masked = (rows) => rows.map((row) => ({ ...row, text: 'masked' }));
  const masking = (delegate) => async (args) => masked(await delegate.findMany(args));
  test.each(
    Object.entries({
      'a result extension': () =>
        db.prisma.$extends({ result: { box: { text: { needs: {}, compute: () => 'masked' } } } }),
      'a proxy': () =>
        new Proxy(db.prisma, {
          get: (client, name) =>
            name === 'box' ? { findMany: masking(client.box) } : Reflect.get(client, name),
        }),
      'a replaced method': () => {
        const client = db.connect();
        client.box.findMany = masking(db.prisma.box);
        return client;
      },
      'a replaced model': () =>
        Object.assign(db.connect(), { box: { findMany: masking(db.prisma.box) } }),
    }),
  )('%s', async (_, client) => {
    const app = await start({ module: { prisma: client(), resolvers } });
    expect(await app.data('{ boxes(take: 1) { text } labels(take: 1) { box { text } } }')).toEqual({
      boxes: [{ text: 'masked' }],
      labels: [{ box: { text: 'masked' } }],
    });
  });

  test("the client's omit", async () => {
    const prisma = db.connect({ omit: { box: { text: true } } });
    const app = await start({ module: { prisma, resolvers } });
    expect(await app.data('{ labels(take: 1) { box { text } } }')).toEqual({
      labels: [{ box: { text: null } }],
    });
  });
});
