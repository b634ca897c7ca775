// Relations that are asked for row by row, because no lookahead has them. They are read in batches.
import type { Relation } from '../../../schema/src/model.js';
import type { ReadQuery } from '../query/read-query.js';
import type { Row } from '../query/row.js';
import { batched } from '../request/batch.js';
import { questionOf, snapshotOf } from '../request/snapshots.js';
import { permittedQuery } from './authorize.js';
import type { Call } from './call.js';

/** A list, a row or null. */
export async function loadRelated(
  call: Call,
  relation: Relation,
  parent: Row,
  query: ReadQuery,
): Promise<unknown> {
  // Before the batch, since the guards may have run for this row and not for the next.
  await call.authorizer.relation(relation, 'select');
  if (call.authorizer.guardsEachParent(relation)) await call.authorizer.parent(relation, parent);
  return load<unknown>(call, questionOf('rows', relation, query), parent, async (parents) => {
    const permitted = await permittedQuery(call, relation.target, query);
    const pages = await call.backend.findRelated(relation, parents, permitted);
    return relation.list ? pages : pages.map(([row]) => row ?? null);
  });
}

export function loadCount(
  call: Call,
  relation: Relation,
  parent: Row,
  query: ReadQuery,
): Promise<number> {
  return loadForParent(call, 'count', relation, parent, query, async (parents) => {
    const { where } = await permittedQuery(call, relation.target, query);
    return call.backend.countRelated(relation, parents, where);
  });
}

/** For a field that shows a relation under another name: the relation's guards hold, for each parent. */
export function loadForParent<T>(
  call: Call,
  kind: string,
  relation: Relation,
  parent: Row,
  query: object,
  fetch: (parents: Row[]) => Promise<T[]>,
): Promise<T> {
  const { authorizer } = call;
  return load(call, questionOf(kind, relation, query), parent, async (parents) => {
    await authorizer.relation(relation, 'select');
    if (!authorizer.guardsEachParent(relation)) return fetch(parents);
    const verdicts = await Promise.allSettled(
      parents.map(async (row) => authorizer.parent(relation, row)),
    );
    const permitted = parents.filter((_, index) => verdicts[index]!.status === 'fulfilled');
    const values = permitted.length > 0 ? await fetch(permitted) : [];
    let next = 0;
    return verdicts.map((verdict) =>
      verdict.status === 'fulfilled' ? values[next++]! : asError(verdict.reason),
    );
  });
}

/** A batch tells a refusal from a value by its class. */
function asError(reason: unknown): Error {
  return reason instanceof Error ? reason : new Error('A guard failed.', { cause: reason });
}

async function load<T>(
  { caller, backend }: Call,
  question: string,
  parent: Row,
  fetch: (parents: Row[]) => Promise<(T | Error)[]>,
): Promise<T> {
  const earlier = snapshotOf(parent);
  return earlier?.has(question)
    ? (earlier.get(question) as T)
    : batched(caller, backend.client, question, parent, fetch);
}
