// Updating and deleting one row, with its computed inputs, its hooks and its policy.
import type { Model } from '../../../../schema/src/model.js';
import { findFirst } from '../../backend/reading.js';
import { flattenKeys, narrow, uniqueInput, type Filter } from '../../query/filter.js';
import { notFound } from '../../query/request-error.js';
import { restrictFilter } from '../../query/restrict-filter.js';
import type { Row } from '../../query/row.js';
import { withoutSet, type Data } from '../../query/write.js';
import { computedColumns, withoutComputed } from './computed-inputs.js';
import { resolveForeignKeys } from './foreign-keys.js';
import { requireChangedReferences } from './references.js';
import { keptKeys } from './row-finder.js';
import { writeRelated } from './write-related.js';
import type { WriteSession } from './write-session.js';

/** `link` is the foreign key to the parent of a nested write. `before` is a row that the caller may read, and `picked` the filter that it was found by. */
export async function updateRow(
  session: WriteSession,
  model: Model,
  before: Row,
  data: Data,
  picked: Filter = {},
  link: Row = {},
): Promise<Row> {
  await session.require(model, 'update', [before]);
  const permitted = (): Filter =>
    session.visible(model, picked, ...session.rules.conditions(model, 'update'));
  return updateWhere(session, model, before, data, permitted, link);
}

/** The filter, with the rules in it, is in the statement itself, so that nothing can change between the check and the write. */
export async function updateWhere(
  session: WriteSession,
  model: Model,
  before: Row,
  data: Data,
  permitted: () => Filter,
  link: Row = {},
): Promise<Row> {
  const computed = await computedColumns(session, model, 'update');
  const [resolved] = await resolveForeignKeys(
    session,
    model,
    [withoutComputed(model, data, computed)],
    before,
  );
  const { columns, keys, later } = resolved!;
  const sent = withoutSet(model, columns);
  session.refuseChangingFixed(model, [before], { ...sent, ...keys, ...link }, computed);

  const changes = { ...sent, ...keys, ...link, ...computed };
  const named = {
    ...Object.fromEntries(later.map(([{ name }, writes]) => [name, writes])),
    ...sent,
    ...keys,
    ...link,
  };
  const ruled = session.fields.ruledInUpdate(model, named, [before]);
  await session.fields.beforeUpdate(model, ruled, [before]);
  await requireChangedReferences(session, model, sent, [before], changes);

  const written = await session.before(model, 'beforeUpdate', { data: changes, row: before }, data);
  const filter = await session.writeFilter(
    model,
    [before],
    narrow(permitted(), ...ruled.map((item) => item.filter)),
  );
  const row = await session.change(
    model,
    'update',
    { where: narrow(uniqueInput(model, before), filter), data: written },
    { omit: keptKeys(model) },
  );
  session.sources.set(row, data);
  await session.updated(model, [[row, before]]);
  session.fields.afterUpdate(model, ruled, [row]);
  session.checkArithmetic(model, columns, [row]);
  for (const [relation, writes] of later)
    await writeRelated(session, relation, [{ parent: row, writes }], 'update');
  return row;
}

export async function deleteRow(
  session: WriteSession,
  model: Model,
  row: Row,
  picked: Filter = {},
): Promise<void> {
  await session.require(model, 'delete', [row]);
  const permitted = session.visible(model, picked, ...session.rules.conditions(model, 'delete'));
  await deleteWhere(session, model, row, permitted);
}

export async function deleteWhere(
  session: WriteSession,
  model: Model,
  row: Row,
  permitted: Filter,
): Promise<void> {
  await session.before(model, 'beforeDelete', { row });
  await session.events.beforeDeleting(model, [row]);
  const where = narrow(uniqueInput(model, row), await session.writeFilter(model, [row], permitted));
  await session.change(model, 'delete', { where });
  session.deleted(model, [row]);
}

/** Takes a soft delete's stamp away. To hooks that is an update, and to subscribers a new row. */
export async function restoreRow(
  session: WriteSession,
  model: Model,
  picked: Filter,
): Promise<Row> {
  const { rules, backend } = session;
  const permitted = narrow(
    restrictFilter(rules, model, flattenKeys(model, picked)),
    rules.withDeleted(model, 'only'),
  );
  const previous = await findFirst(backend, model, permitted, keptKeys(model));
  if (!previous) throw notFound(model);
  const data = await session.before(model, 'beforeUpdate', {
    data: { ...(await computedColumns(session, model, 'update')), [model.softDelete!.name]: null },
    row: previous,
  });
  const where = narrow(
    uniqueInput(model, previous),
    await session.writeFilter(model, [previous], permitted),
  );
  const row = await session.change(model, 'update', { where, data }, { omit: keptKeys(model) });
  session.after(model, 'afterUpdate', { row, previous }, 'created');
  return row;
}
