import { delegateOf, type Client } from '../execution/prisma-client.js';
import { narrow } from '../metadata/filters.js';
import type { Relation } from '../metadata/model.js';
import type { Fields } from '../metadata/row.js';
import { completeParents } from './complete-parents.js';
import { parentColumns, relatedTo } from './fetch-related.js';
import { distinctKeys, flags, inChunks, keyOf, matchKeys } from './keys.js';

/** For each parent, how many related rows match. The database does the counting. */
export async function fetchCounts(
  client: Client,
  relation: Relation,
  given: Fields[],
  where: Fields | undefined,
): Promise<number[]> {
  const { name, source, target, join } = relation;
  const columns = parentColumns(relation);
  const parents = await completeParents(client, relation, given, columns);

  const rows = await inChunks(
    source,
    distinctKeys(parents, columns),
    columns,
    { where },
    (chunk) =>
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
          }),
  );
  const counts = new Map(
    rows.map((row) => [
      keyOf(row, join?.remote ?? columns),
      (row._count as Fields)[join ? '_all' : name] as number,
    ]),
  );
  return parents.map((parent) => counts.get(keyOf(parent, columns)) ?? 0);
}
