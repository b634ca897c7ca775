// The row of totals that a spreadsheet ends a table with.
import { MARKS, numberWith } from '../number-notation.js';
import type { Line } from './lines.js';

const LABEL = /^\s*((grand )?totals?|sum|summe|gesamt|somme|suma|итого|合计|总计)\s*:?\s*$/i;

export const hasTotalsLabel = ({ cells }: Line): boolean => cells.some((cell) => LABEL.test(cell));

/** A sum tells it from a record that has such a name. */
export function isTotals(last: Line, above: Iterable<Line>): boolean {
  if (!hasTotalsLabel(last)) return false;
  const sums = MARKS.flatMap((mark) =>
    last.cells.map((cell, place) => ({
      mark,
      place,
      sum: 0,
      given: numberWith(mark, cell.trim()),
    })),
  ).filter(({ given }) => given);
  for (const { cells } of above)
    for (const item of sums)
      item.sum += Number(numberWith(item.mark, cells[item.place]?.trim() ?? '') ?? 0);
  return sums.some(({ sum, given }) => sum !== 0 && Math.abs(sum - Number(given)) < 0.005);
}
