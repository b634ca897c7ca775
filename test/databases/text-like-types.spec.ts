// PostgreSQL's types that are a String to Prisma, and have few of the operators of text.
import { beforeAll, expect, test } from '@jest/globals';
import { useSchema } from './support/served-schema.js';

const UID = 'a0eebc99-9c0b-4ef8-bb6d-6bb9bd380a11';
const db = useSchema(
  'postgresql',
  `model Host {
    id      Int     @id
    uid     String? @db.Uuid
    address String? @db.Inet
    bits    String? @db.VarBit(8)
    markup  String? @db.Xml
  }`,
);

beforeAll(() =>
  db.prisma.host.createMany({
    data: [
      { id: 1, uid: UID, address: '2001:db8::1', bits: '101', markup: '<A>b</A>' },
      { id: 2, uid: UID.replace('a', 'b'), address: '10.0.0.1', bits: '000', markup: '<c/>' },
    ],
  }),
);

const query = (where) => `{ hosts(where: { ${where} }) { id } }`;
const FIRST = { hosts: [{ id: 1 }] };

test('an insensitive filter on a uuid, an address or bits finds its row, in both ways of reading', async () => {
  const apps = [await db.serve(), await db.serve({ reads: 'prisma' })];
  for (const [field, filter] of [
    ['uid', `equals: "${UID.toUpperCase()}"`],
    ['uid', `in: ["${UID.toUpperCase()}"]`],
    ['uid', `lte: "${UID}"`],
    ['address', 'contains: "DB8"'],
    ['address', 'startsWith: "2001:DB"'],
    ['address', 'equals: "2001:DB8::1"'],
    ['address', 'not: { not: { contains: "DB8" } }'],
    ['address', 'notIn: ["10.0.0.1"]'],
    ['bits', 'endsWith: "01"'],
    ['bits', 'equals: "101"'],
  ]) {
    const where = `${field}: { ${filter}, mode: insensitive }`;
    for (const app of apps) expect([where, await app.data(query(where))]).toEqual([where, FIRST]);
  }
  expect(await apps[0].data('{ hosts(search: "1") { id } }')).toEqual(FIRST);
});

test('xml is compared as text, and through Prisma a refusal says why', async () => {
  const [compiled, fallback] = [await db.serve(), await db.serve({ reads: 'prisma' })];
  for (const filter of [
    'equals: "<A>b</A>"',
    'contains: "<a>B", mode: insensitive',
    'in: ["<a>b</a>"], mode: insensitive',
  ]) {
    expect(await compiled.data(query(`markup: { ${filter} }`))).toEqual(FIRST);
    expect(await fallback.error(query(`markup: { ${filter} }`))).toMatchObject({
      code: 'BAD_USER_INPUT',
      message: expect.stringContaining('The column is xml'),
    });
  }
});
