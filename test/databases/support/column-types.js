// The kinds of column that random schemas are made of, for each database.
const TEXTS = [
  'a',
  'A',
  'b',
  'b ',
  'abc',
  'a_c',
  '50%',
  '500',
  'x\\y',
  'x!',
  '😀\n',
  '',
  `o'k "{,}"`,
];
const TIMES = ['1969-07-20T20:17:40.123Z', '2030-01-01T00:00:00Z', '2030-01-01T00:00:00.001Z'];
const JSONS = [{ a: 1 }, { a: 'ab', b: [1, 2] }, { a: [1, 'x'] }, { a: null }, [1, 2], 'ab', 1.5];
const bytes = (...values) => values.map((value) => Uint8Array.from(value));

/** `sql` has the column's type on PostgreSQL, SQLite and MySQL. Null is none there. */
const kind = (type, sql, values, more = {}) => ({ type, sql, values, ...more });
const dates = TIMES.map((text) => new Date(text));

export const KINDS = {
  int: kind('Int', ['integer', 'INTEGER', 'INT'], [-2, 0, 1, 3, 2 ** 31 - 1]),
  big: kind('BigInt', ['bigint', 'BIGINT', 'BIGINT'], [-1n, 2n ** 53n, 2n ** 53n + 1n]),
  float: kind('Float', ['float8', 'REAL', 'DOUBLE'], [0.1, 0.3, -1e-7, 1e21, 2]),
  decimal: kind(
    'Decimal',
    ['numeric(40,20)', null, 'DECIMAL(40,20)'],
    ['0.1', '-3', '12345678901234567.000000001', '12345678901234567'],
  ),
  roughDecimal: kind('Decimal', [null, 'DECIMAL', null], ['0.1', '-3', '1234.5678']),
  money: kind('Decimal', ['money', null, null], ['0.5', '12'], {
    native: ['Money'],
    hasFigures: false,
  }),
  boolean: kind('Boolean', ['boolean', 'BOOLEAN', 'BOOLEAN'], [true, false]),
  text: kind('String', ['text', 'TEXT', 'VARCHAR(40) COLLATE utf8mb4_nopad_bin'], TEXTS),
  looseText: kind('String', ['citext', 'TEXT COLLATE NOCASE', 'VARCHAR(40)'], TEXTS, {
    native: ['Citext'],
    isLoose: true,
  }),
  sortedText: kind('String', ['text COLLATE "und-x-icu"', null, null], TEXTS),
  uuid: kind(
    'String',
    ['uuid', null, null],
    [1, 2, 3].map((n) => `a0eebc99-9c0b-4ef8-bb6d-6bb9bd380a1${n}`),
    { native: ['Uuid'], hasPatterns: false, hasFigures: false },
  ),
  time: kind('DateTime', ['timestamp(3)', 'DATETIME', 'DATETIME(3)'], dates),
  preciseTime: kind('DateTime', ['timestamptz(6)', null, 'DATETIME(6)'], dates, {
    native: ['Timestamptz(6)', null, 'DateTime(6)'],
    isPrecise: true,
  }),
  day: kind('DateTime', ['date', null, 'DATE'], dates, { native: ['Date', null, 'Date'] }),
  clock: kind('DateTime', ['time(3)', null, 'TIME(3)'], dates, {
    native: ['Time(3)', null, 'Time(3)'],
  }),
  // The database has these in another order than the schema.
  size: kind(
    'Size',
    ['"Size"', 'TEXT', "ENUM('x l', 'MEDIUM', 'LARGE')"],
    ['SMALL', 'MEDIUM', 'LARGE'],
  ),
  blob: kind('Bytes', ['bytea', 'BLOB', 'VARBINARY(20)'], bytes([], [0, 255], [92, 39])),
  json: kind('Json', ['jsonb', 'JSONB', 'JSON'], JSONS),
  texts: kind('String', ['text[]', null, null], [[], ['a'], ['a', 'x\\y', 'NULL']], { list: true }),
  sizes: kind('Size', ['"Size"[]', null, null], [[], ['SMALL'], ['LARGE', 'SMALL']], {
    list: true,
  }),
  bigs: kind('BigInt', ['bigint[]', null, null], [[], [2n ** 53n + 1n, 1n]], { list: true }),
  times: kind('DateTime', ['timestamp(3)[]', null, null], [[], dates], { list: true }),
};

/** The nth key of each kind. A foreign key of loose text is spelled in capitals. */
export const KEYS = {
  int: (n) => n * 3 - 4,
  big: (n) => 2n ** 53n + BigInt(n),
  text: (n) => `k${n}'`,
  looseText: (n) => `key${n}`,
  time: (n) => new Date(Date.UTC(2030, 0, 1, 0, 0, 0, n)),
};

export const PROVIDERS = ['postgresql', 'sqlite', 'mysql'];
export const ENUM = 'enum Size {\n  SMALL @map("LARGE")\n  MEDIUM\n  LARGE @map("x l")\n';
