import type { PlainObject } from '../../../schema/src/objects.js';
import { translateError } from '../errors/translate-error.js';
import type { Call } from '../execution/call.js';
import { crowdingOf } from '../loading/crowding.js';
import { wasKept } from '../loading/load.js';
import { missingRow, readCounts, readRelated } from '../loading/read-related.js';
import { readJoins, type Joined } from '../sql/read-joins.js';
import { chooseJoins, type JoinedStep } from './choose-joins.js';
import { fromInserted } from './from-inserted.js';
import type { Plan, Step } from './plan.js';

/** Reads the tree under a field's result, a level at a time, so that GraphQL finds plain values. */
export async function loadAhead(
  call: Call,
  { steps }: Pick<Plan, 'steps'>,
  result: unknown,
): Promise<void> {
  const rows = rowsIn(result);
  if (rows.length === 0) return;
  const joins = await chooseJoins(call, steps, rows);
  await Promise.all([
    joins.length > 0 && loadJoins(call, joins, rows),
    ...unjoined(steps, joins).map((step) => loadStep(call, step, rows)),
  ]);
}

function unjoined(steps: Step[], joins: JoinedStep[]): Step[] {
  return steps.filter((step) => !joins.some((join) => join.step === step));
}

async function loadJoins(call: Call, trees: JoinedStep[], rows: PlainObject[]): Promise<unknown> {
  let joined: Joined | undefined;
  try {
    joined = await readJoins(call.client, trees, rows);
  } catch (error) {
    const steps = trees.map(({ step }) => step);
    return fail(call, steps, rows, error);
  }
  if (!joined) return Promise.all(trees.map(({ step }) => loadStep(call, step, rows)));

  const deeper: Promise<void>[] = [];
  const hand = (join: JoinedStep, parents: PlainObject[]): void => {
    const { nodes, relation, plan } = join.step;
    const found = joined.get(join);
    const valueAt = (index: number): unknown => found?.get(parents[index]!) ?? missingRow(relation);
    call.scope.loaded.set(nodes, parents, valueAt);
    if (!found?.size || plan!.steps.length === 0) return;
    const related = [...new Set(found.values())];
    for (const inner of join.joins) hand(inner, related);
    const steps = unjoined(plan!.steps, join.joins);
    if (steps.length > 0) deeper.push(loadAhead(call, { steps }, related));
  };
  for (const tree of trees) hand(tree, rows);
  return Promise.all(deeper);
}

async function loadStep(call: Call, step: Step, rows: PlainObject[]): Promise<void> {
  const { relation, nodes, args, plan } = step;
  const asked = { ...call, args };
  try {
    const values = plan
      ? ((await fromInserted(asked, relation, rows)) ??
        (await readRelated(asked, relation, rows, plan.unneeded, crowdingOf(nodes[0]!))))
      : await readCounts(asked, relation, rows);
    call.scope.loaded.set(nodes, rows, (index) => values[index]);
    if (plan?.steps.length) await loadAhead(call, plan, values);
  } catch (error) {
    fail(call, [step], rows, error);
  }
}

/** GraphQL reports an error that a resolver returns, at each place where the field stands. */
function fail(call: Call, steps: Step[], rows: PlainObject[], error: unknown): void {
  const failure = translateError(error, steps[0]!.relation.target);
  for (const { nodes } of steps) call.scope.loaded.set(nodes, rows, () => failure);
}

/** A hand-written resolver may give promises or errors among its rows. Those load when they are reached. */
function rowsIn(result: unknown): PlainObject[] {
  const rows = new Set<PlainObject>();
  const collect = (value: unknown): void => {
    if (Array.isArray(value)) value.forEach(collect);
    else if (
      typeof value === 'object' &&
      value !== null &&
      !(value instanceof Error) &&
      typeof (value as PlainObject).then !== 'function'
    ) {
      if (!wasKept(value as PlainObject)) rows.add(value as PlainObject);
    }
  };
  collect(result);
  return [...rows];
}
