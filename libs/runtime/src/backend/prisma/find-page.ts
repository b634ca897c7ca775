import type { Model } from '../../../../schema/src/model.js';
import { narrow, type Filter } from '../../query/filter.js';
import type { ReadQuery } from '../../query/read-query.js';
import type { Omissions, Row } from '../../query/row.js';
import type { Client } from '../client.js';
import { findRows } from './keys-read.js';
import { findByKeyset } from './keyset.js';
import { findByScan, needsScan } from './scan.js';

/** One page by Prisma's calls: of a whole table, or with `scope` of one parent. */
export function findPage(
  client: Client,
  model: Model,
  query: ReadQuery,
  omit: Omissions | undefined,
  scope?: Filter,
): Promise<Row[]> {
  const scoped = scope ? { ...query, where: narrow(query.where, scope) } : query;
  if (query.keyset) return findByKeyset(client, model, scoped, omit);
  return needsScan(model, query)
    ? findByScan(client, model, scoped, omit)
    : findRows(client, model, scoped, omit);
}
