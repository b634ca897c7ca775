import { actionOf, isWrite, type Action, type Operation } from '../../../schema/src/actions.js';
import type { Model } from '../../../schema/src/model.js';
import type { PlainObject } from '../../../schema/src/objects.js';
import { translateArguments } from '../arguments/action-arguments.js';
import { requireGrouped } from '../arguments/read-arguments.js';
import { keepRelations, selectsRelations } from '../loading/snapshot.js';
import { flattenKeys } from '../metadata/filters.js';
import { shownBranches } from '../planning/from-inserted.js';
import { restrictRead } from '../policies/restrict.js';
import { readRows } from '../sql/read-rows.js';
import { branchesOf, including, takeIncluded } from '../writing/nested-inserts.js';
import { needsWatching, watchedWrite } from '../writing/watched-write.js';
import { hookEvent } from '../writing/write-session.js';
import { aggregateSelection } from './aggregate-selection.js';
import { admit, type Call } from './call.js';
import { delegateOf, inTransaction, isExtended } from './prisma-client.js';

/** The road from a root field to the database. */
export async function runAction(call: Call, model: Model, operation: Operation): Promise<unknown> {
  const action = actionOf(operation);
  const [args, translation] = await admit(call, (t) => {
    if (operation !== action) t.standsFor = { model, action, args: call.args };
    return translateArguments(t, model, action, call.args);
  });
  if (isWrite(action)) {
    return needsWatching(call, model, translation)
      ? watchedWrite(call, model, operation, args, translation)
      : send(call, model, operation, args);
  }

  const { before = [], after = [] } = call.settings.of(model).hooks;
  for (const hook of before) await hook({ ...hookEvent(call, model), action, args });
  const query = await restrictRead(call, model, args, translation);
  const omit = after.length === 0 ? unneededColumns(call, model, action, query) : undefined;
  const result = await read(call, model, operation, omit ? { ...query, omit } : query);
  for (const hook of after) await hook({ ...hookEvent(call, model), action, args, result });
  return result;
}

/** An extension that filters single rows often does it afterwards, by a column that it expects to find. */
function unneededColumns(
  { scope, info, client }: Call,
  model: Model,
  action: Action,
  query: PlainObject,
): PlainObject | undefined {
  return query.distinct ||
    query.cursor ||
    (action !== 'findMany' &&
      isExtended(client, model, action === 'findOne' ? 'findUnique' : action))
    ? undefined
    : scope.plans.get(info)?.unneeded;
}

/** Prisma gathers the look-ups of several root fields into one statement, so those are left to it. */
function isOnlyField({ info }: Call): boolean {
  const selections = info?.operation.selectionSet.selections;
  return selections?.length === 1 && selections[0] === info!.fieldNodes[0];
}

async function read(
  call: Call,
  model: Model,
  operation: Operation,
  args: PlainObject,
): Promise<unknown> {
  if (operation === 'findMany') {
    const rows = await readRows(call.client, model, args);
    if (rows) return rows;
  } else if (operation === 'findOne' && isOnlyField(call)) {
    const where = flattenKeys(model, args.where as PlainObject);
    const rows = await readRows(call.client, model, { ...args, where });
    if (rows) return rows[0] ?? null;
  }
  return send(call, model, operation, args);
}

function send(call: Call, model: Model, operation: Operation, args: PlainObject): Promise<unknown> {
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
    case 'create':
      return createWithRelations(call, model, args);
    case 'delete':
      return selectsRelations(call, model)
        ? deleteWithRelations(call, model, args)
        : delegate.delete(args);
    default:
      return delegate[operation](args);
  }
}

/** The new rows that the response shows come back from the same call. */
async function createWithRelations(
  call: Call,
  model: Model,
  args: PlainObject,
): Promise<PlainObject> {
  const { client, scope, info } = call;
  const steps = scope.plans.get(info)?.steps ?? [];
  const branches =
    steps.length > 0
      ? shownBranches(client, branchesOf(model, [args.data as PlainObject]), steps)
      : [];
  const row = await delegateOf(client, model).create({ ...args, ...including(branches) });
  takeIncluded(branches, [row], scope.inserted);
  return row;
}

/** The response shows the row's relations as they were, so they are read first. */
function deleteWithRelations(call: Call, model: Model, args: PlainObject): Promise<PlainObject> {
  return inTransaction(call, async (client) => {
    const delegate = delegateOf(client, model);
    const before = await delegate.findUnique(args);
    if (before) await keepRelations({ ...call, client }, model, before);
    const deleted = await delegate.delete(args);
    return before ?? deleted;
  });
}
