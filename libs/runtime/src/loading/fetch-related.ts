// Reads one relation for many parents, in a number of statements that does not depend on how many.
// The rows come from a call on their own model, so a client extension that filters it applies.
import type { ReadQuery } from '../arguments/read-arguments.js';
import { delegateOf, type Client } from '../execution/prisma-client.js';
import { narrow } from '../metadata/filters.js';
import type { Column, Relation } from '../metadata/model.js';
import type { Fields } from '../metadata/row.js';
import { completeParents } from './complete-parents.js';
import { cutPage } from './cut-page.js';
import { distinctKeys, flags, groupByKey, inChunks, keyOf, matchKeys } from './keys.js';

/** Prisma reads backwards from a cursor only for a negative take. */
const ALL_BACKWARDS = -(2 ** 31 - 1);

/** The parent's columns that decide which rows it relates to. */
export function parentColumns(relation: Relation): Column[] {
  return relation.join?.local ?? relation.source.identity;
}

/** For each parent, its page of related rows. */
export async function fetchRelated(
  client: Client,
  relation: Relation,
  given: Fields[],
  query: ReadQuery,
): Promise<Fields[][]> {
  const columns = parentColumns(relation);
  const parents = await completeParents(client, relation, given, columns);
  const pages = await fetchPages(client, relation, distinctKeys(parents, columns), query);
  return parents.map((parent) => pages.get(keyOf(parent, columns)) ?? []);
}

async function fetchPages(
  client: Client,
  relation: Relation,
  parents: Fields[],
  query: ReadQuery,
): Promise<Map<string, Fields[]>> {
  const { join, target } = relation;
  const columns = parentColumns(relation);

  const read = (chunk: Fields[], args: ReadQuery): Promise<Fields[]> =>
    delegateOf(client, target).findMany({
      ...args,
      where: narrow(args.where, relatedTo(relation, chunk)),
      // The client's own `omit` must not take the columns that the rows are matched by.
      omit: flags(join?.remote ?? target.identity, false),
    });
  // For one parent, the database can cut the page.
  if (parents.length === 1)
    return new Map([[keyOf(parents[0]!, columns), await read(parents, query)]]);

  const { take = 1, skip: _skip, distinct: _distinct, ...unpaged } = query;
  const range = take < 0 && query.cursor ? { ...unpaged, take: ALL_BACKWARDS } : unpaged;
  const rows = await inChunks(target, parents, columns, query, async (chunk) => {
    const found = await read(chunk, range);
    return join ? found : pairWithParents(client, relation, chunk, found);
  });

  const groups = groupByKey(rows, join?.remote ?? columns);
  for (const [key, group] of groups) {
    const related = join ? group : group.map((pair) => pair._row as Fields);
    groups.set(key, cutPage(target, related, query));
  }
  return groups;
}

/** A filter on the relation's target. */
export function relatedTo(relation: Relation, parents: Fields[]): Fields {
  const { join, back, source } = relation;
  if (join) return matchKeys(parents, join.local, join.remote);
  return {
    [back.name]: {
      [back.list ? 'some' : 'is']: matchKeys(parents, source.identity, source.identity),
    },
  };
}

/** For many-to-many: each row once for each parent that it has, in the order of the rows. */
async function pairWithParents(
  client: Client,
  relation: Relation,
  parents: Fields[],
  rows: Fields[],
): Promise<Fields[]> {
  const { source, target } = relation;
  const links = await delegateOf(client, source).findMany({
    where: matchKeys(parents, source.identity, source.identity),
    select: {
      ...flags(source.identity, true),
      [relation.name]: { select: flags(target.identity, true) },
    },
  });
  const owners = new Map<string, Fields[]>();
  for (const parent of links) {
    for (const child of [parent[relation.name] ?? []].flat() as Fields[]) {
      const key = keyOf(child, target.identity);
      if (!owners.get(key)?.push(parent)) owners.set(key, [parent]);
    }
  }
  const pair = (parent: Fields, row: Fields): Fields => ({
    ...Object.fromEntries(source.identity.map(({ name }) => [name, parent[name]])),
    _row: row,
  });
  return rows.flatMap((row) =>
    (owners.get(keyOf(row, target.identity)) ?? []).map((parent) => pair(parent, row)),
  );
}
