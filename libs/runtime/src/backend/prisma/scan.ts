// Prisma applies `distinct`, and some cursors, in memory, and reads every matching row for that.
// This reads their keys alone, and only so many.
import type { Column, Model } from '../../../../schema/src/model.js';
import { narrow } from '../../query/filter.js';
import { groupByKey, keyOf, matchKeys } from '../../query/keys.js';
import { cursorMustMatch } from '../../query/ordering.js';
import type { ReadQuery } from '../../query/read-query.js';
import { RequestError } from '../../query/request-error.js';
import type { Omissions, Row } from '../../query/row.js';
import { omitOthers } from '../../query/selection.js';
import { inChunks } from '../chunks.js';
import type { Client } from '../client.js';
import { cutPage } from './cut-page.js';
import { findRows } from './keys-read.js';

export const MAX_SCANNED = 100_000;
const FIRST_SCAN = 1000;

export function needsScan(model: Model, { distinct, cursor, orderBy }: ReadQuery): boolean {
  return distinct !== undefined || (cursor !== undefined && cursorMustMatch(model, orderBy));
}

/** The columns that `cutPage` looks at. */
export function scannedColumns(model: Model, { distinct = [], cursor = {} }: ReadQuery): Column[] {
  const named = model.keys.filter(({ name }) => Object.hasOwn(cursor, name));
  return [
    ...distinct.map((name) => model.column(name)),
    ...named.flatMap(({ columns }) => columns),
  ];
}

/** The first rows in the direction of reading, of which `cutPage` can make the page. */
export function unpaged(model: Model, query: ReadQuery, size: number): ReadQuery {
  const { where, orderBy, cursor, take = 1 } = query;
  return {
    ...(where && { where }),
    ...(orderBy && { orderBy }),
    ...(cursor && !cursorMustMatch(model, orderBy) && { cursor }),
    ...(size < Infinity ? { take: take < 0 ? -size : size } : {}),
  };
}

export function scanTooLong({ graphqlName }: Model, cause: string): RequestError {
  return new RequestError(
    'QUERY_TOO_COMPLEX',
    `${cause} would have to look through more than ${MAX_SCANNED} rows of ${graphqlName} in memory, since reads are not compiled. Narrow the filter.`,
    { maximum: MAX_SCANNED },
  );
}

export async function findByScan(
  client: Client,
  model: Model,
  query: ReadQuery,
  omit: Omissions | undefined,
): Promise<Row[]> {
  const { take = Infinity, skip = 0, distinct } = query;
  const { identity } = model;
  const needed = scannedColumns(model, query);
  const firstSize = 2 * (Math.abs(take) + skip) + FIRST_SCAN;
  if (firstSize < MAX_SCANNED / 10) {
    const rows = await findRows(client, model, unpaged(model, query, firstSize), omit, needed);
    const page = cutPage(model, rows, query);
    if (rows.length < firstSize || page.length === Math.abs(take)) return page;
  }

  const few = identity.length > 0 ? omitOthers(model, new Set()) : omit;
  const keys = await findRows(client, model, unpaged(model, query, MAX_SCANNED + 1), few, [
    ...identity,
    ...needed,
  ]);
  const page = cutPage(model, keys, query);
  if (keys.length > MAX_SCANNED && page.length < Math.abs(take))
    throw scanTooLong(model, distinct ? 'distinct' : 'This cursor');
  if (identity.length === 0) return page;
  const rows = await inChunks(model, page, identity, query, (chunk) =>
    findRows(
      client,
      model,
      { where: narrow(query.where, matchKeys(chunk, identity, identity)) },
      omit,
      identity,
    ),
  );
  const byKey = groupByKey(rows, identity);
  return page.flatMap((row) => byKey.get(keyOf(row, identity)) ?? []);
}
