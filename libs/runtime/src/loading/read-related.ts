// A relation's road to the database: its arguments, the guards that they meet, the policies, the read.
import type { Relation } from '../../../schema/src/model.js';
import type { PlainObject } from '../../../schema/src/objects.js';
import { filterQuery, relationQuery, type ReadQuery } from '../arguments/read-arguments.js';
import { notFound } from '../errors/request-error.js';
import { admit, type Call } from '../execution/call.js';
import { onCurrentData } from '../execution/prisma-client.js';
import { restrictRead } from '../policies/restrict.js';
import type { Crowding } from './crowding.js';
import { fetchCounts } from './fetch-counts.js';
import { fetchRelated } from './fetch-related.js';

/** For each parent, the field's value: a list, a row, null, or the error that GraphQL is to report. */
export async function readRelated(
  call: Call,
  relation: Relation,
  parents: PlainObject[],
  unneeded?: PlainObject,
  crowding?: Crowding,
): Promise<unknown[]> {
  const query = await permittedQuery(call, relation);
  const pages = await onCurrentData(call, (client) =>
    fetchRelated(client, relation, parents, query, unneeded, crowding),
  );
  return relation.list ? pages : pages.map(([row]) => row ?? missingRow(relation));
}

export async function permittedQuery(call: Call, relation: Relation): Promise<ReadQuery> {
  const admitted = await admit(call, (t) => relationQuery(t, relation, call.args));
  return restrictRead(call, relation.target, ...admitted);
}

/** The value of a to-one field whose row is absent or may not be read. */
export function missingRow({ nullable, target }: Relation): Error | null {
  return nullable ? null : notFound(target);
}

export function readCounts(
  call: Call,
  relation: Relation,
  parents: PlainObject[],
): Promise<unknown[]> {
  return forPermitted(call, relation, parents, async (permitted) => {
    const admitted = await admit(call, (t) => filterQuery(t, relation.target, call.args));
    const { where } = await restrictRead(call, relation.target, ...admitted);
    return onCurrentData(call, (client) => fetchCounts(client, relation, permitted, where));
  });
}

/** For a field that shows a relation under another name: the relation's guards hold, for each parent. */
export async function forPermitted(
  call: Call,
  relation: Relation,
  parents: PlainObject[],
  read: (permitted: PlainObject[]) => Promise<unknown[]>,
): Promise<unknown[]> {
  const refusals = await call.scope.endpoint.refusals(relation, parents, call.args, call.scope);
  if (!refusals) return read(parents);
  const permitted = parents.filter((_, index) => !refusals[index]);
  const values = permitted.length > 0 ? await read(permitted) : [];
  let next = 0;
  return refusals.map((refusal) => refusal ?? values[next++]);
}
