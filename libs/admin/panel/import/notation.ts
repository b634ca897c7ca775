// Which way a file writes its numbers and dates, where a value such as 1,234 or 01/02/2024 does not say.
import type { PanelColumn } from '../../src/description/panel.js';
import { momentWith, ORDERS, type DateOrder } from '../../../input/src/date-notation.js';
import { MARKS, numberWith, type DecimalMark } from '../../../input/src/number-notation.js';

export interface Notation {
  /** The marks and orders that are still possible. */
  marks: DecimalMark[];
  orders: DateOrder[];
  /** Commas part its cells, and no value has shown a decimal mark: a point in a fraction is one. */
  leansToPoint?: boolean;
}

export const isNumeric = ({ type }: PanelColumn): boolean =>
  ['Int', 'BigInt', 'Float', 'Decimal'].includes(type);

export function inferNotation(
  columns: { column: PanelColumn; texts: string[] }[],
  separator: string,
): Notation {
  const textsOf = (test: (column: PanelColumn) => boolean): string[] =>
    columns.flatMap(({ column, texts }) => (test(column) && !column.list ? texts : []));
  const marks = shownBy(textsOf(isNumeric), MARKS, numberWith);
  const orders = shownBy(
    textsOf(({ type, isTime }) => type === 'DateTime' && !isTime),
    ORDERS,
    momentWith,
  );
  return {
    marks: marks.length > 0 ? marks : MARKS,
    orders: orders.length > 0 ? orders : ORDERS,
    leansToPoint: separator === ',' && marks.length === 0,
  };
}

/** The ways that are the only reading of some value. */
function shownBy<Way>(
  texts: string[],
  ways: Way[],
  read: (way: Way, text: string) => unknown,
): Way[] {
  const shown = new Set<Way>();
  for (const text of new Set(texts)) {
    const [only, other] = ways.filter((way) => read(way, text.trim()) !== undefined);
    if (only && !other) shown.add(only);
  }
  return [...shown];
}
