// Nested creates that no hook or computed input needs to see stay inside their parent's call.
// The policy then checks the rows that the call gives back.
import type { Model } from '../../../../schema/src/model.js';
import { comparedColumns, conditionOf } from '../../query/condition.js';
import { flags } from '../../query/keys.js';
import { branchesOf, useOf, type Branch } from '../../query/nested-inserts.js';
import type { SelectedRelation } from '../../query/selection.js';
import type { Data } from '../../query/write.js';
import type { WriteSession } from './write-session.js';

/** A trigger has added or moved rows, so those that came back are not just the caller's. */
export class OtherRowsReturned extends Error {}

/** `selected` is what the response shows under the row. */
export function inlineBranches(
  session: WriteSession,
  model: Model,
  data: Data,
  selected: readonly SelectedRelation[],
): Branch[] {
  if (!session.inlinesInserts) return [];
  const branches = branchesOf(model, [data]).filter((branch) => needsNoCall(session, branch));
  return pruned(session, branches, selected);
}

/** Leaves unread the columns that neither the response nor a rule looks at. */
function pruned(
  session: WriteSession,
  branches: Branch[],
  selected: readonly SelectedRelation[],
): Branch[] {
  return branches.map((branch) => {
    const { target } = branch.relation;
    const { omit: unneeded, deeper } = useOf(branch, selected);
    const compared = session.rules
      .conditions(target, 'read', 'create')
      .flatMap((filter) => conditionOf(target, filter) ?? [])
      .flatMap(comparedColumns);
    const omit = unneeded && { ...unneeded, ...flags(compared, false) };
    return { ...branch, omit, branches: pruned(session, branch.branches, deeper) };
  });
}

function needsNoCall(session: WriteSession, { relation, items, branches }: Branch): boolean {
  const { target, join, back } = relation;
  const { settings } = session.call;
  const inner = branches.filter((branch) => needsNoCall(session, branch));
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
