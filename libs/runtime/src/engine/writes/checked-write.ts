// A mutation that touches a model with a policy, hooks, computed inputs or subscribers.
// Prisma's nested writes would pass those by, so it is taken apart into plain writes, inside one transaction.
import { NESTED_WRITES } from '../../../../schema/src/actions.js';
import type { Model } from '../../../../schema/src/model.js';
import { toArray } from '../../../../schema/src/objects.js';
import { mismatchReason } from '../../backend/explain-fault.js';
import { findByKeys } from '../../backend/find-by-keys.js';
import { conditionOf, evaluate } from '../../query/condition.js';
import { narrow } from '../../query/filter.js';
import { matchKeys } from '../../query/keys.js';
import type { InsertedRows } from '../../query/nested-inserts.js';
import type { Reach } from '../../query/reach.js';
import { notFound, RequestError } from '../../query/request-error.js';
import { actionFor, returnsRows, type Request, type WriteOperation } from '../../query/request.js';
import { withoutPruning, type Row } from '../../query/row.js';
import type { Data } from '../../query/write.js';
import type { Call } from '../call.js';
import { blame } from '../callbacks.js';
import { readNeeds } from '../policies/restrict.js';
import { Rules, type Need } from '../policies/rules.js';
import type { RuleName } from '../settings.js';
import { inTransaction } from '../transaction.js';
import type { NestedItem } from './foreign-keys.js';
import { OtherRowsReturned } from './inline-inserts.js';
import { createRows, deleteRows, updateRows, type Bulk, type Changed } from './write-many.js';
import { createRow, deleteRow, ROW_WRITES, updateRow } from './write-row.js';
import { keptKeys, WriteSession } from './write-session.js';

export interface Written {
  result: unknown;
  /** The rows that a create made under its own, where they are still as it made them. */
  inserted?: InsertedRows;
}

export type BeforeDelete = (call: Call, row: Row) => Promise<void>;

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
function onlyInserts(call: Call, model: Model, operation: WriteOperation, reach: Reach): boolean {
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

function neededRules(model: Model, operation: WriteOperation, reach: Reach): Need[] {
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

/** `beforeDelete` is given the row of a single delete while it is still there. */
export async function checkedWrite(
  call: Call,
  request: Request,
  reach: Reach,
  beforeDelete: BeforeDelete,
): Promise<Written> {
  const { model, args } = request;
  const operation = request.operation as WriteOperation;
  // Before the transaction: a rule that asks the database would otherwise wait for a second connection.
  const rules = await Rules.load(call, neededRules(model, operation, reach));
  const isUnchanged = onlyInserts(call, model, operation, reach);
  const isDirect = (item: Model): boolean => call.backend.isDirect(item);

  const attempt = (inlinesInserts: boolean): Promise<Written> =>
    inTransaction(call, model.schema, async (inside) => {
      const session = new WriteSession(inside, rules, ROW_WRITES, isDirect, inlinesInserts);
      const event = { action: actionFor(operation), args };
      await session.before(model, 'before', event);
      const written = await write(session, request, beforeDelete).catch((error: unknown) => {
        // The client's data was whole, so what Prisma misses is what a hook left out.
        const [place] = session.droppedBy;
        throw place && mismatchReason(error) ? blame(error, place) : error;
      });
      await session.checks.run(inside.backend, isUnchanged);
      const result =
        isUnchanged &&
        isReadable(session, model, written) &&
        !withoutPruning(request.lookahead?.selection.omit)
          ? written
          : await readBack(session, request, written);
      session.after(model, 'after', {
        ...event,
        result: request.listsRows ? { count: (result as Row).count } : result,
      });
      await session.runAfterHooks();
      const wroteNoMore = session.complete.has(result as Row) && !session.hasAfterHooks;
      return { result, inserted: wroteNoMore ? session.inserted : undefined };
    });
  return attempt(isUnchanged).catch((error: unknown) => {
    if (error instanceof OtherRowsReturned) return attempt(false);
    throw error;
  });
}

async function write(
  session: WriteSession,
  { model, operation, args, lookahead, listsRows }: Request,
  beforeDelete: BeforeDelete,
): Promise<Row | Row[]> {
  const { where, data, create, update } = args as NestedItem;
  const counted = ({ count, rows }: Changed): Row => (listsRows ? { count, rows } : { count });
  switch (operation) {
    case 'create':
      return createRow(session, model, data, {}, lookahead?.selection.relations);
    case 'createMany':
      return counted(await createRows(session, model, args as { data: Data[] }));
    case 'createManyAndReturn':
      return (await createRows(session, model, args as { data: Data[] }, {}, true)).rows;
    case 'update':
      return updateRow(session, model, await session.findOrFail(model, where), data, where);
    case 'updateMany':
      return counted(await updateRows(session, model, args as Bulk, undefined, listsRows));
    case 'updateManyAndReturn':
      return (await updateRows(session, model, args as Bulk, undefined, true)).rows;
    case 'upsert': {
      const row = await session.find(model, where);
      return row
        ? updateRow(session, model, row, update, where)
        : createRow(session, model, create);
    }
    case 'deleteMany':
      return counted(await deleteRows(session, model, args as Bulk, undefined, listsRows));
    default: {
      const omit = { ...withoutPruning(lookahead?.selection.omit), ...keptKeys(model) };
      const row = await session.backend.findFirst(model, session.visible(model, where), omit);
      if (!row) throw notFound(model);
      await session.require(model, 'delete', row);
      await beforeDelete(session.call, row);
      await deleteRow(session, model, row, where);
      return row;
    }
  }
}

/** Whether the last call's own row shows that the caller may read it. */
function isReadable(session: WriteSession, model: Model, written: Row | Row[]): boolean {
  if (Array.isArray(written) || !session.complete.has(written)) return false;
  const condition = conditionOf(model, session.visible(model, undefined));
  return condition !== undefined && evaluate(condition, written) === true;
}

/** Nested writes may have changed the row since. One that the caller may not read is not written at all. */
async function readBack(
  session: WriteSession,
  { model, operation, lookahead }: Request,
  written: Row | Row[],
): Promise<unknown> {
  if (!returnsRows(operation) || operation === 'delete') return written;
  const added = withoutPruning(lookahead?.selection.omit);
  const isWhole = session.rules.verdict(model, 'read') === true && !added;
  if (operation === 'createManyAndReturn' && isWhole) return written;

  const { identity } = model;
  const rows = toArray(written);
  const where = session.visible(model, undefined);
  const omit = { ...added, ...keptKeys(model) };
  const found = Array.isArray(written)
    ? await findByKeys(session.backend, model, identity, rows, where, omit)
    : [
        await session.backend.findFirst(
          model,
          narrow(where, matchKeys(rows, identity, identity)),
          omit,
        ),
      ];
  if (found.every(Boolean)) return Array.isArray(written) ? found : found[0];
  throw new RequestError(
    'FORBIDDEN',
    `You may not read the ${model.graphqlName} that this would return, so nothing was written.`,
  );
}
