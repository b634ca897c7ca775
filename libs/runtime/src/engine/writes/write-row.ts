// Updating and deleting one row, with its computed inputs, its hooks and its policy.
import type { Model } from '../../../../schema/src/model.js';
import { narrow, uniqueInput, type Filter } from '../../query/filter.js';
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
  await requireChangedReferences(session, model, sent, [before], changes);
  const written = await session.before(model, 'beforeUpdate', { data: changes, row: before });
  const filter = await session.writeFilter(model, [before], permitted());
  const row = await session.backend.write(
    model,
    'update',
    { where: narrow(uniqueInput(model, before), filter), data: written },
    { omit: keptKeys(model) },
  );

  await session.updated(model, [[row, before]]);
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
  await session.backend.write(model, 'delete', { where });
  session.deleted(model, [row]);
}
