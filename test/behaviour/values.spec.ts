import { beforeEach, describe, expect, test } from '@jest/globals';
import { Args, Query, Resolver } from '@nestjs/graphql';
import { GraphQLScalarType } from 'graphql';
import { fixture, Prisma, resolvers } from '#fixtures/values';
import { useApp, useApps } from '../support/app.js';
import { provider, useDatabase } from '../support/database.js';
import { ids } from '../support/garden.js';

@Resolver()
class OwnDates {
  @Query(() => Date)
  echo(@Args('at', { type: () => Date }) at) {
    return at;
  }
}

const db = useDatabase(fixture);
const app = useApp(() => ({ module: { prisma: db.prisma, resolvers }, providers: [OwnDates] }));
const start = useApps();
beforeEach(() => db.prisma.sample.deleteMany());

const onPostgres = provider === 'postgresql' ? test : test.skip;
const create = async (data, selection = 'id') =>
  (
    await app.data(
      `mutation($data: SampleCreateInput!) { createSample(data: $data) { ${selection} } }`,
      { data },
    )
  ).createSample;
const found = async (where) =>
  ids(
    (await app.data('query($where: SampleWhereInput) { samples(where: $where) { id } }', { where }))
      .samples,
  );

const PAIRS = {
  text: ['apple', 'pear'],
  count: [-2147483648, 2147483647],
  ratio: [0.1, 2.5],
  done: [false, true],
  at: ['1969-12-31T23:59:59.999Z', '2030-02-28T10:00:00.000Z'],
  big: ['-9223372036854775808', '9007199254740993'],
  price: ['0.3', '1234567.891'],
  blob: ['AAH/', '/v8='],
  season: ['SPRING', 'SUMMER'],
};

describe.each(Object.entries(PAIRS))('the column %s', (column, [low, high]) => {
  beforeEach(async () => {
    for (const [index, value] of [high, low, null].entries())
      await create({ id: index + 1, [column]: value });
  });

  test('comes back as it went in, and is filtered, ordered and updated', async () => {
    const { samples } = await app.data(
      `{ samples(orderBy: { ${column}: asc, _nulls: first }) { ${column} } }`,
    );
    expect(samples.map((row) => row[column])).toEqual([null, low, high]);
    expect([
      await found({ [column]: { equals: low } }),
      await found({ [column]: { not: { equals: low } } }),
      await found({ [column]: { equals: null } }),
    ]).toEqual([[2], [1], [3]]);
    const update = `mutation($data: SampleUpdateInput!) { updateSample(where: { id: 3 }, data: $data) { ${column} } }`;
    expect((await app.data(update, { data: { [column]: { set: high } } })).updateSample).toEqual({
      [column]: high,
    });
  });

  test('is grouped and aggregated', async () => {
    const hasExtremes = column in app.schema.getType('SampleMaxAggregate').getFields();
    expect(hasExtremes).toBe(provider !== 'postgresql' || !['done', 'blob'].includes(column));
    const extremes = hasExtremes ? `_min { ${column} } _max { ${column} }` : '';
    const data = await app.data(`{
      aggregateSample { _count { ${column} } ${extremes} }
      groupBySample(by: [${column}], orderBy: { ${column}: desc, _nulls: last }) { ${column} _count { _all } }
    }`);
    expect(data.aggregateSample).toEqual({
      _count: { [column]: 2 },
      ...(hasExtremes && { _min: { [column]: low }, _max: { [column]: high } }),
    });
    expect(data.groupBySample).toEqual(
      [high, low, null].map((value) => ({ [column]: value, _count: { _all: 1 } })),
    );
  });
});

test('sums keep their precision, past 32 bits too', async () => {
  for (const id of [1, 2])
    await create({ id, count: 2_000_000_000, big: '4503599627370497', price: '0.25', ratio: 0.5 });
  expect(
    (await app.data('{ aggregateSample { _sum { count big price ratio } _avg { count price } } }'))
      .aggregateSample,
  ).toEqual({
    _sum: { count: 4_000_000_000, big: '9007199254740994', price: '0.5', ratio: 1 },
    _avg: { count: 2_000_000_000, price: '0.25' },
  });
});

describe('exact numbers', () => {
  const LONG = '12345678901234567890.123456789';

  // SQLite itself stores a Decimal as a float.
  (provider === 'sqlite' ? test.skip : test)(
    'a long Decimal never passes through a float',
    async () => {
      expect(await create({ id: 1, price: LONG }, 'price')).toEqual({ price: LONG });
      expect(
        await app.data(`mutation { createSample(data: { id: 2, price: ${LONG} }) { price } }`),
      ).toEqual({ createSample: { price: LONG } });
      expect(await found({ price: { gt: '12345678901234567890.123456788' } })).toEqual([1, 2]);
    },
  );

  test('a number is accepted where it is exact, and a Decimal is never given an exponent', async () => {
    expect(await create({ id: 1, price: 0.3, big: 42 }, 'price big')).toEqual({
      price: '0.3',
      big: '42',
    });
    expect(await create({ id: 2, price: '1e-9' }, 'price')).toEqual({ price: '0.000000001' });
    expect(await found({ price: { equals: '0.30' } })).toEqual([1]);
    expect(
      await app.data('mutation { createSample(data: { id: 3, big: 9007199254740993 }) { big } }'),
    ).toEqual({ createSample: { big: '9007199254740993' } });
  });
});

test.each([
  [{ big: 9007199254740994 }, /BigInt must be a whole number/],
  [{ big: '9223372036854775808' }, /within 64 bits/],
  [{ big: '1.5' }, /BigInt must be/],
  [{ big: '' }, /BigInt must be/],
  [{ price: 0.1 + 0.2 }, /send it as a string/],
  [{ price: '1,50' }, /Decimal must be a number/],
  [{ price: 'NaN' }, /Decimal must be a number/],
  [{ price: '1e999999999' }, /Decimal must be a number/],
  [{ blob: 'not base64!' }, /base64/],
  [{ at: '2030-02-30T00:00:00Z' }, /data\.at is "2030-02-30T00:00:00Z", but must be a real date/],
  [{ at: '2030-02-29' }, /must be a real date/],
  [{ at: '2030-01-01T10:00:00' }, /with an offset/],
  [{ at: '01/02/2030' }, /must be a real date/],
])('%j is bad input', async (data, message) => {
  const error = await app.error(
    'mutation($data: SampleCreateInput!) { createSample(data: $data) { id } }',
    { data: { id: 1, ...data } },
  );
  expect(error).toMatchObject({ code: 'BAD_USER_INPUT', message: expect.stringMatching(message) });
  expect(await db.prisma.sample.count()).toBe(0);
});

test('DateTime takes dates and offsets, checks literals in filters, and is shared with hand-written fields', async () => {
  expect(await create({ id: 1, at: '2028-02-29' }, 'at')).toEqual({
    at: '2028-02-29T00:00:00.000Z',
  });
  expect(await create({ id: 2, at: '2030-01-01T01:30:00+02:00' }, 'at')).toEqual({
    at: '2029-12-31T23:30:00.000Z',
  });
  expect(
    (await app.error('{ samples(where: { at: { in: ["2030-02-30"] } }) { id } }')).message,
  ).toContain('where.at.in is "2030-02-30"');
  expect(await app.data('{ echo(at: "1 March 2030 UTC") }')).toEqual({
    echo: '2030-03-01T00:00:00.000Z',
  });
});

describe('Json', () => {
  test.each([
    [{ a: [1, { b: null }], set: 1, constructor: 'x' }],
    [[1, 'two']],
    ['text'],
    ['DbNull'],
    [0],
    [false],
    [{}],
    [{ $type: 'Enum', value: 'DbNull' }],
    [{ a: { __prismaRawParameters__: true, values: 1 } }],
  ])('%j comes back as it went in', async (raw) => {
    expect(await create({ id: 1, raw }, 'raw')).toEqual({ raw });
    expect(await found({ raw: { equals: raw } })).toEqual([1]);
    const update =
      'mutation($raw: JSON) { updateSample(where: { id: 1 }, data: { raw: $raw }) { raw } }';
    expect((await app.data(update, { raw })).updateSample).toEqual({ raw });
  });

  test('null is SQL NULL, and the JSON value null has a spelling of its own', async () => {
    await create({ id: 1, raw: null });
    await create({ id: 2, _jsonNull: ['raw'] });
    await create({ id: 3, raw: { a: 1 } });
    expect(
      ids(await db.prisma.sample.findMany({ where: { raw: { equals: Prisma.DbNull } } })),
    ).toEqual([1]);
    expect(
      ids(await db.prisma.sample.findMany({ where: { raw: { equals: Prisma.JsonNull } } })),
    ).toEqual([2]);
    expect(await found({ raw: { equals: null } })).toEqual([1]);
    expect(await found({ raw: { not: null } })).toEqual([2, 3]);
    expect([
      await found({ raw: { equalsNull: 'JsonNull' } }),
      await found({ raw: { equalsNull: 'AnyNull' } }),
    ]).toEqual([[2], [1, 2]]);
    expect(
      (
        await app.error(
          'mutation { updateSample(where: { id: 3 }, data: { raw: 1, _jsonNull: raw }) { id } }',
        )
      ).message,
    ).toMatch(/lists raw, which is given a value too/);
  });

  test('in a required column, null is the JSON value', async () => {
    const { id } = (await app.data('mutation { createNote(data: { body: { a: 1 } }) { id } }'))
      .createNote;
    expect(
      await app.data(
        `mutation { updateNote(where: { id: ${id} }, data: { body: null }) { body } }`,
      ),
    ).toEqual({ updateNote: { body: null } });
    expect(await app.data('{ countNote(where: { body: { equals: null } }) }')).toEqual({
      countNote: 1,
    });
  });

  test('is filtered by path', async () => {
    await create({ id: 1, raw: { pet: 'cat' } });
    await create({ id: 2, raw: { pet: 'dog' } });
    expect(
      await found({
        raw: { path: provider === 'postgresql' ? ['pet'] : '$.pet', string_starts_with: 'do' },
      }),
    ).toEqual([2]);
  });
});

test("an enum has the schema's names and comments, whatever the database stores", async () => {
  await create({ id: 1, season: 'SPRING' });
  expect(
    await db.prisma.$queryRawUnsafe(
      `SELECT ${provider === 'postgresql' ? 'season::text FROM "Sample"' : 'season FROM Sample'}`,
    ),
  ).toEqual([{ season: 'spring' }]);
  expect(app.schema.getType('Season').getValues()).toMatchObject([
    { name: 'SPRING', description: 'When the seeds go in.' },
    { name: 'SUMMER' },
    { name: 'HARVEST', deprecationReason: 'Say SUMMER.' },
  ]);
  expect(Object.keys(app.schema.getTypeMap()).filter((name) => name.includes('Quarter'))).toEqual(
    [],
  );
});

onPostgres('scalar and enum lists are written, pushed to and filtered', async () => {
  expect(await create({ id: 1, tags: ['a'], seasons: ['SPRING'] }, 'tags scores seasons')).toEqual({
    tags: ['a'],
    scores: [],
    seasons: ['SPRING'],
  });
  expect(
    await app.data(
      'mutation { updateSample(where: { id: 1 }, data: { tags: { push: "b" }, scores: { set: [1, 2] }, seasons: { push: [SUMMER] } }) { tags scores seasons } }',
    ),
  ).toEqual({
    updateSample: { tags: ['a', 'b'], scores: [1, 2], seasons: ['SPRING', 'SUMMER'] },
  });
  await create({ id: 2 });
  expect([
    await found({ seasons: { has: 'SUMMER' } }),
    await found({ scores: { hasEvery: [2, 1] } }),
    await found({ tags: { equals: ['a', 'b'] } }),
  ]).toEqual([[1], [1], [1]]);
});

onPostgres.each([
  '{ samples(where: { uid: { equals: "not-a-uuid" } }) { id } }',
  '{ samples(where: { text: { equals: "a\\u0000" } }) { id } }',
  'mutation { updateSample(where: { id: 1 }, data: { count: { increment: 2147483647 } }) { id } }',
])('a value that the database refuses is bad input: %s', async (query) => {
  await create({ id: 1, count: 1 });
  expect((await app.error(query)).code).toBe('BAD_USER_INPUT');
});

test('a scalar can be replaced, in one app and not the next', async () => {
  const Decimal = new GraphQLScalarType({
    name: 'Money',
    serialize: (value) => `£${value.toFixed(2)}`,
    parseValue: (value) => value.slice(1),
  });
  const own = await start({ module: { prisma: db.prisma, resolvers, scalars: { Decimal } } });
  expect(
    await own.data('mutation { createSample(data: { id: 1, price: "£2.5" }) { price } }'),
  ).toEqual({ createSample: { price: '£2.50' } });
  expect(
    (await start({ module: { prisma: db.prisma, resolvers } })).schema.getType('Money'),
  ).toBeUndefined();
});
