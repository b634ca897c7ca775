// Bulk updates and deletes. Each is one statement unless something must see its rows. Those are
// then written in batches, or one at a time where a hook must come before each.
import type { Column, Model } from '../../../../schema/src/model.js';
import { toArray } from '../../../../schema/src/objects.js';
import type { Filter } from '../../query/filter.js';
import { referencedNames } from '../../query/inspected-columns.js';
import { parentColumns } from '../../query/keys.js';
import { looksAt } from '../../query/reach.js';
import { idAlone } from '../../query/selection.js';
import { rangeFilter } from '../../query/validation.js';
import { withoutSet, type Data } from '../../query/write.js';
import { BulkWrite, type Bulk } from './bulk-write.js';
import { computedColumns, withoutComputed } from './computed-inputs.js';
import type { Changed } from './create-many.js';
import { noteUpdated, refersToItself } from './found-rows.js';
import { isForeignKey, requireChangedReferences } from './references.js';
import { keptKeys } from './row-finder.js';
import type { WriteSession } from './write-session.js';

/** Rows that the caller may not update are left out, as by a filter. `scope` narrows them to a parent's. */
export async function updateMany(
  session: WriteSession,
  model: Model,
  args: Bulk,
  scope?: Filter,
  wantsRows = false,
): Promise<Changed> {
  const bulk = await BulkWrite.open(session, model, 'update', args, scope);
  const { data: given = {} } = args;
  const ruled = session.fields.ruledInUpdate(model, withoutSet(model, given));
  const isHooked = session.hasHooks(model, 'afterUpdate');
  const sets = (columns: Column[]): boolean =>
    columns.some(({ name }) => Object.hasOwn(given, name));
  if (
    session.attempt.goesByRow ||
    session.hasHooks(model, 'beforeUpdate') ||
    (isHooked && session.backend.watches(model, 'update')) ||
    sets(model.identity)
  )
    return bulk.byRow((row, where) =>
      session.rows.updateWhere(session, model, row, given, () => where),
    );

  const computed = await computedColumns(session, model, 'update');
  const data = { ...given, ...computed };
  const needsWholeRows = isHooked || wantsRows || sets(session.fixedColumns(model));
  const needsKeys =
    ruled.length > 0 ||
    Object.keys(given).some(
      (name) => isForeignKey(model, name) || rangeFilter(model.column(name)),
    ) ||
    session.rules.filtersOf(model, 'update').some(
      // Under a parent, a later write of the mutation may still change what the rule says.
      (rule) => scope !== undefined || mayChangeAnswer(model, rule, data),
    );
  if (!needsWholeRows && !needsKeys) return bulk.atOnce(data);

  const sent = withoutSet(model, withoutComputed(model, given, computed));
  const omit = { ...(!needsWholeRows && idAlone(model)), ...keptKeys(model) };
  return bulk.inBatches(omit, async (rows, write) => {
    session.refuseChangingFixed(model, rows, sent, computed);
    await requireChangedReferences(session, model, sent, rows, { ...sent, ...computed });
    await session.fields.beforeUpdate(model, ruled, rows);
    await write(data);
    session.fields.afterUpdate(model, ruled, rows);
    await noteUpdated(session, model, rows, { ...sent, ...computed });
    session.checkArithmetic(model, given, rows);
  });
}

/** Whether a row that matches the rule could fail it once the data is written. */
function mayChangeAnswer(model: Model, rule: Filter, data: Data): boolean {
  const isWritten = ({ name, type, generated, fill, derived, isVersion }: Column): boolean =>
    Object.hasOwn(data, name) ||
    Boolean(derived ?? isVersion) ||
    generated === 'other' ||
    (type === 'DateTime' && Boolean(fill));
  const mayChange = (where: Filter): boolean =>
    Object.entries(where).some(([name, value]) => {
      const field = model.field(name);
      if (!field) return toArray(value as Filter[]).some(mayChange);
      return field.kind === 'relation'
        ? parentColumns(field).some((column) => Object.hasOwn(data, column.name))
        : isWritten(field) || referencedNames(value).length > 0;
    });
  return looksAt(model, rule, [model]) || mayChange(rule);
}

export async function deleteMany(
  session: WriteSession,
  model: Model,
  args: Bulk,
  scope?: Filter,
  wantsRows = false,
): Promise<Changed> {
  const bulk = await BulkWrite.open(session, model, 'delete', args, scope);
  const isSeen =
    session.hasHooks(model, 'beforeDelete', 'afterDelete') || session.checks.watches(model);
  if (!isSeen && !wantsRows) return bulk.atOnce();
  if (
    session.attempt.goesByRow ||
    session.hasHooks(model, 'beforeDelete') ||
    (isSeen && session.backend.watches(model, 'delete')) ||
    refersToItself(model)
  )
    return bulk.byRow((row, where) =>
      session.rows.deleteWhere(session, model, row, where).then(() => row),
    );

  return bulk.inBatches(keptKeys(model), async (rows, write) => {
    await session.events.beforeDeleting(model, rows);
    await write();
    session.deleted(model, rows);
  });
}
