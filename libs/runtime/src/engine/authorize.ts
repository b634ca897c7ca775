import type { Model } from '../../../schema/src/model.js';
import type { Aggregates } from '../query/aggregates.js';
import { Reach } from '../query/reach.js';
import type { ReadQuery } from '../query/read-query.js';
import type { Call } from './call.js';
import { withMeanings } from './custom-filters.js';
import { restrictRead } from './policies/restrict.js';

/** Refuses arguments that reach what the caller may not. */
export async function authorizeReach({ authorizer }: Call, reach: Reach): Promise<void> {
  for (const relation of reach.relations) await authorizer.relation(relation, 'filter');
  for (const use of reach.nestedWrites) await authorizer.nestedWrite(use);
}

/** Deleted rows are for those who may restore them. */
export async function authorizeDeleted({ authorizer }: Call, model: Model): Promise<void> {
  await authorizer.action(model, 'delete', 'restore');
}

/** The steps that every query takes, wherever it stands: the guards that it meets, then the policies. */
export async function permittedQuery(
  call: Call,
  model: Model,
  asked: ReadQuery,
  aggregates?: Aggregates,
): Promise<ReadQuery> {
  const query = model.schema.hasCustomFilters ? await withMeanings(call, model, asked) : asked;
  const reach = Reach.ofRead(model, query);
  if (reach.relations.size > 0) await authorizeReach(call, reach);
  if (query.deleted) await authorizeDeleted(call, model);
  return restrictRead(call, model, query, reach, aggregates);
}
