// Nested creates that no hook or computed input needs to see stay inside their parent's call.
// The policy then judges the rows that the call gives back.
import type { Model } from '../metadata/model.js';
import type { Fields } from '../metadata/row.js';
import { branchesOf, type Branch } from './nested-inserts.js';
import type { WriteSession } from './write-session.js';

/** A trigger has added or moved rows, so those that came back are not just the caller's. */
export class OtherRowsReturned extends Error {}

export function foldableBranches(session: WriteSession, model: Model, data: Fields): Branch[] {
  if (!session.folds) return [];
  return branchesOf(model, [data]).filter((branch) => needsNoStep(session, branch));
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
