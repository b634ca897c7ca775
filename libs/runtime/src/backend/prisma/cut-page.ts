import type { Model } from '../../../../schema/src/model.js';
import type { Filter } from '../../query/filter.js';
import { groupByKey, keyOf } from '../../query/keys.js';
import { cursorMustMatch } from '../../query/ordering.js';
import type { ReadQuery } from '../../query/read-query.js';
import type { Row } from '../../query/row.js';

/** Cuts a page from ordered rows. As in Prisma, it works in the direction of reading: cursor, distinct, skip, then take. */
export function cutPage(model: Model, rows: Row[], query: ReadQuery): Row[] {
  const { take = Infinity, skip = 0, distinct, cursor, orderBy } = query;
  let ordered = take < 0 ? rows.toReversed() : rows;
  if (cursor && (distinct ?? cursorMustMatch(model, orderBy))) {
    const start = ordered.findIndex((row) => isCursor(model, row, cursor));
    ordered = start < 0 ? [] : ordered.slice(start);
  }
  if (distinct) {
    const columns = distinct.map((name) => model.column(name));
    ordered = [...groupByKey(ordered, columns).values()].map(([row]) => row!);
  }
  const page = ordered.slice(skip, skip + Math.abs(take));
  return take < 0 ? page.reverse() : page;
}

function isCursor(model: Model, row: Row, cursor: Filter): boolean {
  return model.keys
    .filter(({ name }) => Object.hasOwn(cursor, name))
    .every(
      ({ name, columns }) =>
        keyOf(row, columns) === keyOf(columns.length > 1 ? (cursor[name] as Row) : cursor, columns),
    );
}
