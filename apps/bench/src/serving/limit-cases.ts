// Requests at the default limits. Each is the most awkward form that we know of its kind.

export interface LimitCase {
  option: string;
  label: string;
  /** With 0 it is just within the limit, and with 1 just past it. */
  request: (extra: number) => { query: string; variables?: object };
}

const times = <T>(count: number, make: (index: number) => T): T[] =>
  Array.from({ length: count }, (_, index) => make(index + 1));
const text = (count: number, make: (index: number) => string): string =>
  times(count, make).join(' ');
const nested = (depth: number, open: string, inner: string, close: string): string =>
  open.repeat(depth) + inner + close.repeat(depth);

const TRACKS = 'query ($where: TrackWhereInput) { tracks(where: $where) { id } }';

const newTrack = (index: number): object => ({
  name: `New track ${index}`,
  composer: 'Nobody',
  milliseconds: index,
  bytes: index,
  unitPrice: '0.99',
  albumId: 1,
  genreId: 1,
});

export const LIMIT_CASES: LimitCase[] = [
  {
    option: 'maxComplexity',
    label: '1,000 rows with lists of 125',
    request: (extra) => ({
      query: `{ tracks(take: 1000) { genre { tracks(take: ${125 + extra}) { id name } } } }`,
    }),
  },
  {
    option: 'maxTake',
    label: 'a page',
    request: (extra) => ({ query: `{ tracks(take: ${1000 + extra}) { id name composer } }` }),
  },
  {
    option: 'maxDepth',
    label: 'a chain of relations',
    request: (extra) => ({
      query: `{ employees { ${nested(10 + extra, 'manager { ', 'id', ' }')} } }`,
    }),
  },
  {
    option: 'maxInputDepth',
    label: 'a filter through relations',
    request: (extra) => ({
      query: `{ employees(where: ${nested(15, '{ manager: { is: ', nested(extra, '{ NOT: ', '{ id: { gt: 0 } }', ' }'), ' } }')}) { id } }`,
    }),
  },
  {
    option: 'maxListLength',
    label: 'an in',
    request: (extra) => ({
      query: TRACKS,
      variables: { where: { id: { in: times(10_000 + extra, (id) => id) } } },
    }),
  },
  {
    option: 'maxBulkRows',
    label: 'a createMany of 7 columns',
    request: (extra) => ({
      query:
        'mutation ($data: [TrackCreateManyInput!]!) { createManyTrack(data: $data) { count } }',
      variables: { data: times(5000 + extra, newTrack) },
    }),
  },
  {
    option: 'maxInputValues',
    label: 'one in, under 20 aliases',
    request: (extra) => ({
      query: `query ($ids: [Int!]) { ${text(20, (n) => `a${n}: countTrack(where: { id: { in: $ids } })`)} }`,
      variables: { ids: times(9997 + extra, (id) => id) },
    }),
  },
  {
    option: 'maxInputValues',
    label: 'one list of rows, in 5 createMany',
    request: (extra) => ({
      query: `mutation ($data: [TrackCreateManyInput!]!) { ${text(5, (n) => `a${n}: createManyTrack(data: $data) { count }`)} }`,
      variables: { data: times(4999 + extra, newTrack) },
    }),
  },
  {
    option: 'maxInputValues',
    label: 'one long text, in 200 rows',
    request: (extra) => ({
      query: `mutation ($name: String!) { createManyArtist(data: [${text(200, () => '{ name: $name }')}]) { count } }`,
      variables: { name: 'x'.repeat(99_700 + 100 * extra) },
    }),
  },
  {
    option: 'maxInputValues',
    label: 'a literal under 1,000 rows',
    request: (extra) => ({
      query: `{ tracks(take: 1000) { lines(where: { OR: [${text(332 + extra, (n) => `{ id: { equals: ${n} } }`)}] }) { id } } }`,
    }),
  },
  {
    option: 'maxConditions',
    label: 'one filter, 100 times in an OR',
    request: (extra) => ({
      query: `query ($where: TrackWhereInput!) { tracks(where: { OR: [${text(100, () => '$where')}] }) { id } }`,
      variables: { where: { OR: times(50 + extra, (id) => ({ id: { equals: id } })) } },
    }),
  },
  {
    option: 'maxConditions',
    label: 'an OR of relations',
    request: (extra) => ({
      query: TRACKS,
      variables: {
        where: { OR: times(40 + extra, (id) => ({ album: { is: { id: { equals: id } } } })) },
      },
    }),
  },
  {
    option: 'maxConditions',
    label: 'an AND of relations',
    request: (extra) => ({
      query: TRACKS,
      variables: {
        where: { AND: times(40 + extra, (id) => ({ lines: { some: { id: { gt: id } } } })) },
      },
    }),
  },
  {
    option: 'maxConditions',
    label: 'sort keys, with a cursor',
    request: (extra) => ({
      query: `{ tracks(cursor: { id: 5 }, orderBy: [${text(70 + extra, () => '{ name: asc }')}]) { id } }`,
    }),
  },
  {
    option: 'maxDocumentSize',
    label: 'literal rows',
    request: (extra) => ({
      query:
        `mutation { createManyArtist(data: [${text(5000, (n) => `{ name: "A ${n}" }`)}]) { count } }`.padEnd(
          100_000 + extra,
        ),
    }),
  },
  {
    option: 'maxAliases',
    label: 'lists',
    request: (extra) => ({
      query: `{ ${text(500 + extra, (n) => `a${n}: tracks(skip: ${n % 100}) { id name }`)} }`,
    }),
  },
  {
    option: 'maxRepeats',
    label: 'one column, in two selections',
    // A thousand in one selection are more than graphql-js 16.15 itself will compare.
    request: (extra) => ({
      query: `{ tracks { ${text(500 + extra, () => 'id')} album { ${text(500, () => 'id')} } } }`,
    }),
  },
];
