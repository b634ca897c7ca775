import type { Model } from '../../../../schema/src/model.js';
import type { Read } from '../../backend/backend.js';
import { findByKeys } from '../../backend/reading.js';
import { narrow } from '../../query/filter.js';
import { matchKeys } from '../../query/keys.js';
import { RequestError } from '../../query/request-error.js';
import { returnsRows, type Request } from '../../query/request.js';
import { withoutPruning, type Row } from '../../query/row.js';
import { columnsAlone, type Lookahead } from '../../query/selection.js';
import type { Call } from '../call.js';
import { withPermitted } from '../lookahead.js';
import { restrictColumns } from '../policies/restrict.js';
import type { WriteSession } from './write-session.js';

/** Whether nothing inside the transaction needs the result's row, so that it can be read later, with its relations. */
export function readsBackLater(
  { call, rules, backend }: WriteSession,
  { model, operation, lookahead }: Request,
): boolean {
  return (
    ['create', 'update', 'upsert'].includes(operation) &&
    Boolean(lookahead?.selection.relations.length) &&
    backend.compiles(model) &&
    rules.verdict(model, 'read') === true &&
    !call.settings.of(model).hooks.after &&
    // Were the later read to fail, the row as it was written would be given.
    !call.settings.ruledColumns(model) &&
    Object.keys(backend.omittedColumns(model)).length === 0
  );
}

/** After the commit. Nothing, if another request has deleted it already. */
export function readBackWhole(
  call: Call,
  model: Model,
  row: Row,
  lookahead: Lookahead,
): Promise<Row | null> {
  const where = matchKeys([row], model.identity, model.identity);
  const selection = { ...lookahead.selection, omit: withoutPruning(lookahead.selection.omit) };
  return withPermitted(call, { ...lookahead, selection }, (ahead) =>
    call.backend.read({ model, operation: 'findFirst', args: { where }, lookahead: ahead }),
  ) as Promise<Row | null>;
}

/** Nested writes and hooks may have changed the row since. One that the caller may not read is not written at all. */
export async function checkAndReadBack(
  session: WriteSession,
  { model, operation, lookahead }: Request,
  written: Row | Row[],
): Promise<unknown> {
  const { backend, checks } = session;
  if (!returnsRows(operation) || operation === 'delete')
    return checks.run(backend).then(() => written);

  const { identity } = model;
  const omit = withoutPruning(lookahead?.selection.omit);
  const visible = session.visible(model, undefined);
  const selection = await restrictColumns(session.call, { model, omit, relations: [] });
  let found: (Row | null)[];
  if (Array.isArray(written)) {
    await checks.run(backend);
    found = await findByKeys(backend, selection, identity, written, visible);
  } else {
    const where = narrow(visible, matchKeys([written], identity, identity));
    const read: Read = {
      model,
      operation: 'findFirst',
      args: { where },
      lookahead: columnsAlone(model, omit, selection.masks),
    };
    found = (await checks.run(backend, [read])) as (Row | null)[];
  }
  if (found.every(Boolean)) return Array.isArray(written) ? found : found[0];
  throw new RequestError(
    'FORBIDDEN',
    `You may not read the ${model.graphqlName} that this would return, so nothing was written.`,
  );
}
