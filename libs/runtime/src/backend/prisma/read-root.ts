import type { Key } from '../../../../schema/src/model.js';
import { matchAll, narrow } from '../../query/filter.js';
import type { ReadQuery } from '../../query/read-query.js';
import { notFound } from '../../query/request-error.js';
import { returnsRows } from '../../query/request.js';
import { withoutPruning } from '../../query/row.js';
import type { Read } from '../backend.js';
import { delegateOf } from '../client.js';
import { isExtended } from '../extensions.js';
import { keepingLinks } from '../omitted-keys.js';
import { withPositions } from './fetch-related.js';
import { findPage } from './find-page.js';
import { withKeysRead } from './keys-read.js';
import { toPrismaQuery, type Source } from './prisma-query.js';
import { needsScan } from './scan.js';
import { hasSpellings } from './spellings.js';

/** The rows or the figures of a root read, without their relations. */
export async function readRoot(source: Source, read: Read): Promise<unknown> {
  const { model, operation, aggregates, lookahead, isAlone } = read;
  const { client } = source;
  const query = await toPrismaQuery(source, model, read.args, aggregates);
  const method = operation === 'findOne' ? 'findUnique' : operation;
  const delegate = delegateOf(client, model);
  if (!returnsRows(operation)) return delegate[method]({ ...query, ...aggregates });

  // An extension that filters single rows often does it afterwards, by a column that it expects to find.
  const pruned = lookahead && keepingLinks(lookahead.selection);
  const omit =
    method !== 'findMany' && isExtended(client, model, method) ? withoutPruning(pruned) : pruned;
  if (method === 'findMany') {
    const rows = await findPage(client, model, query, omit);
    return query.keyset ? withPositions(source, model, query, rows) : rows;
  }
  if (needsScan(model, query)) {
    const [row = null] = await findPage(client, model, { ...query, take: query.take ?? 1 }, omit);
    if (!row && method === 'findFirstOrThrow') throw notFound(model);
    return row;
  }

  const find = (args: ReadQuery): Promise<unknown> =>
    withKeysRead<unknown>(client, model, omit, [], (more) =>
      delegate[method]({ ...args, ...more }),
    );
  // Prisma gathers look-ups that run together, and then matches their keys by spelling. An AND keeps one apart.
  const mayBeGathered = method.startsWith('findUnique') && !isAlone && !query.where!.AND;
  const isText = ({ name, columns }: Key): boolean =>
    Object.hasOwn(query.where!, name) && columns.some(hasSpellings);
  if (!mayBeGathered || !model.keys.some(isText)) return find(query);
  const apart = (): Promise<unknown> => find({ where: narrow(query.where, matchAll(model)) });
  return method === 'findUnique' ? ((await find(query)) ?? apart()) : apart();
}
