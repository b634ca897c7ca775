// The same change to several rows that a nested write has found, in one statement where nothing
// needs to come between them.
import type { Model } from '../../../../schema/src/model.js';
import { inChunks } from '../../backend/chunks.js';
import { findByKeys } from '../../backend/reading.js';
import { narrow } from '../../query/filter.js';
import { copyKey, keyColumns, matchKeys } from '../../query/keys.js';
import { notFound } from '../../query/request-error.js';
import type { Row } from '../../query/row.js';
import type { Data } from '../../query/write.js';
import { computedColumns } from './computed-inputs.js';
import { keptKeys } from './row-finder.js';
import type { WriteSession } from './write-session.js';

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
  session.refuseChangingFixed(model, rows, link, computed);
  const ruled = session.fields.ruledInUpdate(model, link, rows);
  await session.fields.beforeUpdate(model, ruled, rows);
  await changeAll(session, model, 'update', rows, { ...link, ...computed });
  await noteUpdated(session, model, rows, link);
  session.fields.afterUpdate(model, ruled, rows);
}

/** Reads the rows again if anything will look at more of them than their keys. `keys` are those that were set. */
export async function noteUpdated(
  session: WriteSession,
  model: Model,
  rows: Row[],
  keys: Row,
): Promise<void> {
  const selection = { model, omit: keptKeys(model), relations: [] };
  const linking = keyColumns(model);
  const changed = session.hasHooks(model, 'afterUpdate')
    ? await findByKeys(session.backend, selection, model.identity, rows, undefined)
    : rows.map((row) => ({ ...copyKey(row, linking, linking), ...keys }));
  // One that the client no longer shows is still checked against the rules.
  session.checkFinally(model, 'update', rows);
  await session.updated(
    model,
    changed.flatMap((row, index): [Row, Row][] => (row ? [[row, rows[index]!]] : [])),
  );
}

/** Whether deleting one row can neither be seen by another's hook, nor take or hold another with it. */
export function deleteIndependently(session: WriteSession, model: Model): boolean {
  return (
    !session.hasHooks(model, 'beforeDelete') &&
    !session.rules.looksAt(model, ['delete'], [model]) &&
    !session.backend.watches(model, 'delete') &&
    !refersToItself(model)
  );
}

/** Whether the database may take or hold one of the model's rows with another. A soft delete sets nothing off. */
export function refersToItself(model: Model): boolean {
  return !model.softDelete && model.relations.some(({ target, link }) => target === model && !link);
}

export async function deleteFound(session: WriteSession, model: Model, rows: Row[]): Promise<void> {
  await session.require(model, 'delete', rows);
  await session.events.beforeDeleting(model, rows);
  await changeAll(session, model, 'delete', rows);
  session.deleted(model, rows);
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
    const filter = await session.writeFilter(model, chunk, allowed);
    const where = narrow(filter, matchKeys(chunk, identity, identity));
    const { count } = await session.change(model, `${rule}Many`, {
      where,
      ...(data && { data }),
    });
    if (count < chunk.length) throw notFound(model);
    return [];
  });
}
