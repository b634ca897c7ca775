// A mutation that touches a model with a policy, hooks, computed inputs or subscribers. Prisma's nested writes
// would pass those by, so it is taken apart into plain writes, inside one transaction.
import { actionOf, NESTED_WRITES, type Operation } from '../../../schema/src/actions.js';
import type { Model } from '../../../schema/src/model.js';
import type { PlainObject } from '../../../schema/src/objects.js';
import type { Translation } from '../arguments/translation.js';
import { PrismaGraphQLError } from '../errors/request-error.js';
import type { Call } from '../execution/call.js';
import { inTransaction, isTransaction, isUntouched } from '../execution/prisma-client.js';
import { matchKeys } from '../loading/keys.js';
import { keepRelations } from '../loading/snapshot.js';
import { judge, plainCondition } from '../metadata/condition.js';
import { readNeeds } from '../policies/restrict.js';
import { Rules, type Need, type RuleName } from '../policies/rules.js';
import { OtherRowsReturned } from './folded-inserts.js';
import type { NestedItem } from './foreign-keys.js';
import { createRows, deleteRows, updateRows } from './write-many.js';
import { createRow, deleteRow, updateRow } from './write-row.js';
import { WriteSession } from './write-session.js';

function touchedModels(model: Model, t: Translation): Model[] {
  return [...new Set([model, ...t.nestedWrites.map(({ relation }) => relation.target)])];
}

function referencedModels(models: Model[]): Model[] {
  return models.flatMap(({ relations }) =>
    relations.filter(({ holdsKey }) => holdsKey).map(({ target }) => target),
  );
}

export function needsWatching(
  { settings, onBulkRows }: Call,
  model: Model,
  t: Translation,
): boolean {
  const touched = touchedModels(model, t);
  const read = [...referencedModels(touched), ...[...t.relations].map(({ target }) => target)];
  return (
    onBulkRows !== undefined ||
    t.hasCheckedArithmetic ||
    !touched.every((item) => settings.isPlain(item)) ||
    read.some((item) => settings.of(item).policy)
  );
}

/** Whether each row is, at the end of the mutation, what its insert returned. */
function onlyInserts(call: Call, model: Model, operation: Operation, t: Translation): boolean {
  const creates = (name: string): boolean => name === 'create' || name === 'createMany';
  return (
    creates(actionOf(operation)) &&
    t.nestedWrites.every(({ relation: { join, holdsKey, back }, write }) =>
      creates(write) ? join : write === 'connect' && holdsKey && back.list,
    ) &&
    touchedModels(model, t).every((item) => {
      const { before, beforeCreate } = call.settings.of(item).hooks;
      return !before && !beforeCreate && isUntouched(call.client, item);
    })
  );
}

function neededRules(model: Model, operation: Operation, t: Translation): Need[] {
  const touched = touchedModels(model, t);
  const ofAction = (action: string = 'update'): RuleName[] =>
    action === 'upsert' ? ['create', 'update'] : [action.replace('Many', '') as RuleName];
  const each = (item: Model, names: RuleName[]): Need[] => names.map((name) => [item, name]);
  return [
    ...readNeeds(model, t),
    ...each(model, ofAction(actionOf(operation))),
    ...[...touched, ...referencedModels(touched)].flatMap((item) =>
      each(item, ['read', 'connect']),
    ),
    // Relating a row may change the key of a row on either side.
    ...t.nestedWrites.flatMap(({ relation: { source, target, list, back }, write }) => [
      ...each(target, [...ofAction(NESTED_WRITES[write]), 'update']),
      ...each(source, list || back.list ? [] : ['update']),
    ]),
  ];
}

export async function watchedWrite(
  call: Call,
  model: Model,
  operation: Operation,
  args: PlainObject,
  t: Translation,
): Promise<unknown> {
  // Before the transaction: a rule that asks the database would otherwise wait for a second connection.
  const rules = await Rules.load(call, neededRules(model, operation, t));
  // On MySQL, Prisma judges an update by a SELECT, which would otherwise see an old snapshot.
  const isolation = model.schema.provider === 'mysql' ? { isolationLevel: 'ReadCommitted' } : {};
  const isUnchanged = onlyInserts(call, model, operation, t);

  const attempt = (folds: boolean): Promise<[unknown, WriteSession]> =>
    inTransaction(
      call,
      async (client) => {
        const untouched = (item: Model): boolean => isUntouched(call.client, item);
        const session = new WriteSession({ ...call, client }, rules, untouched, folds);
        const event = { action: actionOf(operation), args };
        await session.before(model, 'before', event);
        const written = await write(session, model, operation, args);
        await session.checks.run(client, isUnchanged);
        const result =
          isUnchanged && isReadable(session, model, written)
            ? written
            : await readBack(session, model, operation, written);
        session.after(model, 'after', { ...event, result });
        await session.runAfterHooks();
        return [result, session];
      },
      isolation,
    );
  const [outcome, session] = await attempt(isUnchanged).catch((error: unknown) => {
    if (error instanceof OtherRowsReturned) return attempt(false);
    throw error;
  });

  const wroteNoMore = session.complete.has(outcome as PlainObject) && !session.hasAfterHooks;
  if (wroteNoMore && call.scope.plans.has(call.info)) call.scope.inserted = session.inserted;
  // Inside the app's own transaction, nobody here knows whether it will be committed.
  if (!isTransaction(call.client)) call.settings.events.publish(session.events);
  return outcome;
}

async function write(
  session: WriteSession,
  model: Model,
  operation: Operation,
  args: PlainObject,
): Promise<PlainObject | PlainObject[]> {
  const { where, data, create, update } = args as unknown as NestedItem;
  const { scope, info } = session.call;
  switch (operation) {
    case 'create':
      return createRow(session, model, data, {}, scope.plans.get(info)?.steps);
    case 'createMany':
      return { count: (await createRows(session, model, args as { data: PlainObject[] })).count };
    case 'createManyAndReturn':
      return (await createRows(session, model, args as { data: PlainObject[] }, {}, true)).rows;
    case 'update':
      return updateRow(session, model, await session.findOrFail(model, where), data, where);
    case 'updateMany':
      return { count: await updateRows(session, model, args) };
    case 'upsert': {
      const row = await session.find(model, where);
      return row
        ? updateRow(session, model, row, update, where)
        : createRow(session, model, create);
    }
    case 'deleteMany':
      return { count: await deleteRows(session, model, args) };
    default: {
      const row = await session.findOrFail(model, where);
      await session.require(model, 'delete', row);
      await keepRelations(session.call, model, row);
      await deleteRow(session, model, row, where);
      return row;
    }
  }
}

/** Whether the last call's own row shows that the caller may read it. */
function isReadable(
  session: WriteSession,
  model: Model,
  written: PlainObject | PlainObject[],
): boolean {
  if (Array.isArray(written) || !session.complete.has(written)) return false;
  const condition = plainCondition(model, session.visible(model, undefined));
  return condition !== undefined && judge(condition, written) === true;
}

/** Nested writes may have changed the row since. One that the caller may not read is not written at all. */
async function readBack(
  session: WriteSession,
  model: Model,
  operation: Operation,
  written: PlainObject | PlainObject[],
): Promise<unknown> {
  const read = async (row: PlainObject): Promise<PlainObject> => {
    const found = await session.find(
      model,
      undefined,
      matchKeys([row], model.identity, model.identity),
    );
    if (found) return found;
    throw new PrismaGraphQLError(
      'FORBIDDEN',
      `You may not read the ${model.graphqlName} that this would return, so nothing was written.`,
    );
  };
  if (!Array.isArray(written))
    return ['create', 'update', 'upsert'].includes(operation) ? read(written) : written;
  if (session.rules.verdict(model, 'read') !== true) for (const row of written) await read(row);
  return written;
}
