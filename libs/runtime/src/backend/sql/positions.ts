import type { Model } from '../../../../schema/src/model.js';
import { setPosition, StoredTime, termsOf } from '../../query/keyset.js';
import type { ReadQuery } from '../../query/read-query.js';
import type { Row } from '../../query/row.js';
import { decoderOf } from './row-mapper.js';
import type { Statement, Tuple } from './statement.js';

/** Reads each row's values in a connection's ordering, as exactly as the database has them. */
export function positionPlan(
  { dialect }: Statement,
  model: Model,
  { orderBy = [] }: ReadQuery,
  outputs: { add(sql: string): number },
  sortKey: (index: number) => string,
): (tuple: Tuple, row: Row) => void {
  const readers = termsOf(model, orderBy).map(({ column }, index) => {
    const at = outputs.add(dialect.output(column, sortKey(index)));
    const decode = decoderOf(dialect, column);
    return (tuple: Tuple): unknown => {
      const stored = tuple[at] as string | number | null;
      const value = decode(stored);
      return column.type === 'DateTime' && stored !== null && !dialect.isExactTime(stored)
        ? new StoredTime(value as Date, stored)
        : value;
    };
  });
  return (tuple, row) =>
    setPosition(
      row,
      readers.map((read) => read(tuple)),
    );
}
