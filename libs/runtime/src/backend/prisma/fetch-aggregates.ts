import type { Relation } from '../../../../schema/src/model.js';
import { emptyAggregates, type Aggregates } from '../../query/aggregates.js';
import { narrow } from '../../query/filter.js';
import { distinctKeys, keyOf, parentColumns, relatedTo } from '../../query/keys.js';
import type { ReadQuery } from '../../query/read-query.js';
import type { Row } from '../../query/row.js';
import { inChunks } from '../chunks.js';
import { delegateOf } from '../client.js';
import { toPrismaQuery, type Source } from './prisma-query.js';
import { areAmong } from './spellings.js';

/** For each parent, the aggregates of its related rows. Prisma cannot group by a many-to-many, so there each parent is a call. */
export async function fetchAggregates(
  source: Source,
  relation: Relation,
  parents: Row[],
  query: ReadQuery,
  aggregates: Aggregates,
): Promise<Row[]> {
  const { target, join } = relation;
  const { where } = await toPrismaQuery(source, target, query, aggregates);
  const columns = parentColumns(relation);
  const keys = distinctKeys(parents, columns);
  const delegate = delegateOf(source.client, target);
  const among = (some: Row[]): object => ({
    where: narrow(where, relatedTo(relation, some)),
    ...aggregates,
  });

  const by = join?.remote.map(({ name }) => name);
  const groups = by
    ? await inChunks(target, keys, columns, { where }, (some) =>
        delegate.groupBy({ by, ...among(some) }),
      )
    : [];
  const found = new Map(groups.map((group) => [keyOf(group, join!.remote), group]));
  if (!by || !areAmong(found.keys(), keys, columns))
    for (const key of keys) found.set(keyOf(key, columns), await delegate.aggregate(among([key])));
  return parents.map((parent) => found.get(keyOf(parent, columns)) ?? emptyAggregates(aggregates));
}
