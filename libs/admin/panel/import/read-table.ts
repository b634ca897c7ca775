// Finds the separator and the header of a file, and parts it into cells.
import Papa from 'papaparse';
import { formatNumber, t } from '../i18n/translate.js';

export interface Line {
  /** As a spreadsheet counts, from 1 and with the empty ones. */
  number: number;
  cells: string[];
}

export interface Table {
  separator: string;
  header: Line;
  /** What stands above the header. */
  titles: Line[];
  rows: Line[];
}

/** With a space, a quote after it still opens a value. */
const SEPARATORS = [', ', '; ', ',', ';', '\t', '|'];
/** How far down a header is looked for. */
const SAMPLE = 30;
const MAX_COLUMNS = 500;

export const usedWidth = ({ cells }: Line): number =>
  cells.findLastIndex((cell) => cell.trim()) + 1;

const filled = ({ cells }: Line): number => cells.filter((cell) => cell.trim()).length;

/** `isKnown` says whether a heading names a field. */
export function readTable(
  file: string,
  isKnown: (heading: string) => boolean,
  maxRows: number,
): Table {
  // Excel's own way to name the separator. A spreadsheet shows no row for it.
  const [hint = '', named] = /^"?sep=(.)"?\n/i.exec(file) ?? [];
  // Old tools end a file with Ctrl-Z.
  const text = file.slice(hint.length, file.endsWith('\x1A') ? -1 : undefined);
  const separator = named ?? chooseSeparator(text, isKnown);
  const { lines, broken } = parse(text, separator);
  const index = headerIndex(lines, isKnown);
  const [header, ...rows] = lines.slice(index);
  if (broken !== undefined) {
    throw new Error(
      t(
        'A quote in row %{row} is not closed, or has text after it. Double a quote that is part of a value.',
        {
          row: broken,
        },
      ),
    );
  }
  if (!header) throw new Error(t('The file is empty.'));
  if (rows.length === 0) throw new Error(t('The file has no rows under its header.'));
  if (rows.length > maxRows) {
    throw new Error(
      t('The file has %{rows} rows, and an import takes at most %{limit}. Split the file.', {
        rows: formatNumber(rows.length),
        limit: formatNumber(maxRows),
      }),
    );
  }
  // A spreadsheet may write thousands of empty columns.
  header.cells.splice(Math.max(...[header, ...rows].map(usedWidth)));
  if (header.cells.length > MAX_COLUMNS)
    throw new Error(t('The file has more than %{limit} columns.', { limit: MAX_COLUMNS }));
  // Spaces around the headings show that the file is laid out with them, and that they are no part of a value.
  const padded = header.cells.filter((cell) => cell !== cell.trim());
  const isPadded = padded.length > 0 && padded.length >= header.cells.length - 1;
  return {
    separator: separator[0]!,
    header: trimmed(header),
    titles: lines.slice(0, index),
    rows: isPadded ? rows.map(trimmed) : rows,
  };
}

export function headingAt({ header }: Table, place: number): string {
  return header.cells[place] || t('Column %{number}', { number: place + 1 });
}

function trimmed({ number, cells }: Line): Line {
  return { number, cells: cells.map((cell) => cell.trim()) };
}

function parse(text: string, delimiter: string, preview = 0): { lines: Line[]; broken?: number } {
  const { data, errors } = Papa.parse<string[]>(text, { delimiter, newline: '\n', preview });
  const lines = data.map((cells, index) => ({ number: index + 1, cells }));
  const row = errors.find(({ type }) => type === 'Quotes')?.row;
  return { lines: lines.filter(filled), broken: row === undefined ? row : row + 1 };
}

/** The one under which the header names most fields, and then the one that gives most rows its width. */
function chooseSeparator(text: string, isKnown: (heading: string) => boolean): string {
  const start = text.slice(0, 200_000);
  const scored = SEPARATORS.map((separator) => {
    const { lines } = parse(start, separator, 10 * SAMPLE);
    const [header, ...rows] = lines.slice(headerIndex(lines, isKnown));
    const { length: width } = header?.cells ?? [];
    const names = header?.cells.slice(0, MAX_COLUMNS).filter(isKnown).length ?? 0;
    const fits = rows.filter(({ cells }) => cells.length === width).length / (rows.length || 1);
    return { separator, names, isSplit: Number(width > 1), fits, width };
  });
  scored.sort(
    (a, b) => b.names - a.names || b.isSplit - a.isSplit || b.fits - a.fits || b.width - a.width,
  );
  return scored[0]!.separator;
}

/** A title fills few cells, and names no more than one field. */
function headerIndex(lines: Line[], isKnown: (heading: string) => boolean): number {
  const sample = lines.slice(0, SAMPLE);
  const names = sample.map(
    ({ cells }) => new Set(cells.slice(0, MAX_COLUMNS).filter(isKnown)).size,
  );
  const most = Math.max(0, ...names);
  if (most > 1) return names.indexOf(most);
  const widths = sample.map(filled);
  const usual = widths.toSorted((a, b) => a - b)[Math.floor(widths.length / 2)] ?? 0;
  const isWide = (index: number): boolean => widths[index]! > usual / 2;
  const named = names.findIndex((count, index) => count > 0 && isWide(index));
  const first = widths.findIndex((_, index) => isWide(index));
  // In a single column, width cannot tell a title from the header.
  return Math.max(0, usual === 1 && named >= 0 ? named : first);
}
