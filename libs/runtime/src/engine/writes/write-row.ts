// Updating and deleting one row, with its computed inputs, its hooks and its policy.
import type { Model } from '../../../../schema/src/model.js';
import { isPlainObject } from '../../../../schema/src/objects.js';
import { narrow, uniqueInput, type Filter } from '../../query/filter.js';
import type { Row } from '../../query/row.js';
import type { Data } from '../../query/write.js';
import { computedColumns, refuseOverriding, withoutComputed } from './computed-inputs.js';
import { resolveForeignKeys } from './foreign-keys.js';
import { requireChangedReferences } from './references.js';
import { writeRelated } from './write-related.js';
import { keptKeys, type WriteSession } from './write-session.js';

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
  const computed = await computedColumns(session, model, 'update');
  const [resolved] = await resolveForeignKeys(
    session,
    model,
    [withoutComputed(model, data, computed)],
    before,
  );
  const { columns, keys, later } = resolved!;
  const sent = withoutSet(model, columns);
  const fixed = session.fixedColumns(model).map(({ name }) => [name, before[name]] as const);
  refuseOverriding(
    model,
    { ...sent, ...keys, ...link },
    { ...Object.fromEntries(fixed), ...computed },
  );

  const changes = { ...sent, ...keys, ...link, ...computed };
  await requireChangedReferences(session, model, sent, before, changes);
  const written = await session.before(model, 'beforeUpdate', { data: changes, row: before });
  // The rules are in the statement itself, so that nothing can change between the check and the write.
  const where = narrow(
    uniqueInput(model, before),
    session.visible(model, picked),
    ...session.rules.conditions(model, 'update'),
  );
  const row = await session.backend.write(
    model,
    'update',
    { where, data: written },
    { omit: keptKeys(model) },
  );

  session.checks.replace(model, before, row);
  session.checkFinally(model, 'update', [row]);
  session.checkArithmetic(model, columns, [row]);
  session.after(model, 'afterUpdate', { row, previous: before });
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
  await session.before(model, 'beforeDelete', { row });
  const where = narrow(
    uniqueInput(model, row),
    session.visible(model, picked),
    ...session.rules.conditions(model, 'delete'),
  );
  await session.backend.write(model, 'delete', { where });
  session.checks.replace(model, row, undefined);
  session.after(model, 'afterDelete', { row });
}

/** Hooks see `password: 'x'` in an update as they do in a create. */
function withoutSet(model: Model, columns: Data): Row {
  const bare = ([name, value]: [string, unknown]): [string, unknown] => {
    const { type, composite } = model.column(name);
    return [
      name,
      type !== 'Json' && !composite && isPlainObject(value) && 'set' in value ? value.set : value,
    ];
  };
  return Object.fromEntries(Object.entries(columns).map(bare));
}
