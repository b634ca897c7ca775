// What only PostgreSQL has: its native types, its time zones and its prepared statements.
import { beforeAll, describe, expect, test } from '@jest/globals';
import { statementName } from 'prisma-nestjs';
import { range } from '../support/garden.js';
import { startPgBouncer } from '../support/pgbouncer.js';
import { walk } from '../support/walk-connection.js';
import { useSchema } from './support/served-schema.js';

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
  cash: ['Decimal @db.Money', '934.5'],
  done: ['Boolean', false],
  stamp: ['DateTime', WHEN],
  zoned: ['DateTime @db.Timestamptz(6)', WHEN],
  day: ['DateTime @db.Date', WHEN],
  time: ['DateTime @db.Time(3)', WHEN],
  zonedTime: ['DateTime @db.Timetz(3)', WHEN],
  blob: ['Bytes', Uint8Array.of(0, 255, 92)],
  binaryJson: ['Json', { a: [1, null], prisma__type: 'bigint', prisma__value: '1' }],
  textJson: ['Json @db.Json', [1, 'a']],
  size: ['Size', 'LARGE'],
  blobs: ['Bytes[]', [Uint8Array.of(1, 92), Uint8Array.of()]],
  prices: ['Decimal[]', ['0.10000000000000000001']],
  documents: ['Json[]', [{ a: 1 }, 'b']],
};
const COLUMNS = Object.keys(NATIVE).join(' ');
const WIDE = range(130).map((n) => `w${n}`);

const db = useSchema(
  'postgresql',
  `enum Size {
    SMALL @map("LARGE")
    LARGE @map("x l")
    MEDIUM
  }
  model Box {
    id     Int     @id
    labels Label[]
    ${Object.entries(NATIVE)
      .map(
        ([name, [type]]) => `${name} ${type.includes('[]') ? type : type.replace(/^\w+/, '$&?')}`,
      )
      .join('\n')}
    @@map("order")
  }
  model Label {
    id    Int    @id
    word  String @default("a")
    boxId Int
    box   Box    @relation(fields: [boxId], references: [id])
    ${WIDE.map((name, index) => `${name} Int @default(${index})`).join('\n')}
  }`,
);

beforeAll(async () => {
  await db.server.script(`ALTER TYPE "Size" RENAME VALUE 'MEDIUM' TO 'unused'`);
  await db.server.script(`ALTER TYPE "Size" ADD VALUE 'MEDIUM' BEFORE 'x l'`);
  const values = Object.fromEntries(
    Object.entries(NATIVE).map(([name, [, value]]) => [name, value]),
  );
  await db.prisma.box.create({ data: { id: 1, ...values } });
  await db.prisma.box.createMany({
    data: range(8, 2).map((id) => ({
      id,
      cash: 100,
      size: ['SMALL', 'MEDIUM', 'LARGE'][id % 3],
      zoned: WHEN,
    })),
  });
  await db.server.script(
    `UPDATE "order" SET zoned = zoned + (9 - id) / 2 * interval '1 microsecond' WHERE id > 1`,
  );
  await db.prisma.label.createMany({ data: range(3).map((id) => ({ id, boxId: id })) });
});

const bothWays = async (prisma = db.prisma) => [
  await db.serve({ prisma }),
  await db.serve({ prisma, reads: 'prisma' }),
];

test.each([
  `{ boxes(take: 2) { ${COLUMNS} } }`,
  `{ labels { box { ${COLUMNS} } } }`,
  `{ boxes(take: 2) { labels { ${WIDE.join(' ')} box { id } } } }`,
  '{ box(where: { id: 1 }) { id } boxes(distinct: [textJson, markup]) { id } }',
])('each native type is what Prisma gives, case %#', async (query) => {
  const [compiled, fallback] = await bothWays();
  let answer;
  const statements = await db.statementsOf(async () => (answer = await compiled.data(query)));
  expect([answer, statements.length]).toEqual([
    await fallback.data(query),
    Object.keys(answer).length,
  ]);
});

test('a value that its column cannot hold gets the error that Prisma gives, at its own field', async () => {
  const [compiled, fallback] = await bothWays();
  for (const query of [
    '{ boxes(where: { uid: { equals: "no uuid" } }) { id } }',
    '{ boxes(where: { small: { equals: 70000 } }) { id } }',
    '{ boxes(where: { text: { equals: "\\u0000" } }) { id } }',
    '{ box(where: { id: 1 }) { labels(where: { word: { equals: "\\u0000" } }) { id } } }',
  ]) {
    const outcome = async (app) => {
      const { data, errors } = await app.send(query);
      return [data, errors[0].path, errors[0].message, errors[0].extensions.code];
    };
    expect(await outcome(compiled)).toEqual(await outcome(fallback));
    expect((await outcome(compiled))[3]).toBe('BAD_USER_INPUT');
  }
});

test.each([
  [
    'a sum of money past 1,000',
    '{ aggregateBox { _sum { cash } } }',
    { aggregateBox: { _sum: { cash: '1734.5' } } },
    /money/,
  ],
  [
    'array_contains on json',
    '{ boxes(where: { textJson: { array_contains: [1] } }) { id } }',
    { boxes: [{ id: 1 }] },
    /jsonb/,
  ],
])(
  '%s has its value, and through Prisma a refusal that says why',
  async (_, query, data, reason) => {
    const [compiled, fallback] = await bothWays();
    expect(await compiled.data(query)).toEqual(data);
    expect(await fallback.error(query)).toMatchObject({
      code: 'BAD_USER_INPUT',
      message: expect.stringMatching(reason),
    });
  },
);

describe.each(['auto', 'prisma'])('with reads: %s, a connection gives each row once', (reads) => {
  const walks = async (prisma, column) => {
    const app = await db.serve({ prisma, reads });
    const { rows } = await db.server.script(`SELECT id FROM "order" ORDER BY "${column}", id`);
    for (const backwards of [false, true])
      for (const size of [1, 2])
        expect(
          await walk(app, 'boxesConnection', `orderBy: { ${column}: asc }`, 'id', size, backwards),
        ).toEqual(rows.map(({ id }) => ({ id })));
  };

  test('by an enum that gained a value in the middle', () => walks(db.prisma, 'size'));
  test('by times that differ in their microseconds', () => walks(db.prisma, 'zoned'));
  test("by a column that the client's omit hides", () =>
    walks(db.connect({ omit: { box: { size: true } } }), 'size'));

  test.each([
    ['cash', (row) => row.cash.negated()],
    ['id', (row) => row.id],
  ])('by %s, which a result extension rewrites', async (name, compute) => {
    const prisma = db.prisma.$extends({
      result: { box: { [name]: { needs: { [name]: true }, compute } } },
    });
    const app = await db.serve({ prisma, reads: reads === 'auto' ? 'sql' : reads });
    const rows = await walk(app, 'boxesConnection', `orderBy: { ${name}: asc }`, 'id cash', 2);
    expect(rows.map(({ id }) => id)).toEqual(name === 'id' ? range(9) : [...range(8, 2), 1]);
    expect(rows.at(name === 'id' ? 0 : -1).cash).toBe(name === 'id' ? '934.5' : '-934.5');
  });
});

test('in a session that is not in UTC both kinds of read agree, and the start says what to do', async () => {
  const url = `${db.server.url}?options=${encodeURIComponent('-c TimeZone=Asia/Kolkata')}`;
  const [compiled, fallback] = await bothWays(db.connect({ adapter: db.server.adapter(url) }));
  const query = `{ boxes(where: { zoned: { gt: "${WHEN.toISOString()}" } }) { id zoned zonedTime stamp } }`;
  expect(await compiled.data(query)).toEqual(await fallback.data(query));
  for (const { logged } of [compiled, fallback])
    expect(logged.join()).toMatch(/time zone is Asia\/Kolkata.*TimeZone=UTC/);
  expect(await walk(compiled, 'boxesConnection', 'orderBy: { zoned: asc }', 'id', 2)).toHaveLength(
    9,
  );
  expect((await db.serve()).logged).toEqual([]);
});

describe('prepared statements', () => {
  const prepared = (url, name = statementName) =>
    db.connect({ adapter: db.server.adapter(url, { statementNameGenerator: name }) });
  const QUERY =
    'query ($word: String!, $take: Int!) { labels(take: $take, where: { word: { equals: $word } }) { id } }';
  const repeat = async (app, variables, times = 8) => {
    const answers = [];
    while (answers.length < times) answers.push((await app.data(QUERY, variables)).labels.length);
    return [...new Set(answers)];
  };

  test('one serves all the values of a shape, and holds none of them', async () => {
    const prisma = prepared(db.server.url);
    const app = await db.serve({ prisma });
    for (const take of [5, 6, 7]) await repeat(app, { word: `secret ${take}`, take }, 2);
    const names = await prisma.$queryRawUnsafe('SELECT statement FROM pg_prepared_statements');
    expect(names).toEqual([{ statement: expect.stringMatching(/^(?!.*secret).*"Label"/) }]);
  });

  test('that PgBouncer does not keep are given up', async () => {
    const bouncer = await startPgBouncer(db.server.url);
    const prisma = prepared(bouncer.url);
    try {
      const app = await db.serve({ prisma });
      const answers = await Promise.all(range(6).map(() => repeat(app, { word: 'a', take: 9 })));
      expect([answers.flat(), app.logged]).toEqual([
        Array(6).fill(3),
        [expect.stringContaining('PgBouncer')],
      ]);
    } finally {
      await prisma.$disconnect();
      await bouncer.stop();
    }
  });

  test.each([
    ['ours', statementName],
    [
      'one that names them all',
      ({ sql }) =>
        `n${[...sql].reduce((hash, letter) => (hash * 31 + letter.charCodeAt()) % 1e15, 0)}`,
    ],
  ])("outlast a change of a column's type, with %s", async (_, name) => {
    const app = await db.serve({ prisma: prepared(db.server.url, name) });
    const change = (type) =>
      db.server.script(
        `ALTER TABLE "Label" ALTER word DROP DEFAULT, ALTER word TYPE ${type} USING word::text::${type}`,
      );
    await db.server.script(`DROP TYPE IF EXISTS word; CREATE TYPE word AS ENUM ('a')`);
    expect(await repeat(app, { word: 'a', take: 20 })).toEqual([3]);
    await change('word');
    try {
      expect(await repeat(app, { word: 'a', take: 20 })).toEqual([3]);
    } finally {
      await change('text');
    }
    expect(await repeat(app, { word: 'a', take: 20 })).toEqual([3]);
  });
});
