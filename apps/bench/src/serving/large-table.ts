// A table too large for the heap, and reads of it whose answers follow from how it is filled.
import type { Engine } from './databases/engine.js';

/** The tracks are dealt out to these in turn. One more genre has none. */
const GENRES = 20;
const COMPOSERS = 1000;
const NAME_LENGTH = 200;
const PAGE = 20;
/** About as far as the default limit on cost lets a request skip. */
const DEEPEST_SKIP = 240_000;

export interface LargeRead {
  label: string;
  /** One root field. */
  field: string;
  expected: unknown;
}

/** The answers below count on whole rounds of composers, and on a page of each in half of the table. */
export function isLargeSize(rows: number): boolean {
  return rows % (2 * COMPOSERS) === 0 && rows >= 2 * PAGE * COMPOSERS;
}

export function insertLarge(engine: Engine, rows: number): string[] {
  const composer = `CASE WHEN n % 4 <> 0 THEN ${engine.padded(`n % ${COMPOSERS}`, 4)} END`;
  return [
    `INSERT INTO genre (id, name) SELECT n, ${engine.padded('n', 2)} FROM ${engine.series(GENRES + 1)}`,
    `INSERT INTO track (id, name, composer, milliseconds, genre_id)
      SELECT n, ${engine.padded('n', NAME_LENGTH)}, ${composer}, n, 1 + (n - 1) % ${GENRES}
      FROM ${engine.series(rows)}`,
  ];
}

function tracks(first: number, length = PAGE, step = 1): object[] {
  return Array.from({ length }, (_, index) => first + index * step).map((id) => ({
    id,
    name: String(id).padStart(NAME_LENGTH, '0'),
  }));
}

function eachGenre(make: (id: number) => object): object[] {
  return Array.from({ length: GENRES }, (_, index) => make(index + 1));
}

export function largeReads(rows: number): LargeRead[] {
  const skip = Math.min(DEEPEST_SKIP, rows / 2);
  const middle = rows / 2 + 501;
  const each = rows / GENRES;
  return [
    { label: 'A flat page', field: `tracks(take: ${PAGE}) { id name }`, expected: tracks(1) },
    {
      label: `A page after a skip of ${skip}`,
      field: `tracks(skip: ${skip}, take: ${PAGE}) { id name }`,
      expected: tracks(skip + 1),
    },
    {
      label: 'distinct, of few values',
      field: `tracks(distinct: [genreId], take: ${GENRES + 1}) { id name }`,
      expected: tracks(1, GENRES),
    },
    {
      label: 'distinct, of all different values',
      field: `tracks(distinct: [name], orderBy: { milliseconds: desc }, take: ${PAGE}) { id name }`,
      expected: tracks(rows, PAGE, -1),
    },
    {
      label: 'A cursor under a nullable sort column',
      field: `tracks(cursor: { id: ${middle} }, orderBy: [{ composer: asc }, { id: asc }], take: ${PAGE}) { id name }`,
      expected: tracks(middle, PAGE, COMPOSERS),
    },
    {
      label: 'A connection with its total',
      field: `tracksConnection(first: ${PAGE}) { totalCount pageInfo { hasNextPage } nodes { id name } }`,
      expected: { totalCount: rows, pageInfo: { hasNextPage: true }, nodes: tracks(1) },
    },
    {
      label: 'A count',
      field: 'countTrack(where: { composer: { equals: null } })',
      expected: rows / 4,
    },
    {
      label: 'A groupBy',
      field: `groupByTrack(by: [genreId], take: ${GENRES + 1}) { genreId _count { _all } _max { milliseconds } }`,
      expected: eachGenre((id) => ({
        genreId: id,
        _count: { _all: each },
        _max: { milliseconds: rows - GENRES + id },
      })),
    },
    {
      label: 'Pages under crowded parents and an empty one',
      field: `genres(take: ${GENRES + 1}) { id tracks(take: 2) { id name } }`,
      expected: [
        ...eachGenre((id) => ({ id, tracks: tracks(id, 2, GENRES) })),
        { id: GENRES + 1, tracks: [] },
      ],
    },
  ];
}
