// Relations that are asked for row by row, because no lookahead has them. They are read in batches.
import type { Relation } from '../../../schema/src/model.js';
import { readRelated } from '../backend/reading.js';
import type { Aggregates } from '../query/aggregates.js';
import { Reach } from '../query/reach.js';
import type { ReadQuery } from '../query/read-query.js';
import type { Row } from '../query/row.js';
import { batched } from '../request/batch.js';
import { questionOf, snapshotOf } from '../request/snapshots.js';
import { authorizeReach, permittedQuery } from './authorize.js';
import type { Call } from './call.js';
import { restrictColumns } from './policies/restrict.js';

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
  const question = questionOf('rows', relation, query);
  if (snapshotOf(parent)?.has(question))
    return fromSnapshot(call, relation, parent, question, query);
  return batched<unknown>(call.caller, call.backend.client, question, parent, async (parents) => {
    const permitted = await permittedQuery(call, relation.target, query);
    const selection = await restrictColumns(call, { model: relation.target, relations: [] });
    return readRelated(call.backend, { relation, query: permitted, selection }, parents);
  });
}

export async function loadCount(
  call: Call,
  relation: Relation,
  parent: Row,
  query: ReadQuery,
): Promise<number> {
  const question = questionOf('count', relation, query);
  if (snapshotOf(parent)?.has(question)) {
    await call.authorizer.relation(relation, 'select');
    await call.authorizer.parent(relation, parent);
    return (await fromSnapshot(call, relation, parent, question, query)) as number;
  }
  return loadForParent(call, 'count', relation, parent, query, async (parents) => {
    const permitted = await permittedQuery(call, relation.target, query);
    return readRelated(call.backend, { relation, query: permitted }, parents) as Promise<number[]>;
  });
}

/** To guards, it is the relation and its model's `aggregate`. */
export function loadAggregates(
  call: Call,
  relation: Relation,
  parent: Row,
  query: ReadQuery,
  aggregates: Aggregates,
): Promise<unknown> {
  return loadForParent(
    call,
    'aggregates',
    relation,
    parent,
    [query, aggregates],
    async (parents) => {
      await call.authorizer.action(relation.target, 'aggregate');
      const permitted = await permittedQuery(call, relation.target, query, aggregates);
      return readRelated(call.backend, { relation, query: permitted, aggregates }, parents);
    },
  );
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
  return batched<T>(
    call.caller,
    call.backend.client,
    questionOf(kind, relation, query),
    parent,
    async (parents) => {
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
    },
  );
}

/** A batch tells a refusal from a value by its class. */
function asError(reason: unknown): Error {
  return reason instanceof Error ? reason : new Error('A guard failed.', { cause: reason });
}

/** It may have been read with no guards, by the app's own code. So they run as it is handed out. */
async function fromSnapshot(
  call: Call,
  relation: Relation,
  parent: Row,
  question: string,
  query: ReadQuery,
): Promise<unknown> {
  await authorizeReach(call, Reach.ofRead(relation.target, query));
  return snapshotOf(parent)!.get(question);
}
