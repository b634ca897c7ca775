// Parts the text of a table into cells, a piece at a time. The panel runs this in a browser.
import Papa, { type ParseResult } from 'papaparse';
import { LIMITS } from '../limits.js';

export interface Line {
  /** As a spreadsheet counts, from 1 and with the empty ones. */
  number: number;
  cells: string[];
  /** A quote in it is not closed, or has text after it. */
  isBroken?: boolean;
}

export const usedWidth = ({ cells }: Line): number =>
  cells.findLastIndex((cell) => cell.trim()) + 1;

export const filled = ({ cells }: Line): number => cells.filter((cell) => cell.trim()).length;

export const trimmed = (line: Line): Line => ({
  ...line,
  cells: line.cells.map((cell) => cell.trim()),
});

/** Excel's own way to name the separator. A spreadsheet shows no row for it. */
export const SEPARATOR_LINE = /^"?sep=(.)"?\n/i;

/** The lines that are not empty. `texts` have `\n` for each line break. */
export function* linesOf(texts: Iterable<string>, separator: string): Generator<Line> {
  const parser = new Papa.Parser({ delimiter: separator, newline: '\n' });
  let [rest, count, waitFor] = ['', 0, 0];
  function* parse(isLast: boolean): Generator<Line> {
    if (count === 0) rest = rest.replace(SEPARATOR_LINE, '');
    // Old tools end a file with Ctrl-Z.
    if (isLast && rest.endsWith('\x1A')) rest = rest.slice(0, -1);
    const { data, errors, meta } = parser.parse(rest, 0, !isLast) as ParseResult<string[]>;
    const broken = new Set(errors.map(({ row }) => row));
    for (const [index, cells] of data.entries()) {
      const isBroken = broken.has(index);
      if (isBroken || cells.some((cell) => cell.trim()))
        yield { number: count + index + 1, cells, isBroken };
    }
    count += data.length;
    rest = rest.slice(meta.cursor);
    // An unfinished row is parsed again from its start, so a long one is tried ever more rarely.
    waitFor = 2 * rest.length;
  }
  for (const text of texts) {
    rest += text;
    if (rest.length > waitFor) yield* parse(false);
    if (waitFor <= 2 * LIMITS.rowBytes) continue;
    yield { number: count + 1, cells: [], isBroken: true };
    return;
  }
  yield* parse(true);
}
