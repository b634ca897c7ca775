// Reads a range of rows, in as many calls as the service's way of paging takes.
import { DataProviderError } from '../../src/data-provider/errors.js';
import type { Values } from '../../src/data-provider/methods.js';
import type { Paging, Path } from '../../src/sources/binding.js';
import { withValue } from '../../src/sources/paths.js';
import { t } from '../i18n/translate.js';

export interface Batch {
  rows: unknown[];
  total?: number;
  nextCursor?: unknown;
}

export interface Range {
  skip: number;
  take: number;
}

export interface Reader {
  /** `args` say which page. */
  read(args: Values): Promise<Batch>;
  idOf(row: unknown): unknown;
  /** The total, where that takes a call of its own. */
  counted?: Promise<number | undefined>;
}

export type Found = Pick<Batch, 'rows' | 'total'> & { hasMore: boolean };

const put = (args: Values, path: Path | undefined, value: unknown): Values =>
  path && value !== undefined ? withValue(args, path, value) : args;

/** A short page is not taken for the last, since a service may give fewer rows than it was asked for. */
export async function readRange(
  paging: Paging,
  reader: Reader,
  range: Range,
  pageSize?: number,
): Promise<Found> {
  const { offset, page, cursor, limit, firstPage, maxLimit } = paging;
  const { skip, take } = range;
  // With no argument for it, the size of a page is the service's, and its first page shows it.
  const size = pageSize ?? (limit ? Math.min(take, maxLimit) : undefined);
  let index = page && size ? Math.floor(skip / size) : 0;
  const start = offset ? skip : page && size ? index * size : 0;
  const rows: unknown[] = [];
  let last: Batch | undefined;
  let total: number | undefined;
  for (;;) {
    const end = start + rows.length;
    // With no total, one row more shows whether there is another page.
    const missing = skip + take + (total === undefined ? 1 : 0) - end;
    if (missing <= 0 || (total !== undefined && end >= total)) break;
    let args = put({}, limit, page ? size : Math.min(missing, maxLimit));
    args = put(put(put(args, offset, end), page, firstPage + index++), cursor, last?.nextCursor);
    const batch = await reader.read(args).catch((error: DataProviderError): Batch => {
      if (error.status === 404 && last) return { rows: [] };
      throw error;
    });
    total ??= batch.total ?? (await reader.counted);
    if (batch.rows.length === 0) break;
    const firstId = reader.idOf(batch.rows[0]);
    if (firstId !== undefined && last && firstId === reader.idOf(last.rows[0]))
      throw new DataProviderError(t('The service gave the same page twice.'), 502);
    const real =
      page &&
      !pageSize &&
      realSize(size, last, batch, total !== undefined && end + batch.rows.length < total);
    if (real && start > 0) return readRange(paging, reader, range, real);
    for (const row of batch.rows) rows.push(row);
    last = batch;
    if (!(offset ?? page) && (!cursor || batch.nextCursor == null || batch.nextCursor === ''))
      break;
  }
  const hasMore = (total ?? start + rows.length) > skip + take;
  return { rows: rows.slice(skip - start, skip - start + take), total, hasMore };
}

/** The size of the service's pages, where that turns out not to be the one that was asked for. */
function realSize(
  size: number | undefined,
  last: Batch | undefined,
  { rows }: Batch,
  isFollowed: boolean,
): number | undefined {
  if (size === undefined) return undefined;
  if (last && last.rows.length < size) return last.rows.length;
  return rows.length > size || (rows.length < size && isFollowed) ? rows.length : undefined;
}
