import type { Relation } from '../../../../schema/src/model.js';
import { narrow, type Filter } from '../../query/filter.js';
import {
  distinctKeys,
  flags,
  keyOf,
  matchKeys,
  parentColumns,
  relatedTo,
} from '../../query/keys.js';
import type { Row } from '../../query/row.js';
import { inChunks } from '../chunks.js';
import { delegateOf, isExtended, type Client } from '../client.js';
import { completeParents } from './complete-parents.js';

/** For each parent, how many related rows match. The database does the counting. */
export async function fetchCounts(
  client: Client,
  relation: Relation,
  given: Row[],
  where: Filter | undefined,
): Promise<number[]> {
  const columns = parentColumns(relation);
  const parents = await completeParents(client, relation, given, columns);
  const count = relation.join
    ? countByKey
    : isExtended(client, relation.target)
      ? countEach
      : countThroughParents;

  const rows = await inChunks(
    relation.source,
    distinctKeys(parents, columns),
    columns,
    { where },
    (chunk) => count(client, relation, chunk, where),
  );
  const counts = new Map(
    rows.map((row) => [
      keyOf(row, relation.join?.remote ?? columns),
      Object.values(row._count as Row)[0] as number,
    ]),
  );
  return parents.map((parent) => counts.get(keyOf(parent, columns)) ?? 0);
}

/** Gives rows with the key and a `_count` that holds one number. */
type Count = (
  client: Client,
  relation: Relation,
  parents: Row[],
  where: Filter | undefined,
) => Promise<Row[]>;

const countByKey: Count = (client, relation, parents, where) =>
  delegateOf(client, relation.target).groupBy({
    by: relation.join!.remote.map(({ name }) => name),
    where: narrow(where, relatedTo(relation, parents)),
    _count: { _all: true },
  });

const countThroughParents: Count = (client, { name, source }, parents, where) =>
  delegateOf(client, source).findMany({
    where: matchKeys(parents, source.identity, source.identity),
    select: {
      ...flags(source.identity, true),
      _count: { select: { [name]: where ? { where } : true } },
    },
  });

/** An extension does not see a nested count, and no call on the model itself can group by a many-to-many. */
const countEach: Count = async (client, relation, parents, where) => {
  const rows: Row[] = [];
  for (const parent of parents) {
    const total = await delegateOf(client, relation.target).count({
      where: narrow(where, relatedTo(relation, [parent])),
    });
    rows.push({ ...parent, _count: { total } });
  }
  return rows;
};
