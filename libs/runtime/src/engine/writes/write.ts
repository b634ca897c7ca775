// A mutation. Prisma's nested writes would pass by the rules, the hooks and the subscribers, and
// take statements for each item. So it is taken apart into writes of single models, a level at a
// time, inside one transaction. Where there is nothing to take apart, it is one call.
import type { Model } from '../../../../schema/src/model.js';
import { mismatchReason } from '../../backend/explain-fault.js';
import { findFirst } from '../../backend/reading.js';
import { copyKey, keyColumns } from '../../query/keys.js';
import type { Reach } from '../../query/reach.js';
import { notFound } from '../../query/request-error.js';
import { actionFor, type Request, type WriteOperation } from '../../query/request.js';
import { withoutPruning, type Omissions, type Row } from '../../query/row.js';
import type { Data, Write } from '../../query/write.js';
import type { Call } from '../call.js';
import { blame } from '../callbacks.js';
import { restrictColumns } from '../policies/restrict.js';
import { Rules } from '../policies/rules.js';
import { inTransaction } from '../transaction.js';
import { againIfRaced, withAttempts } from './attempts.js';
import type { Bulk } from './bulk-write.js';
import { createMany, type Changed } from './create-many.js';
import { createRows } from './create-rows.js';
import type { NestedItem } from './foreign-keys.js';
import { checkAndReadBack, readsBackLater } from './read-back.js';
import { atVersion } from './versions.js';
import { deleteMany, updateMany } from './write-many.js';
import { isOneCall, neededRules, touchedModels } from './write-needs.js';
import { deleteRow, deleteWhere, restoreRow, updateRow, updateWhere } from './write-row.js';
import { WriteSession, type RowWrites } from './write-session.js';

export type BeforeDelete = (call: Call, row: Row) => Promise<void>;

export interface Written {
  result: unknown;
  /** Whether it is the row as it was written, which nested writes may have changed since. */
  isStale?: boolean;
}

/** `beforeDelete` is given the row of a single delete while it is still there. */
export async function writeRequest(
  call: Call,
  request: Request,
  reach: Reach,
  beforeDelete: BeforeDelete,
): Promise<Written> {
  const { model, args, lookahead } = request;
  const operation = request.operation as WriteOperation;
  const omit = withoutPruning(lookahead?.selection.omit);
  if (isOneCall(call, request, reach)) {
    const write = (): Promise<unknown> => call.backend.write(model, operation, args, { omit });
    return { result: await againIfRaced(call, request, reach, write) };
  }

  // Before the transaction: a rule that asks the database would otherwise wait for a second connection.
  const rules = await Rules.load(call, neededRules(model, request.operation, reach));
  return withAttempts(call, model, (attempt) =>
    inTransaction(call, async (inside) => {
      const session = new WriteSession(inside, rules, ROW_WRITES, attempt, reach.paths);
      await session.events.prepare(touchedModels(model, reach));
      return writeAndCheck(session, request, beforeDelete);
    }),
  );
}

async function writeAndCheck(
  session: WriteSession,
  request: Request,
  beforeDelete: BeforeDelete,
): Promise<Written> {
  const { model, operation, args } = request;
  const event =
    operation === 'restore'
      ? {
          action: 'update',
          args: { ...args, data: { [model.softDelete!.name]: null } },
          isRestore: true,
        }
      : { action: actionFor(operation), args };
  await session.before(model, 'before', event);
  const written = await writeRoot(session, request, beforeDelete).catch((error: unknown) => {
    // The client's data was whole, so what Prisma misses is what a hook left out.
    const [place] = session.droppedBy;
    throw place && mismatchReason(error) ? blame(error, place) : error;
  });
  await session.unproven.requireAll();
  session.fields.checkCreated(session.unproven);
  const isStale = readsBackLater(session, request);
  const result = isStale
    ? await session.checks.run(session.backend).then(() => written)
    : await checkAndReadBack(session, request, written);
  session.after(model, 'after', {
    ...event,
    result: request.listsRows ? { count: (result as Row).count } : result,
  });
  await session.runAfterHooks();
  return { result, isStale };
}

const ROW_WRITES: RowWrites = {
  create: createRows,
  update: updateRow,
  delete: deleteRow,
  updateWhere,
  deleteWhere,
};

async function writeRoot(
  session: WriteSession,
  { model, operation, args, lookahead, listsRows }: Request,
  beforeDelete: BeforeDelete,
): Promise<Row | Row[]> {
  const { where, data, create, update } = args as NestedItem;
  const counted = ({ count, rows }: Changed): Row => (listsRows ? { count, rows } : { count });
  const createListed = (wantsRows: boolean): Promise<Changed> =>
    createMany(
      session,
      model,
      (args.data as Data[]).map((item) => ({ data: item })),
      args.skipDuplicates,
      wantsRows,
    );
  const createOne = async (given: Data): Promise<Row> =>
    (await createRows(session, model, [{ data: given }]))[0]!;
  switch (operation) {
    case 'create':
      return createOne(data);
    case 'createMany':
      return counted(await createListed(false));
    case 'createManyAndReturn':
      return (await createListed(true)).rows;
    case 'update': {
      const row = await session.findOrFail(model, where);
      return atVersion(session, model, 'update', args, row, (picked) =>
        updateRow(session, model, row, data, picked),
      );
    }
    case 'restore':
      return restoreRow(session, model, where!);
    case 'updateMany':
      return counted(await updateMany(session, model, args as Bulk, undefined, listsRows));
    case 'updateManyAndReturn':
      return (await updateMany(session, model, args as Bulk, undefined, true)).rows;
    case 'upsert': {
      const row = await session.find(model, where);
      session.choseBy(model, [where!], row !== null);
      return row ? updateRow(session, model, row, update, where) : createOne(create);
    }
    case 'deleteMany':
      return counted(await deleteMany(session, model, args as Bulk, undefined, listsRows));
    default:
      return deleteRoot(
        session,
        model,
        args,
        withoutPruning(lookahead?.selection.omit),
        beforeDelete,
      );
  }
}

/** Gives the row as the caller could see it just before. */
async function deleteRoot(
  session: WriteSession,
  model: Model,
  args: Write,
  omit: Omissions | undefined,
  beforeDelete: BeforeDelete,
): Promise<Row> {
  const { backend, call } = session;
  const where = session.visible(model, args.where);
  const row = await findFirst(backend, model, where, omit);
  if (!row) throw notFound(model);
  await session.require(model, 'delete', [row]);
  const { masks } = await restrictColumns(call, { model, omit, relations: [] });
  const shown = masks ? await findFirst(backend, model, where, omit, masks) : row;
  if (!shown) throw notFound(model);
  await beforeDelete(call, shown);

  const whole = { ...row, ...copyKey(row, keyColumns(model), keyColumns(model)) };
  for (const { name } of model.derived) delete whole[name];
  await atVersion(session, model, 'delete', args, whole, (picked) =>
    deleteRow(session, model, whole, picked),
  );
  const { softDelete, version } = model;
  if (softDelete && softDelete.name in shown) shown[softDelete.name] = session.now;
  if (softDelete && version && version.name in shown)
    shown[version.name] = (row[version.name] as number) + 1;
  return shown;
}
