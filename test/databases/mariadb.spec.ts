// What only MySQL and MariaDB have: their native types, and their limits on what a value may hold.
import { beforeAll, expect, test } from '@jest/globals';
import { walk } from '../support/walk-connection.js';
import { useSchema } from './support/served-schema.js';

const NATIVE = {
  padded: ['Int @db.UnsignedInt', 'INT(5) ZEROFILL', '42'],
  year: ['Int @db.Year', 'YEAR', '2030'],
  huge: ['BigInt @db.UnsignedBigInt', 'BIGINT UNSIGNED', '9223372036854775807'],
  single: ['Float @db.Float', 'FLOAT', '0.1'],
  flag: ['Boolean @db.Bit(1)', 'BIT(1)', '1'],
  bits: ['Bytes @db.Bit(16)', 'BIT(16)', '258'],
  latin: ['String', 'VARCHAR(9) CHARACTER SET latin1', "'é\\\\\"'"],
  jsonText: ['String @db.LongText', 'JSON', `'{"a": 1}'`],
  raw: ['Json', 'JSON', `'"text"'`],
  stamp: ['DateTime @db.Timestamp(0)', 'TIMESTAMP NULL', "'2030-01-02 03:04:05'"],
};
const each = (spell) => Object.entries(NATIVE).map(([name, own]) => spell(name, ...own));

const db = useSchema(
  'mysql',
  `model Box {
    id    Int    @id
    notes Note[]
    ${each((name, type) => `${name} ${type.replace(/^\w+/, '$&?')}`).join('\n')}
  }
  model Note {
    id    Int    @id
    text  String @db.LongText
    boxId Int
    box   Box    @relation(fields: [boxId], references: [id])
  }`,
  `CREATE TABLE Box (id INT PRIMARY KEY, ${each((name, _, sql) => `\`${name}\` ${sql}`)});
  CREATE TABLE Note (id INT PRIMARY KEY, text LONGTEXT, boxId INT, KEY (boxId))`,
);
beforeAll(() =>
  db.server
    .script(`INSERT INTO Box SELECT seq, ${each((_name, _type, _sql, value) => value)} FROM seq_1_to_3;
    INSERT INTO Note SELECT seq, REPEAT('x', 500000), 1 FROM seq_1_to_6`),
);

test('each native type is what Prisma gives', async () => {
  const [compiled, fallback] = [await db.serve(), await db.serve({ reads: 'prisma' })];
  const query = `{ boxes { ${Object.keys(NATIVE).join(' ')} } }`;
  let answer;
  const statements = await db.statementsOf(async () => (answer = await compiled.data(query)));
  expect([answer, statements.length]).toEqual([await fallback.data(query), 1]);
  expect(await walk(compiled, 'boxesConnection', 'orderBy: { single: asc }', 'id', 1)).toHaveLength(
    3,
  );
});

test('a list that is longer than group_concat_max_len comes whole', async () => {
  const { boxes } = await (await db.serve()).data('{ boxes(take: 2) { notes { text } } }');
  expect(boxes.map(({ notes }) => notes.map(({ text }) => text.length))).toEqual([
    Array(6).fill(500_000),
    [],
  ]);
});
