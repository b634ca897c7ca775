// An operation of the simple grammar is an ordinary action, with its arguments spelt another way.
import type { Model } from '../../../schema/src/model.js';
import type { PlainObject } from '../../../schema/src/objects.js';
import type { SimpleAction } from '../../../schema/src/simple-grammar.js';
import type { Call } from '../execution/call.js';
import { runAction } from '../execution/run-action.js';
import { ArgumentNames } from './argument-names.js';
import { flatData } from './flat-data.js';
import { idOf, whereId, whereIds } from './ids.js';
import { filterArguments, listArguments } from './list-arguments.js';

export async function runSimple(call: Call, model: Model, action: SimpleAction): Promise<unknown> {
  const names = new ArgumentNames();
  const ordinary = { ...call, args: ordinaryArguments(call, model, action, names) };
  try {
    if (action === 'updateMany' || action === 'deleteMany')
      return { ids: await changedIds(ordinary, model, action) };
    const result = await runAction(ordinary, model, action);
    return action === 'count' ? { count: result } : result;
  } catch (error) {
    throw names.reword(error);
  }
}

function ordinaryArguments(
  { args, settings }: Call,
  model: Model,
  action: SimpleAction,
  names: ArgumentNames,
): PlainObject {
  const { id, ...values } = args;
  switch (action) {
    case 'findOne':
    case 'delete':
      return { where: whereId(model, id, 'id') };
    case 'findMany':
      return listArguments(model, args, settings.maxTake, names);
    case 'count':
      return filterArguments(model, args, names);
    case 'create':
      return { data: flatData(model, args, 'create', names) };
    case 'update':
      return { where: whereId(model, id, 'id'), data: flatData(model, values, 'update', names) };
    case 'updateMany':
      return {
        where: whereIds(model, args.ids, 'ids'),
        data: flatData(model, args.data, 'update', names, 'data.'),
      };
    case 'deleteMany':
      return { where: whereIds(model, args.ids, 'ids') };
  }
}

/** Fewer than were asked for, where a row is missing or a policy leaves it out. */
async function changedIds(call: Call, model: Model, action: SimpleAction): Promise<unknown[]> {
  let changed: PlainObject[] = [];
  await runAction({ ...call, onBulkRows: (rows) => void (changed = rows) }, model, action);
  return changed.map((row) => idOf(model, row));
}
