// A mutation that touches a model with a policy, hooks, computed inputs or subscribers.
// Prisma's nested writes would pass those by, so it is taken apart into plain writes, inside one transaction.
import type { Model } from '../../../../schema/src/model.js';
import { mismatchReason } from '../../backend/explain-fault.js';
import type { InsertedRows } from '../../query/nested-inserts.js';
import type { Reach } from '../../query/reach.js';
import { notFound } from '../../query/request-error.js';
import { actionFor, type Request, type WriteOperation } from '../../query/request.js';
import { withoutPruning, type Row } from '../../query/row.js';
import type { Data } from '../../query/write.js';
import type { Call } from '../call.js';
import { blame } from '../callbacks.js';
import { Rules } from '../policies/rules.js';
import { inTransaction } from '../transaction.js';
import type { NestedItem } from './foreign-keys.js';
import { OtherRowsReturned } from './inline-inserts.js';
import { readBack } from './read-back.js';
import { createRows, deleteRows, updateRows, type Bulk, type Changed } from './write-many.js';
import { neededRules, onlyInserts } from './write-needs.js';
import { createRow, deleteRow, ROW_WRITES, updateRow } from './write-row.js';
import { keptKeys, WriteSession } from './write-session.js';

export interface Written {
  result: unknown;
  /** The rows that a create made under its own, where they are still as it made them. */
  inserted?: InsertedRows;
}

export type BeforeDelete = (call: Call, row: Row) => Promise<void>;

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
      const result = await readBack(session, request, written, isUnchanged);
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
