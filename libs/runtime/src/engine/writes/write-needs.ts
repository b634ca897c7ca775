// What a write will need, as far as its arguments tell.
import { NESTED_WRITES } from '../../../../schema/src/actions.js';
import type { Model } from '../../../../schema/src/model.js';
import type { NestedWriteUse, Reach } from '../../query/reach.js';
import { actionFor, type Request, type RequestOperation } from '../../query/request.js';
import type { Call } from '../call.js';
import { readNeeds } from '../policies/restrict.js';
import type { Need } from '../policies/rules.js';
import type { RuleName } from '../settings.js';

export function touchedModels(model: Model, reach: Reach): Model[] {
  return [...new Set([model, ...reach.nestedWrites.map(({ relation }) => relation.target)])];
}

function referencedModels(models: Model[]): Model[] {
  return models.flatMap(({ relations }) =>
    relations.filter(({ holdsKey }) => holdsKey).map(({ target }) => target),
  );
}

/** Whether the write can be left to Prisma whole: nothing must see its rows, and taking it apart would be no quicker. */
export function isOneCall({ settings, backend }: Call, request: Request, reach: Reach): boolean {
  const { model, operation, lookahead, listsRows } = request;
  const touched = touchedModels(model, reach);
  const read = [...referencedModels(touched), ...[...reach.relations].map(({ target }) => target)];
  const isSeen =
    listsRows === true ||
    request.args.atMost !== undefined ||
    !backend.canWriteWhere(model, request.args.where ?? {}) ||
    reach.needsRow ||
    (operation === 'delete' && Boolean(lookahead?.selection.relations.length)) ||
    touched.some((item) => settings.observes(item)) ||
    read.some((item) => settings.rewritesFilters(item));
  // An extension is used to seeing the nested writes inside their parent's call.
  const isWatched = (item: Model): boolean =>
    backend.watches(item, 'create') || backend.watches(item, 'update');
  if (isSeen) return false;
  return !goesItemByItem(reach) || !backend.compiles(model) || touched.some(isWatched);
}

/** Prisma batches connects, and creates with nothing under them. Any other write but these two is a statement an item for us too. */
function goesItemByItem({ nestedWrites }: Reach): boolean {
  const isSlow = ({ relation, write, args }: NestedWriteUse): boolean =>
    write === 'connectOrCreate' ||
    (write === 'create' &&
      (!relation.join ||
        relation.target.relations.some(({ name }) => Object.hasOwn(args.data!, name))));
  const slow = nestedWrites.filter(isSlow).map(({ relation }) => relation);
  // A `set` that names a missing row fails in Prisma, and under a policy must not.
  const setsRows = nestedWrites.some(({ write, args }) => write === 'set' && args.where);
  return new Set(slow).size < slow.length && !setsRows;
}

export function neededRules(model: Model, operation: RequestOperation, reach: Reach): Need[] {
  const touched = touchedModels(model, reach);
  const ofAction = (action: string = 'update'): RuleName[] =>
    action === 'upsert' ? ['create', 'update'] : [action.replace('Many', '') as RuleName];
  const each = (item: Model, names: RuleName[]): Need[] => names.map((name) => [item, name]);
  return [
    ...readNeeds(model, reach),
    ...each(model, ofAction(operation === 'restore' ? operation : actionFor(operation))),
    ...[...touched, ...referencedModels(touched)].flatMap((item) =>
      each(item, ['read', 'connect']),
    ),
    // Relating a row may change the key of a row on either side.
    ...reach.nestedWrites.flatMap(({ relation: { source, target, list, back }, write }) => [
      ...each(target, [...ofAction(NESTED_WRITES[write]), 'update']),
      ...each(source, list || back.list ? [] : ['update']),
    ]),
  ];
}
