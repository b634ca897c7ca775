// Rewrites a read so that a row which the caller may not read is as one that does not exist, and a
// field as one that is NULL.
import type { Column, Model } from '../../../../schema/src/model.js';
import type { Aggregates } from '../../query/aggregates.js';
import { narrow, type Filter } from '../../query/filter.js';
import { inspectedColumns } from '../../query/inspected-columns.js';
import type { Masks } from '../../query/masks.js';
import { orderedRelations } from '../../query/ordering.js';
import type { Reach } from '../../query/reach.js';
import type { ReadQuery } from '../../query/read-query.js';
import { restrictFilter } from '../../query/restrict-filter.js';
import type { Selection } from '../../query/selection.js';
import type { Call } from '../call.js';
import { Rules, type Need } from './rules.js';

export function readNeeds(model: Model, { relations }: Reach): Need[] {
  return [model, ...[...relations].map(({ target }) => target)].map((item) => [item, 'read']);
}

export async function restrictRead(
  call: Call,
  model: Model,
  asked: ReadQuery,
  reach: Reach,
  aggregates?: Aggregates,
): Promise<ReadQuery> {
  if (!call.settings.hasPolicies && !model.schema.hasSoftDeletes) return asked;
  const { deleted, ...query } = asked;
  const rules = await Rules.load(call, [
    ...readNeeds(model, reach),
    ...(deleted ? [[model, 'restore'] as const] : []),
  ]);
  const own = deleted ? rules.withDeleted(model, deleted) : rules.rows(model);
  const where = narrow(
    query.where && restrictFilter(rules, model, query.where),
    ...(own ? [own] : []),
  );

  // An ordering and a cursor look at rows that the filter does not.
  const visible = new Map<Model, Filter>();
  for (const { target } of reach.relations.size > 0 ? orderedRelations(model, query.orderBy) : []) {
    const rows = rules.rows(target);
    if (rows) visible.set(target, rows);
  }

  const inspected = call.settings.hasReadRules ? inspectedColumns(model, query, aggregates) : [];
  const masks = masksOf(rules, inspected);
  return {
    ...query,
    where,
    ...(visible.size > 0 && { visible }),
    ...(query.cursor && own && { cursorAmong: own }),
    ...(masks.size > 0 && { masks }),
  };
}

/** The rows that the caller may read, among those that its filter matches. */
export function visibleRows(rules: Rules, model: Model, where: Filter | undefined): Filter {
  return narrow(where && restrictFilter(rules, model, where), ...rules.conditions(model, 'read'));
}

/** Has the columns of a selection itself read as the caller may see them. */
export async function restrictColumns(call: Call, selection: Selection): Promise<Selection> {
  const { model, omit } = selection;
  const ruled = call.settings.ruledColumns(model);
  if (!ruled) return selection;
  // What the client computes may be made of any column.
  const readsAll = call.backend.addedFields(model).length > 0;
  const read = ruled.filter(({ name, derived }) =>
    derived ? omit?.[name] === false : readsAll || omit?.[name] !== true,
  );
  const rules = await Rules.load(call, [[model, 'read']]);
  return {
    ...selection,
    masks: masksOf(
      rules,
      read.map((column) => [model, column]),
    ),
  };
}

function masksOf(rules: Rules, columns: [Model, Column][]): Masks {
  const masks = new Map<Column, Filter>();
  for (const [model, column] of columns) {
    const mask = rules.mask(model, column);
    if (mask) masks.set(column, mask);
  }
  return masks;
}
