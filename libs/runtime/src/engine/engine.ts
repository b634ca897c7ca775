// A request's steps, in order. Every door ends here, so each step holds for all of them.
import { isWrite } from '../../../schema/src/actions.js';
import { toArray } from '../../../schema/src/objects.js';
import type { Read } from '../backend/backend.js';
import { failedWith } from '../backend/sent-values.js';
import { Reach } from '../query/reach.js';
import { badInput, pastLimit } from '../query/request-error.js';
import { actionFor, returnsRows, type Request } from '../query/request.js';
import { withoutPruning, type Row } from '../query/row.js';
import { columnsAlone, type Lookahead } from '../query/selection.js';
import { validationError } from '../query/validation.js';
import { authorizeDeleted, authorizeReach } from './authorize.js';
import type { Call } from './call.js';
import { inOperation, runHook } from './callbacks.js';
import { withMeanings } from './custom-filters.js';
import { lacksStorage } from './files.js';
import { gatheredLookUp } from './look-ups.js';
import { loadAhead, loadOrFail, withPermitted } from './lookahead.js';
import { restrictRead } from './policies/restrict.js';
import { readBackWhole } from './writes/read-back.js';
import { writeRequest, type BeforeDelete } from './writes/write.js';

export function run(call: Call, request: Request): Promise<unknown> {
  return inOperation(request.model, request.operation, () => authorizeAndRun(call, request));
}

async function authorizeAndRun(call: Call, asked: Request): Promise<unknown> {
  const { model } = asked;
  const action = actionFor(asked.operation);

  // 1. Authorize the action.
  await call.authorizer.action(model, action);
  if (asked.args.deleted) await authorizeDeleted(call, model);

  // 2. Put in the app's own filters, validate the arguments, and authorize the relations and nested
  // writes that they reach.
  const request = model.schema.hasCustomFilters
    ? { ...asked, args: await withMeanings(call, model, asked.args) }
    : asked;
  const { args } = request;
  const reach = isWrite(action) ? Reach.ofWrite(model, action, args) : Reach.ofRead(model, args);
  if (reach.listedRows > call.settings.maxBulkRows)
    throw pastLimit('The mutation lists more rows', 'maxBulkRows', call.settings);
  if (reach.managed && !call.settings.isSystem)
    throw badInput(reach.managed, 'is set by the server. Leave it out.');
  if (reach.failures.length > 0) throw validationError(reach.failures);
  await authorizeReach(call, reach);

  if (!isWrite(action)) return read(call, request, reach);
  if (reach.uploads.length === 0) return write(call, request, reach);
  // An upload's token gives way to the key of its file, once that has been checked.
  if (!call.settings.files) throw lacksStorage(reach.uploads[0]!.model);
  return call.settings.files.storing(call, request, reach, () => write(call, request, reach));
}

async function read(call: Call, request: Request, reach: Reach): Promise<unknown> {
  const { model, args, lookahead } = request;
  const { before = [], after = [] } = call.settings.of(model).hooks;
  const action = actionFor(request.operation);

  // 3. Run the hooks that come before.
  for (const hook of before) await runHook(call, model, hook, { action, args });

  // 4. Restrict the query to the rows and the fields that the caller may read.
  const permitted = {
    ...request,
    args: await restrictRead(call, model, args, reach, request.aggregates),
  } as Read;
  const readWith = (ahead: Lookahead): Promise<unknown> => {
    const own = { ...permitted, lookahead: ahead };
    return gatheredLookUp(call, own) ?? call.backend.read(own);
  };

  // 5. Read it, with its relations, each authorized and restricted in its turn.
  if (lookahead && after.length === 0) return withPermitted(call, lookahead, readWith);
  const whole = columnsAlone(model, withoutPruning(lookahead?.selection.omit));
  const result = await (returnsRows(request.operation)
    ? withPermitted(call, whole, readWith)
    : readWith(whole));

  // 6. Run the hooks that come after. They see whole rows and may change them, so relations wait.
  for (const hook of after) await runHook(call, model, hook, { action, args, result });
  if (lookahead) await loadAhead(call, lookahead, rowsOf(result));
  return result;
}

async function write(call: Call, request: Request, reach: Reach): Promise<unknown> {
  const { lookahead, operation } = request;
  // The result of a delete shows the row's relations as they were, so they are read first.
  const beforeDelete: BeforeDelete = async (inside, row) =>
    lookahead && loadOrFail(inside, lookahead, row);

  // 3 to 6. Where a rule, a hook or a subscriber must see the rows, one transaction holds it all:
  // hooks, restricted writes, final checks, and more hooks. Its commit publishes the events.
  const { result, isStale } = await writeRequest(call, request, reach, beforeDelete).catch(
    (error: unknown) => failedWith(error, request),
  );

  // 7. Read the result back, or only its relations where it has been checked and read already.
  // The write is committed by now, so a failure to read is left to the fields that meet it.
  const whole =
    isStale &&
    (await readBackWhole(call, request.model, result as Row, lookahead!).catch(() => null));
  if (whole) return whole;
  if (lookahead && operation !== 'delete') await loadAhead(call, lookahead, rowsOf(result));
  return result;
}

function rowsOf(result: unknown): Row[] {
  return toArray((result ?? []) as Row[]);
}
