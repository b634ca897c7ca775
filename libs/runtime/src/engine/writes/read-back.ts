import type { Model } from '../../../../schema/src/model.js';
import { toArray } from '../../../../schema/src/objects.js';
import { findByKeys } from '../../backend/find-by-keys.js';
import { conditionOf, evaluate } from '../../query/condition.js';
import { narrow } from '../../query/filter.js';
import { matchKeys } from '../../query/keys.js';
import { RequestError } from '../../query/request-error.js';
import { returnsRows, type Request } from '../../query/request.js';
import { withoutPruning, type Row } from '../../query/row.js';
import { keptKeys, type WriteSession } from './write-session.js';

/** Nested writes may have changed the row since. One that the caller may not read is not written at all. */
export async function readBack(
  session: WriteSession,
  { model, operation, lookahead }: Request,
  written: Row | Row[],
  isUnchanged: boolean,
): Promise<unknown> {
  if (!returnsRows(operation) || operation === 'delete') return written;
  const added = withoutPruning(lookahead?.selection.omit);
  if (isUnchanged && !added && isReadable(session, model, written)) return written;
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

/** Whether the last call's own row shows that the caller may read it. */
function isReadable(session: WriteSession, model: Model, written: Row | Row[]): boolean {
  if (Array.isArray(written) || !session.complete.has(written)) return false;
  const condition = conditionOf(model, session.visible(model, undefined));
  return condition !== undefined && evaluate(condition, written) === true;
}
