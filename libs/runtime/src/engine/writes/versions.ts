import type { Model } from '../../../../schema/src/model.js';
import { findFirst } from '../../backend/reading.js';
import { narrow, type Filter } from '../../query/filter.js';
import { matchKeys } from '../../query/keys.js';
import { RequestError } from '../../query/request-error.js';
import type { Row } from '../../query/row.js';
import type { Write } from '../../query/write.js';
import { blamedFor } from '../callbacks.js';
import { isMissingRow } from './attempts.js';
import type { WriteSession } from './write-session.js';

/** Writes a row only if it has the version. `write` is given the filter to put in its statement. */
export async function atVersion<T>(
  session: WriteSession,
  model: Model,
  rule: 'update' | 'delete',
  { where = {}, ifVersion }: Write,
  row: Row,
  write: (picked: Filter) => Promise<T>,
): Promise<T> {
  if (ifVersion === undefined) return write(where);
  const { name } = model.version!;
  const own = matchKeys([row], model.identity, model.identity);
  const refuseStale = async (): Promise<void> => {
    const current = (
      await findFirst(session.backend, model, session.visible(model, undefined, own), {
        [name]: false,
      })
    )?.[name];
    if (current === undefined || current === ifVersion) return;
    throw new RequestError(
      'CONFLICT',
      `The ${model.graphqlName} has been changed since version ${ifVersion}. Read it again, and then try again.`,
      { currentVersion: current },
    );
  };

  // Before any hook runs, and after the refusal that a newer version would meet too.
  if (row[name] !== ifVersion) await session.require(model, rule, [row]).then(refuseStale);
  try {
    return await write(narrow(where, { [name]: ifVersion }));
  } catch (error) {
    // Another write came between the look and ours.
    if (isMissingRow(error) && !blamedFor(error)) await refuseStale();
    throw error;
  }
}
