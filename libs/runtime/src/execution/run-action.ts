import { translateArguments } from '../arguments/action-arguments.js';
import { requireGrouped } from '../arguments/read-arguments.js';
import { keepRelations, selectsRelations } from '../loading/snapshot.js';
import { actionOf, type Operation } from '../metadata/actions.js';
import type { Model } from '../metadata/model.js';
import type { Fields } from '../metadata/row.js';
import { aggregateSelection } from './aggregate-selection.js';
import { admit, type Call } from './call.js';
import { delegateOf, inTransaction } from './prisma-client.js';

/** The road from a root field to the database. */
export async function runAction(call: Call, model: Model, operation: Operation): Promise<unknown> {
  const action = actionOf(operation);
  const args = await admit(call, (t) => translateArguments(t, model, action, call.args));
  const delegate = delegateOf(call.client, model);

  switch (operation) {
    case 'findOne':
      return delegate.findUnique(args);
    case 'aggregate':
      return delegate.aggregate({ ...args, ...aggregateSelection(model, call.info).aggregates });
    case 'groupBy': {
      const { aggregates, columns } = aggregateSelection(model, call.info);
      const by = (args.by as string[]).map((name) => model.column(name));
      requireGrouped(model, by, columns, 'The selection');
      return delegate.groupBy({ ...args, ...aggregates });
    }
    case 'delete':
      return deleteRow(call, model, args);
    default:
      return delegate[operation](args);
  }
}

/** The response shows the row's relations as they were, so they are read first. */
async function deleteRow(call: Call, model: Model, args: Fields): Promise<Fields> {
  const info = call.info ?? call.scope.info;
  if (!info || !selectsRelations(model, info)) return delegateOf(call.client, model).delete(args);

  return inTransaction(call.client, async (client) => {
    const delegate = delegateOf(client, model);
    const before = await delegate.findUnique(args);
    if (before) await keepRelations({ ...call, client }, model, before, info);
    const deleted = await delegate.delete(args);
    return before ?? deleted;
  });
}
