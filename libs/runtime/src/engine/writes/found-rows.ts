// The same change to several rows that a nested write has found, in one statement where nothing
// needs to come between them.
import type { Model } from '../../../../schema/src/model.js';
import { inChunks } from '../../backend/chunks.js';
import { findByKeys } from '../../backend/reading.js';
import { narrow } from '../../query/filter.js';
import { copyKey, matchKeys } from '../../query/keys.js';
import { notFound } from '../../query/request-error.js';
import type { Row } from '../../query/row.js';
import type { Data } from '../../query/write.js';
import { computedColumns, refuseOverriding } from './computed-inputs.js';
import { keptKeys, type WriteSession } from './write-session.js';

/** Gives the rows another foreign key. */
export async function relinkRows(
  session: WriteSession,
  model: Model,
  rows: Row[],
  link: Row,
): Promise<void> {
  const { backend } = session;
  const { identity } = model;
  const goesByRow =
    rows.length < 2 ||
    session.hasHooks(model, 'beforeUpdate') ||
    session.rules.looksAt(model, ['update'], [model]) ||
    backend.watches(model, 'update') ||
    identity.some(({ name }) => Object.hasOwn(link, name));
  if (goesByRow) {
    for (const row of rows) await session.rows.update(session, model, row, {}, {}, link);
    return;
  }

  await session.require(model, 'update', rows);
  const computed = await computedColumns(session, model, 'update');
  const fixed = session.fixedColumns(model);
  for (const row of rows)
    refuseOverriding(model, link, { ...copyKey(row, fixed, fixed), ...computed });
  await changeAll(session, model, 'update', rows, { ...link, ...computed });
  session.checkFinally(model, 'update', rows);
  if (!session.hasHooks(model, 'afterUpdate')) return;
  const changed = await findByKeys(
    backend,
    { model, omit: keptKeys(model), relations: [] },
    identity,
    rows,
    undefined,
  );
  changed.forEach(
    (row, index) => row && session.after(model, 'afterUpdate', { row, previous: rows[index] }),
  );
}

/** Whether deleting one row can neither be seen by another's hook, nor take or hold another with it. */
export function deleteIndependently(session: WriteSession, model: Model): boolean {
  return (
    !session.hasHooks(model, 'beforeDelete') &&
    !session.rules.looksAt(model, ['delete'], [model]) &&
    !session.backend.watches(model, 'delete') &&
    model.relations.every(({ target, link }) => target !== model || link)
  );
}

export async function deleteFound(session: WriteSession, model: Model, rows: Row[]): Promise<void> {
  await session.require(model, 'delete', rows);
  await changeAll(session, model, 'delete', rows);
  for (const row of rows) {
    session.checks.replace(model, row, undefined);
    session.after(model, 'afterDelete', { row });
  }
}

/** The rules are in the statement itself, so that nothing can change between the check and the write. */
async function changeAll(
  session: WriteSession,
  model: Model,
  rule: 'update' | 'delete',
  rows: Row[],
  data?: Data,
): Promise<void> {
  const { identity } = model;
  const allowed = session.visible(model, undefined, ...session.rules.conditions(model, rule));
  await inChunks(model, rows, identity, { allowed, data }, async (chunk) => {
    const where = narrow(allowed, matchKeys(chunk, identity, identity));
    const { count } = await session.backend.write(model, `${rule}Many`, {
      where,
      ...(data && { data }),
    });
    if (count < chunk.length) throw notFound(model);
    return [];
  });
}
