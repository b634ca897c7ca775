// Nested creates that no hook or computed input needs to see stay inside their parent's call.
// The policy then judges the rows that the call gives back.
import type { Model } from '../../../schema/src/model.js';
import type { PlainObject } from '../../../schema/src/objects.js';
import { flags } from '../loading/keys.js';
import { comparedColumns, plainCondition } from '../metadata/condition.js';
import { useOf } from '../planning/from-inserted.js';
import type { Step } from '../planning/plan.js';
import { branchesOf, type Branch } from './nested-inserts.js';
import type { WriteSession } from './write-session.js';

/** A trigger has added or moved rows, so those that came back are not just the caller's. */
export class OtherRowsReturned extends Error {}

/** `steps` are what the response shows under the row. */
export function foldableBranches(
  session: WriteSession,
  model: Model,
  data: PlainObject,
  steps: Step[],
): Branch[] {
  if (!session.folds) return [];
  const branches = branchesOf(model, [data]).filter((branch) => needsNoStep(session, branch));
  return pruned(session, branches, steps);
}

/** Leaves unread the columns that neither the response nor a rule looks at. */
function pruned(session: WriteSession, branches: Branch[], steps: Step[]): Branch[] {
  return branches.map((branch) => {
    const { target } = branch.relation;
    const { unneeded, deeper } = useOf(branch, steps);
    const judged = session.rules
      .conditions(target, 'read', 'create')
      .flatMap((filter) => plainCondition(target, filter) ?? [])
      .flatMap(comparedColumns);
    const omit = unneeded && { ...unneeded, ...flags(judged, false) };
    return { ...branch, omit, branches: pruned(session, branch.branches, deeper) };
  });
}

function needsNoStep(session: WriteSession, { relation, items, branches }: Branch): boolean {
  const { target, join, back } = relation;
  const { settings } = session.call;
  const inner = branches.filter((branch) => needsNoStep(session, branch));
  // A key to a protected row is checked before it is written.
  const checked = target.relations.flatMap((other) =>
    other.holdsKey && other !== back && settings.of(other.target).policy ? other.join!.local : [],
  );
  const isFree = (name: string): boolean => {
    const field = target.field(name)!;
    return field.kind === 'column'
      ? !checked.includes(field)
      : inner.some((branch) => branch.relation === field);
  };
  return (
    join!.local.every(({ nullable }) => !nullable) &&
    session.rules.verdict(target, 'create') !== false &&
    !session.hasHooks(target, 'afterCreate') &&
    settings.of(target).computed.length === 0 &&
    items.every((item) => Object.keys(item).every(isFree))
  );
}
