// A relation's road to the database: its arguments, the guards that they meet, the policies, the read.
import { relationQuery, type ReadQuery } from '../arguments/read-arguments.js';
import { translateWhere } from '../arguments/where.js';
import { notFound } from '../errors/request-error.js';
import { admit, type Call } from '../execution/call.js';
import type { Relation } from '../metadata/model.js';
import type { Fields } from '../metadata/row.js';
import { restrictRead } from '../policies/restrict.js';
import { fetchCounts } from './fetch-counts.js';
import { fetchRelated } from './fetch-related.js';

/** For each parent, the field's value: a list, a row, null, or the error that GraphQL is to report. */
export async function readRelated(
  call: Call,
  relation: Relation,
  parents: Fields[],
  unneeded?: Fields,
): Promise<unknown[]> {
  const admitted = await admit(call, (t) => relationQuery(t, relation, call.args));
  const query = await restrictRead(call, relation.target, ...admitted);
  const pages = await fetchRelated(call.client, relation, parents, query, unneeded);
  return relation.list
    ? pages
    : pages.map(([row]) => row ?? (relation.nullable ? null : notFound(relation.target)));
}

export async function readCounts(
  call: Call,
  relation: Relation,
  parents: Fields[],
): Promise<number[]> {
  const admitted = await admit(call, (t): ReadQuery => {
    t.relations.add(relation);
    const { where } = call.args;
    return where == null ? {} : { where: translateWhere(t, relation.target, where, 'where') };
  });
  const { where } = await restrictRead(call, relation.target, ...admitted);
  return fetchCounts(call.client, relation, parents, where);
}
