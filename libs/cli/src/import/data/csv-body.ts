// The lines of a CSV file that are records: not its header again, its totals or its footnotes.
import { filled, linesOf, usedWidth, type Line } from '../../../../input/src/csv/lines.js';
import { hasTotalsLabel, isTotals } from '../../../../input/src/csv/totals.js';
import { InputError } from '../../../../input/src/input-error.js';
import { LIMITS } from '../../../../input/src/limits.js';
import type { InputFile } from '../input-file.js';
import { shown } from './table.js';

/** More lines than this at the end are no footnote. */
const FOOTER = 20;

/** The first reading checks each line, and finds where the records end. */
export function bodyOf(
  file: InputFile,
  separator: string,
  header: Line,
  hasHeader: boolean,
): () => Generator<Line> {
  const { path, notes } = file;
  const width = usedWidth(header);
  const repeatsHeader = ({ cells }: Line): boolean =>
    hasHeader &&
    width > 1 &&
    header.cells.every((heading, place) => heading === (cells[place] ?? '').trim());
  let end: number | undefined;

  function* lines(before: number, isFirst = false): Generator<Line> {
    let hasRepeated = false;
    for (const line of linesOf(file.texts(), separator)) {
      if (line.number >= before) return;
      if (isFirst) check(line);
      if (line.number < header.number + Number(hasHeader)) continue;
      if (!repeatsHeader(line)) yield line;
      else if (isFirst && !hasRepeated) {
        hasRepeated = true;
        notes.add(path, `has its header again, first in row ${line.number}. That is left out.`);
      }
    }
  }

  function check(line: Line): void {
    const { number, cells, isBroken } = line;
    const refuse = (problem: string): InputError =>
      new InputError(`${path}: row ${number} ${problem}`);
    // A title's quote matters only if it has swallowed the lines after it.
    if (isBroken && (number >= header.number || cells.some((cell) => cell.includes('\n'))))
      throw refuse(
        cells.length === 0
          ? `has a quote that is not closed, or is longer than ${LIMITS.rowBytes / 2 ** 20} MB, which is the limit.`
          : 'has a quote that is not closed, or has text after it. Double a quote that is part of a value.',
      );
    if (cells.some((cell) => cell.includes('\0'))) throw refuse('is not text: it has NUL bytes.');
    if (
      number > header.number &&
      cells.length > header.cells.length &&
      usedWidth(line) > header.cells.length
    )
      throw refuse(
        `has ${usedWidth(line)} cells, and the header in row ${header.number} has ${header.cells.length}. ` +
          `Put a value that holds ${shown(separator[0])} in quotes, or give --separator or --header-row.`,
      );
  }

  function* first(): Generator<Line> {
    const held: Line[] = [];
    let [previous, hasShort] = [header.number, false];
    const release = (line: Line): Line => {
      if (line.cells.length < width && !hasShort) {
        hasShort = true;
        notes.add(
          path,
          `has fewer cells than headings, first in row ${line.number}. The rest are taken as empty.`,
        );
      }
      return line;
    };
    const isAside = (line: Line): boolean =>
      width > 1 &&
      usedWidth(line) === 1 &&
      (line.cells.length === 1 || line.number > previous + 1 || held.length > 0) &&
      /\D/.test(line.cells[0]!);
    for (const line of lines(Infinity, true)) {
      const mayEnd = !file.reading.literal && (isAside(line) || hasTotalsLabel(line));
      if (!mayEnd || held.length === FOOTER) yield* held.splice(0).map(release);
      if (mayEnd) held.push(line);
      else yield release(line);
      previous = line.number;
    }
    const kept =
      held.findLastIndex((line) => filled(line) > 1 && !isTotals(line, lines(line.number))) + 1;
    const footer = width > 1 ? held.splice(kept) : [];
    yield* held.map(release);
    end = footer[0]?.number ?? Infinity;
    if (footer[0])
      notes.add(
        path,
        `ends in totals or a footnote, from row ${end} on: ${shown(footer[0].cells.find((cell) => cell.trim()))}. That is left out.`,
      );
  }

  return () => (end === undefined ? first() : lines(end));
}
