import type { ReadQuery } from '../../query/read-query.js';
import type { Row } from '../../query/row.js';
import { MAX_ITEMS } from './dialects/dialect.js';
import type { Tuple } from './statement.js';

/** Undoes what `jsonRow` does to a long row. */
export function tuplesOf(list: unknown, length: number): Tuple[] {
  const tuples = list as Tuple[];
  return length > MAX_ITEMS ? tuples.map((tuple) => tuple.flat()) : tuples;
}

/** A page that was read from its end is turned round. */
export function inOrder(rows: Row[], { take = 1 }: ReadQuery): Row[] {
  return take < 0 ? rows.reverse() : rows;
}

/** The page of each group, from tuples that are in the order of reading. */
export function byGroup(
  tuples: Tuple[],
  group: number,
  read: (tuple: Tuple) => Row,
  query: ReadQuery,
): Map<unknown, Row[]> {
  const pages = new Map<unknown, Row[]>();
  for (const tuple of tuples) {
    const [number, row] = [Number(tuple[group]), read(tuple)];
    if (!pages.get(number)?.push(row)) pages.set(number, [row]);
  }
  for (const rows of pages.values()) inOrder(rows, query);
  return pages;
}
