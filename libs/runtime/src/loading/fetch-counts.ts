import type { Relation } from '../../../schema/src/model.js';
import type { PlainObject } from '../../../schema/src/objects.js';
import { delegateOf, isExtended, type Client } from '../execution/prisma-client.js';
import { narrow } from '../metadata/filters.js';
import { completeParents } from './complete-parents.js';
import { parentColumns, relatedTo } from './fetch-related.js';
import { distinctKeys, flags, inChunks, keyOf, matchKeys } from './keys.js';

/** For each parent, how many related rows match. The database does the counting. */
export async function fetchCounts(
  client: Client,
  relation: Relation,
  given: PlainObject[],
  where: PlainObject | undefined,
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
      Object.values(row._count as PlainObject)[0] as number,
    ]),
  );
  return parents.map((parent) => counts.get(keyOf(parent, columns)) ?? 0);
}

/** Gives rows with the key and a `_count` that holds one number. */
type Count = (
  client: Client,
  relation: Relation,
  parents: PlainObject[],
  where: PlainObject | undefined,
) => Promise<PlainObject[]>;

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
  const rows: PlainObject[] = [];
  for (const parent of parents) {
    const total = await delegateOf(client, relation.target).count({
      where: narrow(where, relatedTo(relation, [parent])),
    });
    rows.push({ ...parent, _count: { total } });
  }
  return rows;
};
