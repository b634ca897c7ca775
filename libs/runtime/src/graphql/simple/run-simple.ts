// An operation of the simple grammar is an ordinary action, with its arguments spelt another way.
import type { Model } from '../../../../schema/src/model.js';
import type { PlainObject } from '../../../../schema/src/objects.js';
import type { SimpleAction } from '../../../../schema/src/simple-grammar.js';
import type { Changed } from '../../engine/writes/create-many.js';
import type { Entry } from '../entry.js';
import { runAction } from '../run-action.js';
import { ArgumentNames } from './argument-names.js';
import { flatData } from './flat-data.js';
import { idOf, whereId, whereIds } from './ids.js';
import { filterArguments, listArguments } from './list-arguments.js';

export async function runSimple(
  entry: Entry,
  model: Model,
  action: SimpleAction,
): Promise<unknown> {
  const names = new ArgumentNames();
  const args = ordinaryArguments(entry, model, action, names);
  const call = { ...entry.call, origin: { ...entry.call.origin, args: () => args } };
  const listsRows = action === 'updateMany' || action === 'deleteMany';
  try {
    const result = await runAction(
      { ...entry, call, args, spelling: { ...entry.spelling, isSimple: true } },
      model,
      action,
      listsRows,
    );
    // Fewer than were asked for, where a row is missing or a policy leaves it out.
    if (listsRows) return { ids: (result as Changed).rows.map((row) => idOf(model, row)) };
    return action === 'count' ? { count: result } : result;
  } catch (error) {
    throw names.reword(error);
  }
}

function ordinaryArguments(
  { args, call: { settings } }: Entry,
  model: Model,
  action: SimpleAction,
  names: ArgumentNames,
): PlainObject {
  const { id, ...values } = args;
  const isVersioned = model.version !== undefined && !model.graphqlField('ifVersion');
  const version = isVersioned && { ifVersion: args.ifVersion };
  if (isVersioned) delete values.ifVersion;
  switch (action) {
    case 'findOne':
    case 'restore':
      return { where: whereId(model, id, 'id') };
    case 'delete':
      return { where: whereId(model, id, 'id'), ...version };
    case 'findMany':
      return listArguments(model, args, settings.maxTake, names);
    case 'count':
      return filterArguments(model, args, names);
    case 'create':
      return { data: flatData(model, args, 'create', names) };
    case 'update':
      return {
        where: whereId(model, id, 'id'),
        data: flatData(model, values, 'update', names),
        ...version,
      };
    case 'updateMany':
      return {
        where: whereIds(model, args.ids, 'ids'),
        data: flatData(model, args.data, 'update', names, 'data.'),
      };
    case 'deleteMany':
      return { where: whereIds(model, args.ids, 'ids') };
  }
}
