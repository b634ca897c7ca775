// Which rows are still there. A row is gone if it is stamped, or if the database would have
// deleted it with one that is.
import type { Model, Relation } from '../../../schema/src/model.js';
import { asRestriction, narrow, type Filter } from './filter.js';
import type { View } from './restrict-filter.js';

const known = new WeakMap<Model, Filter | undefined>();

/** Nothing, where every row is there. */
export function liveRows(model: Model): Filter | undefined {
  if (!model.schema.hasSoftDeletes) return undefined;
  if (!known.has(model)) {
    const live = liveUnder(model, []);
    known.set(model, live && asRestriction(live));
  }
  return known.get(model);
}

/** The rows that would be there but for their own stamp. */
export function stampedRows(model: Model): Filter {
  return narrow({ [model.softDelete!.name]: { not: null } }, ...liveParents(model, [model]));
}

/**
 * What a rule sees. The row that a relation starts from is judged by itself, so a deleted team
 * still has the members who may restore it.
 */
export const WITHOUT_DELETED: View = {
  rows: (model, { back }) => (back.cascades ? liveUnder(model, [], back) : liveRows(model)),
  mask: () => undefined,
};

function liveUnder(model: Model, below: Model[], skipped?: Relation): Filter | undefined {
  const parents = liveParents(model, [...below, model], skipped);
  const own = model.softDelete && { [model.softDelete.name]: null };
  return (own ?? parents.length > 0) ? narrow(own, ...parents) : undefined;
}

/** No filter can follow a circle, so each path stops short of a model that it has met. */
function liveParents({ relations }: Model, met: Model[], skipped?: Relation): Filter[] {
  return relations
    .filter((relation) => relation !== skipped)
    .flatMap(({ name, target, cascades, nullable }): Filter[] => {
      const live =
        cascades && !met.includes(target) && leadsToStamp(target) && liveUnder(target, met);
      if (!live) return [];
      const there = { [name]: { is: live } };
      return [nullable ? { OR: [{ [name]: { is: null } }, there] } : there];
    });
}

/** Spares a large schema the walk along every path that ends in nothing. */
function leadsToStamp(start: Model): boolean {
  const reached = new Set([start]);
  for (const model of reached) {
    if (model.softDelete) return true;
    for (const { cascades, target } of model.relations) if (cascades) reached.add(target);
  }
  return false;
}
