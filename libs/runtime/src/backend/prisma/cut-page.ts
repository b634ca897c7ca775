import type { Model } from '../../../../schema/src/model.js';
import type { Filter } from '../../query/filter.js';
import { groupByKey, keyOf } from '../../query/keys.js';
import type { OrderItem } from '../../query/ordering.js';
import type { ReadQuery } from '../../query/read-query.js';
import type { Row } from '../../query/row.js';

/**
 * Cuts one parent's page from its ordered rows, which the database has narrowed by the cursor.
 * As in Prisma, it works in the direction of reading: distinct, cursor, skip, then take.
 */
export function cutPage(model: Model, rows: Row[], query: ReadQuery): Row[] {
  const { take = Infinity, skip = 0, distinct, cursor, orderBy = [] } = query;
  let ordered = take < 0 ? rows.toReversed() : rows;
  if (distinct) {
    const columns = distinct.map((name) => model.column(name));
    ordered = [...groupByKey(ordered, columns).values()].map(([row]) => row!);
  }
  // In these two cases Prisma looks for the cursor's own row, and without it gives nothing.
  if (cursor && (distinct || orderBy.some((item) => canBeNull(model, item)))) {
    const start = ordered.findIndex((row) => isCursor(model, row, cursor));
    ordered = start < 0 ? [] : ordered.slice(start);
  }
  const page = ordered.slice(skip, skip + Math.abs(take));
  return take < 0 ? page.reverse() : page;
}

function canBeNull(model: Model, order: OrderItem): boolean {
  return Object.entries(order).some(([name, value]) => {
    const field = model.field(name);
    return field?.nullable || (field?.kind === 'relation' && canBeNull(field.target, value as Row));
  });
}

function isCursor(model: Model, row: Row, cursor: Filter): boolean {
  return model.keys
    .filter(({ name }) => Object.hasOwn(cursor, name))
    .every(
      ({ name, columns }) =>
        keyOf(row, columns) === keyOf(columns.length > 1 ? (cursor[name] as Row) : cursor, columns),
    );
}
