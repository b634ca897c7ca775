import { flattenKeys } from '../../query/filter.js';
import { notFound } from '../../query/request-error.js';
import type { Selection } from '../../query/selection.js';
import type { Read } from '../backend.js';
import { planAggregate, planGroups } from './aggregates.js';
import type { SelectionPlan } from './selection-plan.js';

/** A root read, with slots for its values. */
export interface Template extends Omit<Read, 'lookahead'> {
  selection: Selection;
}

/** Adds root reads to a statement. What it gives decodes their results. */
export function planReads(plan: SelectionPlan, reads: Template[]): () => unknown[] {
  const decoders = reads.map((read) => planRead(plan, read));
  return () => decoders.map((decode) => decode());
}

function planRead(plan: SelectionPlan, read: Template): () => unknown {
  const { model, operation, args, selection } = read;
  if (operation === 'count' || operation === 'aggregate')
    return planAggregate(plan.statement, read);
  if (operation === 'groupBy') return planGroups(plan.statement, read);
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
