// What is sent to the release, and what it must answer. The data is made up.

const READINGS = [
  {
    id: 1,
    remark: 'mist "über" the 🌲',
    count: -7,
    ratio: 0.1,
    done: true,
    at: '2024-02-29T10:00:00.123Z',
    big: '9007199254740993',
    price: '1234.5678',
    blob: 'AP/+gA==',
    raw: { gusts: [1, 'two', null], at: '2024-01-01T00:00:00.000Z' },
    sky: 'FOG',
  },
  {
    id: 2,
    remark: '',
    count: 0,
    ratio: -1.5e-7,
    done: false,
    at: '1969-12-31T23:59:59.999Z',
    big: '-9223372036854775808',
    price: '-0.00000001',
    blob: '',
    raw: 'text',
    sky: 'CLEAR',
  },
  {
    id: 3,
    remark: null,
    count: null,
    ratio: null,
    done: null,
    at: null,
    big: null,
    price: null,
    blob: null,
    raw: null,
    sky: null,
  },
  {
    id: 4,
    remark: 'drizzle',
    count: 2147483647,
    ratio: 5.97e24,
    done: true,
    at: '2024-02-29T10:00:00.122Z',
    big: '9007199254740992',
    price: '20',
    blob: 'AQ==',
    raw: [false],
    sky: 'RAIN',
  },
];
const READING = Object.keys(READINGS[0]).join(' ');
const column = (name) => [READINGS[0][name], READINGS[1][name]];
const SERIES = {
  id: 1,
  texts: column('remark'),
  counts: column('count'),
  ratios: column('ratio'),
  dones: column('done'),
  ats: column('at'),
  bigs: column('big'),
  prices: column('price'),
  blobs: column('blob'),
  raws: column('raw'),
  skies: column('sky'),
};
const LISTS = Object.keys(SERIES).join(' ');

/** For rows.prisma. */
export const rows = {
  write: [
    `mutation ($data: [ReadingCreateManyInput!]!) {
      createManyReading(data: $data) { count }
      north: createMast(data: { name: "north", readings: { connect: [{ id: 2 }, { id: 4 }] } }) { id }
      east: createMast(data: { name: "east", readings: { connect: { id: 1 } }, views: { connect: [{ id: 2 }, { id: 3 }] } }) { id }
      createManyCheck(data: [{ readingId: 1, initials: "zo" }, { readingId: 1, initials: "ab" }, { readingId: 4, initials: "ab" }]) { count }
    }`,
    { data: READINGS },
  ],
  read: `{
    readings(orderBy: { id: asc }) { ${READING} }
    masts(orderBy: { id: asc }) { name readings(orderBy: { id: asc }) { id } views(orderBy: { id: asc }) { id } }
    checks(orderBy: [{ readingId: asc }, { initials: asc }]) { initials reading { id } }
    countReading(where: { at: { equals: "${READINGS[0].at}" }, big: { equals: "${READINGS[0].big}" }, sky: { equals: FOG } })
  }`,
  answer: {
    readings: READINGS,
    masts: [
      { name: 'north', readings: [{ id: 2 }, { id: 4 }], views: [] },
      { name: 'east', readings: [{ id: 1 }], views: [{ id: 2 }, { id: 3 }] },
    ],
    checks: [
      { initials: 'ab', reading: { id: 1 } },
      { initials: 'zo', reading: { id: 1 } },
      { initials: 'ab', reading: { id: 4 } },
    ],
    countReading: 1,
  },
};

/** For data.json. The changes tell the database's rows from those of the file. */
export const data = {
  write: [
    `mutation {
      updateHive(where: { id: 2 }, data: { kilos: { set: 12.25 } }) { id }
      createHive(data: { code: "new", calm: false, keeper: { connect: { id: "k-1" } } }) { id }
      deleteHive(where: { id: 3 }) { id }
    }`,
  ],
  read: `{
    hives(orderBy: { id: asc }) { id code bees kilos calm seen_at frames keeper { id fullName } }
    countHive(where: { seen_at: { equals: "2024-02-29T10:00:00.123Z" } })
  }`,
  answer: {
    hives: [
      {
        id: 1,
        code: '007',
        bees: '9007199254740993',
        kilos: 31.5,
        calm: true,
        seen_at: '2024-02-29T10:00:00.123Z',
        frames: [{ brood: 4 }, null],
        keeper: { id: 'k-1', fullName: "Zoë O'Hare" },
      },
      {
        id: 2,
        code: '',
        bees: '-1',
        kilos: 12.25,
        calm: false,
        seen_at: null,
        frames: null,
        keeper: { id: 'k-2', fullName: 'Ravi' },
      },
      {
        id: 4,
        code: 'new',
        bees: null,
        kilos: null,
        calm: false,
        seen_at: null,
        frames: null,
        keeper: { id: 'k-1', fullName: "Zoë O'Hare" },
      },
    ],
    countHive: 1,
  },
};

const readingsBy = (orderBy) => ({ field: 'readingsConnection', orderBy, key: 'id' });

/** Connections over `rows`. Json, Bytes and lists cannot order one. */
export const connections = [
  ...['remark', 'count', 'ratio', 'done', 'at', 'big', 'price', 'sky'].map((name) =>
    readingsBy(`{ ${name}: asc }`),
  ),
  readingsBy('[]'),
  readingsBy('[{ done: desc, _nulls: last }, { at: desc }]'),
  readingsBy('{ mast: { name: desc } }'),
  { field: 'checksConnection', orderBy: '[]', key: 'readingId initials' },
];

/** Mutations, in order, on empty tables, each with the rows that its subscription gets. */
export const events = [
  {
    write: [
      'mutation ($data: [ReadingCreateManyInput!]!) { createManyReading(data: $data) { count } }',
      { data: READINGS },
    ],
    subscription: `subscription { readingCreated { ${READING} } }`,
    rows: READINGS,
  },
  {
    write: [
      'mutation { updateReading(where: { id: 1 }, data: { count: { increment: 10 } }) { id } }',
    ],
    subscription: `subscription { readingUpdated { ${READING} } }`,
    rows: [{ ...READINGS[0], count: 3 }],
  },
  {
    write: ['mutation { deleteReading(where: { id: 2 }) { id } }'],
    subscription: `subscription { readingDeleted { ${READING} } }`,
    rows: [READINGS[1]],
  },
  {
    write: [
      'mutation ($data: SeriesCreateInput!) { createSeries(data: $data) { id } }',
      { data: SERIES },
    ],
    subscription: `subscription { seriesCreated { ${LISTS} } }`,
    rows: [SERIES],
  },
];
