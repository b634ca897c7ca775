// Creating, updating and deleting one row, with its computed inputs, its hooks and its policy.
import type { Model } from '../../../schema/src/model.js';
import { isPlainObject, type PlainObject } from '../../../schema/src/objects.js';
import { outOfRange, rangeFilter } from '../arguments/validate.js';
import { narrow, uniqueInput } from '../metadata/filters.js';
import type { Step } from '../planning/plan.js';
import { computedColumns, refuseOverriding, withoutComputed } from './computed-inputs.js';
import { foldableBranches, OtherRowsReturned } from './folded-inserts.js';
import { requireChangedReferences, requireReferences, resolveForeignKeys } from './foreign-keys.js';
import { including, takeIncluded } from './nested-inserts.js';
import { writeRelated } from './write-related.js';
import { forbidden, type WriteSession } from './write-session.js';

/** `link` is the foreign key to the parent of a nested write. `steps` are the response's, for its own row. */
export async function createRow(
  session: WriteSession,
  model: Model,
  data: PlainObject,
  link: PlainObject = {},
  steps: Step[] = [],
): Promise<PlainObject> {
  if (session.rules.verdict(model, 'create') === false) throw forbidden(model, 'create');
  const computed = await computedColumns(session, model, 'create');
  const { columns, keys, later } = await resolveForeignKeys(
    session,
    model,
    withoutComputed(model, data, computed),
  );
  refuseOverriding(model, { ...keys, ...link }, computed);
  await requireReferences(session, model, [columns], { ...keys, ...link, ...computed });

  const written = await session.before(model, 'beforeCreate', {
    data: { ...columns, ...keys, ...link, ...computed },
  });
  const folded = foldableBranches(session, model, data, steps);
  const nested = folded.map(({ relation: { name } }) => [name, data[name]] as const);
  const row = await session.delegate(model).create({
    data: { ...written, ...Object.fromEntries(nested) },
    ...session.withKeys(model),
    ...including(folded),
  });
  checkFinally(session, model, 'create', [row]);
  takeIncluded(folded, [row], session.inserted, ({ relation, items }, rows) => {
    if (rows.length !== items.length) throw new OtherRowsReturned();
    checkFinally(session, relation.target, 'create', rows);
  });
  session.after(model, 'afterCreate', { row });

  const left = later.filter(([relation]) => !folded.some((branch) => branch.relation === relation));
  for (const [relation, writes] of left) await writeRelated(session, relation, row, writes);
  if (left.length === 0) session.complete.add(row);
  return row;
}

/** `before` is a row that the caller may read, and `picked` the filter that it was found by. */
export async function updateRow(
  session: WriteSession,
  model: Model,
  before: PlainObject,
  data: PlainObject,
  picked: PlainObject = {},
  link: PlainObject = {},
): Promise<PlainObject> {
  await session.require(model, 'update', before);
  const computed = await computedColumns(session, model, 'update');
  const { columns, keys, later } = await resolveForeignKeys(
    session,
    model,
    withoutComputed(model, data, computed),
    before,
  );
  const fixed = model.columns
    .filter((column) => column.computed)
    .map(({ name }) => [name, before[name]] as const);
  refuseOverriding(model, { ...keys, ...link }, { ...Object.fromEntries(fixed), ...computed });

  const sent = withoutSet(model, columns);
  const changes = { ...sent, ...keys, ...link, ...computed };
  await requireChangedReferences(session, model, sent, before, changes);
  const written = await session.before(model, 'beforeUpdate', { data: changes, row: before });
  // The rules are in the statement itself, so that nothing can change between the check and the write.
  const where = narrow(
    uniqueInput(model, before),
    session.visible(model, picked),
    ...session.rules.conditions(model, 'update'),
  );
  const row = await session
    .delegate(model)
    .update({ where, data: written, ...session.withKeys(model) });

  session.checks.replace(model, before, row);
  checkFinally(session, model, 'update', [row]);
  checkArithmetic(session, model, columns, [row]);
  session.after(model, 'afterUpdate', { row, previous: before });
  for (const [relation, writes] of later) await writeRelated(session, relation, row, writes);
  return row;
}

export async function deleteRow(
  session: WriteSession,
  model: Model,
  row: PlainObject,
  picked: PlainObject = {},
): Promise<void> {
  await session.require(model, 'delete', row);
  await session.before(model, 'beforeDelete', { row });
  const where = narrow(
    uniqueInput(model, row),
    session.visible(model, picked),
    ...session.rules.conditions(model, 'delete'),
  );
  await session.delegate(model).delete({ where });
  session.checks.replace(model, row, undefined);
  session.after(model, 'afterDelete', { row });
}

export function checkFinally(
  session: WriteSession,
  model: Model,
  rule: 'create' | 'update',
  rows: PlainObject[],
): void {
  for (const filter of session.rules.conditions(model, rule))
    session.checks.add(model, rule, filter, rows, () => forbidden(model, rule));
}

/** The result of an increment is known only to the database, so its range is checked there. */
export function checkArithmetic(
  session: WriteSession,
  model: Model,
  data: PlainObject,
  rows: PlainObject[],
): void {
  for (const [name, operation] of Object.entries(data)) {
    const column = model.column(name);
    const filter =
      isPlainObject(operation) && !('set' in operation) ? rangeFilter(column) : undefined;
    if (filter)
      session.checks.add(model, `range of ${name}`, filter, rows, () => outOfRange(model, column));
  }
}

/** Hooks see `password: 'x'` in an update as they do in a create. */
function withoutSet(model: Model, columns: PlainObject): PlainObject {
  const bare = ([name, value]: [string, unknown]): [string, unknown] => {
    const { type, composite } = model.column(name);
    return [
      name,
      type !== 'Json' && !composite && isPlainObject(value) && 'set' in value ? value.set : value,
    ];
  };
  return Object.fromEntries(Object.entries(columns).map(bare));
}
