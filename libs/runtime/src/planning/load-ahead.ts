import { translateError } from '../errors/translate-error.js';
import type { Call } from '../execution/call.js';
import { crowdingOf } from '../loading/crowding.js';
import { wasKept } from '../loading/load.js';
import { readCounts, readRelated } from '../loading/read-related.js';
import type { Fields } from '../metadata/row.js';
import type { Plan, Step } from './plan.js';

/** Reads the tree under a field's result, a level at a time, so that GraphQL finds plain values. */
export async function loadAhead(call: Call, { steps }: Plan, result: unknown): Promise<void> {
  const rows = rowsIn(result);
  if (rows.length > 0) await Promise.all(steps.map((step) => loadStep(call, step, rows)));
}

async function loadStep(
  call: Call,
  { relation, nodes, args, plan }: Step,
  rows: Fields[],
): Promise<void> {
  const asked = { ...call, args };
  try {
    const values = await (plan
      ? readRelated(asked, relation, rows, plan.unneeded, crowdingOf(nodes[0]!))
      : readCounts(asked, relation, rows));
    call.scope.loaded.set(nodes, rows, (index) => values[index]);
    if (plan?.steps.length) await loadAhead(call, plan, values);
  } catch (error) {
    // GraphQL reports an error that a resolver returns, at each place where the field stands.
    const failure = translateError(error, relation.target);
    call.scope.loaded.set(nodes, rows, () => failure);
  }
}

/** A hand-written resolver may give promises or errors among its rows. Those load when they are reached. */
function rowsIn(result: unknown): Fields[] {
  const rows = new Set<Fields>();
  const collect = (value: unknown): void => {
    if (Array.isArray(value)) value.forEach(collect);
    else if (
      typeof value === 'object' &&
      value !== null &&
      !(value instanceof Error) &&
      typeof (value as Fields).then !== 'function'
    ) {
      if (!wasKept(value as Fields)) rows.add(value as Fields);
    }
  };
  collect(result);
  return [...rows];
}
