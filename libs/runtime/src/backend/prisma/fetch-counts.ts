import type { Relation } from '../../../../schema/src/model.js';
import { narrow, type Filter } from '../../query/filter.js';
import {
  distinctKeys,
  flags,
  keyOf,
  matchKeys,
  parentColumns,
  relatedTo,
  type KeyValue,
} from '../../query/keys.js';
import type { ReadQuery } from '../../query/read-query.js';
import type { Row } from '../../query/row.js';
import { inChunks } from '../chunks.js';
import { delegateOf, type Client } from '../client.js';
import { isExtended } from '../extensions.js';
import { toPrismaQuery, type Source } from './prisma-query.js';
import { areAmong } from './spellings.js';

/** For each parent, how many related rows match. The database does the counting. */
export async function fetchCounts(
  source: Source,
  relation: Relation,
  parents: Row[],
  query: ReadQuery,
): Promise<number[]> {
  const { where } = await toPrismaQuery(source, relation.target, query);
  const columns = parentColumns(relation);
  const counts = await countsByKey(source.client, relation, distinctKeys(parents, columns), where);
  return parents.map((parent) => counts.get(keyOf(parent, columns)) ?? 0);
}

export async function countsByKey(
  client: Client,
  relation: Relation,
  keys: Row[],
  where: Filter | undefined,
): Promise<Map<KeyValue, number>> {
  const { name, source, target, join } = relation;
  const columns = parentColumns(relation);
  const together = (chunk: Row[]): Promise<Row[]> =>
    join
      ? delegateOf(client, target).groupBy({
          by: join.remote.map((column) => column.name),
          where: narrow(where, relatedTo(relation, chunk)),
          _count: { _all: true },
        })
      : delegateOf(client, source).findMany({
          where: matchKeys(chunk, columns, columns),
          select: {
            ...flags(columns, true),
            _count: { select: { [name]: where ? { where } : true } },
          },
        });

  // An extension does not see a nested count, and no call on the model itself can group by a many-to-many.
  if (join ?? !isExtended(client, target)) {
    const rows = await inChunks(source, keys, columns, { where }, together);
    const counts = new Map(
      rows.map((row) => [
        keyOf(row, join?.remote ?? columns),
        Object.values(row._count as Row)[0] as number,
      ]),
    );
    if (areAmong(counts.keys(), keys, columns)) return counts;
  }
  const counts = new Map<KeyValue, number>();
  for (const key of keys) {
    const count = await delegateOf(client, target).count({
      where: narrow(where, relatedTo(relation, [key])),
    });
    counts.set(keyOf(key, columns), count);
  }
  return counts;
}
