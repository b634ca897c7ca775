import type { Model, Relation } from '../../../schema/src/model.js';
import type { Dependent } from './description.js';

/** Unless the schema says, Prisma restricts a required relation, and empties an optional one. */
function effectOf({ cascades, onDelete, nullable }: Relation): Dependent['onDelete'] | undefined {
  if (cascades) return 'cascade';
  const restricts = onDelete ? onDelete === 'Restrict' || onDelete === 'NoAction' : !nullable;
  return restricts ? 'restrict' : undefined;
}

/** A delete cascades through a hidden model too, so what lies beyond one is listed with it. */
export function dependentsOf(model: Model): Dependent[] {
  const dependents: Dependent[] = [];
  const reached = new Set([model]);
  for (const parent of reached) {
    for (const { back, target } of parent.relations) {
      const onDelete = back.holdsKey ? effectOf(back) : undefined;
      if (!onDelete) continue;
      const via = parent === model ? back.graphqlName : undefined;
      dependents.push(target.hidden ? { onDelete } : { onDelete, target: target.graphqlName, via });
      if (target.hidden && onDelete === 'cascade') reached.add(target);
    }
  }
  return dependents;
}
