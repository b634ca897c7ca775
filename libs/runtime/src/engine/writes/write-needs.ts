// What a write will need, as far as its arguments tell.
import { NESTED_WRITES } from '../../../../schema/src/actions.js';
import type { Model } from '../../../../schema/src/model.js';
import type { Reach } from '../../query/reach.js';
import { actionFor, type Request, type WriteOperation } from '../../query/request.js';
import type { Call } from '../call.js';
import { readNeeds } from '../policies/restrict.js';
import type { Need } from '../policies/rules.js';
import type { RuleName } from '../settings.js';

function touchedModels(model: Model, reach: Reach): Model[] {
  return [...new Set([model, ...reach.nestedWrites.map(({ relation }) => relation.target)])];
}

function referencedModels(models: Model[]): Model[] {
  return models.flatMap(({ relations }) =>
    relations.filter(({ holdsKey }) => holdsKey).map(({ target }) => target),
  );
}

/** Whether anything must see the rows of this write, so that it cannot be left to Prisma whole. */
export function needsChecks(
  { settings }: Call,
  { model, listsRows }: Request,
  reach: Reach,
): boolean {
  const touched = touchedModels(model, reach);
  const read = [...referencedModels(touched), ...[...reach.relations].map(({ target }) => target)];
  return (
    listsRows === true ||
    reach.needsRow ||
    touched.some((item) => settings.observes(item)) ||
    read.some((item) => settings.of(item).policy)
  );
}

/** Whether each row is, at the end of the mutation, what its insert returned. */
export function onlyInserts(
  call: Call,
  model: Model,
  operation: WriteOperation,
  reach: Reach,
): boolean {
  const creates = (name: string): boolean => name === 'create' || name === 'createMany';
  return (
    creates(actionFor(operation)) &&
    reach.nestedWrites.every(({ relation: { join, holdsKey, back }, write }) =>
      creates(write) ? join : write === 'connect' && holdsKey && back.list,
    ) &&
    touchedModels(model, reach).every((item) => {
      const { before, beforeCreate } = call.settings.of(item).hooks;
      return !before && !beforeCreate && call.backend.isDirect(item);
    })
  );
}

export function neededRules(model: Model, operation: WriteOperation, reach: Reach): Need[] {
  const touched = touchedModels(model, reach);
  const ofAction = (action: string = 'update'): RuleName[] =>
    action === 'upsert' ? ['create', 'update'] : [action.replace('Many', '') as RuleName];
  const each = (item: Model, names: RuleName[]): Need[] => names.map((name) => [item, name]);
  return [
    ...readNeeds(model, reach),
    ...each(model, ofAction(actionFor(operation))),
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
