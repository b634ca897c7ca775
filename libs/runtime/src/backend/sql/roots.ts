import { flattenKeys } from '../../query/filter.js';
import { notFound } from '../../query/request-error.js';
import type { Read } from '../backend.js';
import { planAggregate, planGroups } from './aggregates.js';
import type { SelectionPlan } from './selection-plan.js';

/** Adds a root read to a statement. What it gives decodes the result. */
export function planRead(plan: SelectionPlan, read: Read): () => unknown {
  const { model, operation, args, lookahead } = read;
  if (operation === 'count' || operation === 'aggregate')
    return planAggregate(plan.statement, read);
  if (operation === 'groupBy') return planGroups(plan.statement, read);
  const selection = lookahead?.selection ?? { model, relations: [] };
  if (operation === 'findMany') return plan.root(selection, args, false);

  const query = operation.startsWith('findFirst')
    ? { ...args, take: args.take ?? 1 }
    : { where: flattenKeys(model, args.where!) };
  const rows = plan.root(selection, query, true);
  return () => {
    const [row = null] = rows();
    if (!row && operation.endsWith('OrThrow')) throw notFound(model);
    return row;
  };
}
