// Picks the steps of a plan that one SQL statement can read together.
import type { PlainObject } from '../../../schema/src/objects.js';
import type { Call } from '../execution/call.js';
import { flags } from '../loading/keys.js';
import { permittedQuery } from '../loading/read-related.js';
import { plainCondition } from '../metadata/condition.js';
import type { Join } from '../sql/read-joins.js';
import { directColumns, isBindableKey } from '../sql/statement.js';
import type { Step } from './plan.js';

export interface JoinedStep extends Join {
  step: Step;
  joins: JoinedStep[];
}

/** Past this many, PostgreSQL stops looking for the best order of joins. */
const MAX_TABLES = 8;
/** It gives at most 1,664. */
const MAX_COLUMNS = 1600;

export async function chooseJoins(
  call: Call,
  steps: Step[],
  parents: PlainObject[],
): Promise<JoinedStep[]> {
  const room = { tables: MAX_TABLES, columns: MAX_COLUMNS };

  const choose = async (candidates: Step[]): Promise<JoinedStep[]> => {
    const chosen: JoinedStep[] = [];
    for (const step of candidates) {
      const { relation, plan, args } = step;
      const { target, join, list } = relation;
      if (list || !join || !plan || args.where != null) continue;
      const omit = { ...plan.unneeded, ...flags(join.remote, false) };
      const columns = directColumns(call.client, target, omit);
      if (!columns || room.tables === 0 || room.columns < columns.length) continue;
      // A step that is refused is left to the usual way, which reports that in its place.
      const query = await permittedQuery({ ...call, args }, relation).catch(() => undefined);
      const condition = query && plainCondition(target, query.where);
      if (!condition) continue;
      room.tables--;
      room.columns -= columns.length;
      chosen.push({ step, relation, columns, condition, joins: await choose(plan.steps) });
    }
    return chosen;
  };

  const hasKeys = ({ relation: { join, list } }: Step): boolean =>
    !list &&
    join !== undefined &&
    isBindableKey(join.local) &&
    parents.every((row) => row[join.local[0]!.name] !== undefined);
  return choose(steps.filter(hasKeys));
}
