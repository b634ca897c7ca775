// These are Nest `complexity` options, so any plugin with fieldExtensionsEstimator() agrees.
import type { Action } from '../../../../schema/src/actions.js';
import type { Model, Relation } from '../../../../schema/src/model.js';
import { pageSize } from '../simple/page.js';

export type Cost = (field: { args: Record<string, unknown>; childComplexity: number }) => number;

const generated = new WeakSet<object>();

function cost(estimate: Cost): Cost {
  generated.add(estimate);
  return estimate;
}

export function isGeneratedCost(estimate: object): boolean {
  return generated.has(estimate);
}

/** The most rows that a field gives, as far as its cost tells. */
export function rowsOf(estimate: unknown, args: Record<string, unknown>): number {
  if (typeof estimate !== 'function' || !isGeneratedCost(estimate)) return 1;
  const costWith = (childComplexity: number): number =>
    (estimate as Cost)({ args, childComplexity });
  return costWith(2) - costWith(1);
}

export const childrenCost: Cost = cost(({ childComplexity }) => Math.max(1, childComplexity));

function taken(args: Record<string, unknown>, { schema }: Model): number {
  return Math.abs((args.take as number | null) ?? schema.defaultTake);
}

// A negative skip is refused later, and must not buy anything before that.
function skipped(args: Record<string, unknown>): number {
  return Math.max(0, (args.skip as number | null) ?? 0);
}

export function returnsPage(action: Action): boolean {
  return action === 'findMany' || action === 'groupBy';
}

export function actionCost(model: Model, action: Action): Cost {
  return cost(({ args, childComplexity }) => {
    const rows = returnsPage(action) ? taken(args, model) : 1;
    return Math.max(1, rows * childComplexity + skipped(args));
  });
}

/** Under a relation the skipped rows are read too, so they cost as much as the taken ones. */
export function relationCost({ list, target }: Relation, extra = 0): Cost {
  return cost(({ args, childComplexity }) => {
    const rows = list ? taken(args, target) + skipped(args) : 1;
    return Math.max(1, rows * childComplexity + extra);
  });
}

export function aggregateCost(extra = 0): Cost {
  return cost(({ childComplexity }) => Math.max(1, childComplexity + extra));
}

export function connectionCost({ schema }: Model, extra = 0): Cost {
  return cost(({ args, childComplexity }) => {
    const rows = (args.first ?? args.last ?? schema.defaultTake) as number;
    // Even an empty page can count its rows.
    return Math.max(1, rows) * Math.max(1, childComplexity) + extra;
  });
}

export function simpleListCost({ schema }: Model): Cost {
  return cost(({ args, childComplexity }) => {
    const rows = Math.abs(pageSize(args, schema.defaultTake));
    const page = Math.max(0, (args.page as number | null) ?? 0);
    return Math.max(1, rows * childComplexity + page * rows);
  });
}

/** For the `_entities` field of a subgraph. */
export const entitiesCost: Cost = cost(({ args, childComplexity }) =>
  Math.max(1, (args.representations as unknown[]).length * childComplexity),
);
