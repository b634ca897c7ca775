// Finds a table's separator and header from its start. The panel runs this in a browser.
import { momentWith, ORDERS } from '../date-notation.js';
import { MARKS, numberWith } from '../number-notation.js';
import { filled, linesOf, SEPARATOR_LINE, trimmed, usedWidth, type Line } from './lines.js';

export interface Layout {
  separator: string;
  /** What stands above the header. */
  titles: Line[];
  /** None, in a file with no text. */
  header: Line | undefined;
  /** The first of those under it. */
  rows: Line[];
  /** Spaces around the headings show that the file is laid out with them, and that they are no part of a value. */
  isPadded: boolean;
}

export interface Clues {
  separator?: string;
  /** The header's number. */
  headerRow?: number;
  /** Whether a heading names a field that is looked for. */
  isKnown?: (heading: string) => boolean;
}

/** How much of a file's text `layoutOf` wants. */
export const START_LENGTH = 2 ** 18;

/** With a space, a quote after it still opens a value. */
const SEPARATORS = [', ', '; ', ',', ';', '\t', '|'];
/** How far down a header is looked for, and how many rows under it are looked at. */
const DEPTH = 30;
const SAMPLE = 300;
const WIDTH = 1000;

export function layoutOf(start: string, clues: Clues = {}): Layout {
  const named = clues.separator ?? SEPARATOR_LINE.exec(start)?.[1];
  const separators = named ? SEPARATORS.filter((item) => item[0] === named) : SEPARATORS;
  const scored = (separators.length > 0 ? separators : [named!]).map((separator) => {
    const layout = layoutWith(start.slice(0, START_LENGTH), separator, clues);
    return { layout, score: scoreOf(layout, clues) };
  });
  const order = (a: number[], b: number[]): number =>
    a.map((value, index) => b[index]! - value).find(Boolean) ?? 0;
  return scored.sort((a, b) => order(a.score, b.score))[0]!.layout;
}

function layoutWith(start: string, separator: string, { headerRow, isKnown }: Clues): Layout {
  const lines: Line[] = [];
  for (const line of linesOf([start], separator))
    if (lines.push(line) > SAMPLE + (headerRow ?? DEPTH)) break;
  if (start.length === START_LENGTH && lines.length > 1) lines.pop();
  const index =
    headerRow === undefined
      ? (knownHeader(lines, isKnown) ?? headerIndex(lines))
      : lines.filter(({ number }) => number < headerRow).length;
  const [header, ...rows] = lines.slice(index);
  const padded = header?.cells.filter((cell) => cell !== cell.trim()).length ?? 0;
  return {
    separator,
    titles: lines.slice(0, index),
    header: header && trimmed(header),
    rows,
    isPadded: padded > 0 && padded >= header!.cells.length - 1,
  };
}

/** The best separator has the header name most fields, and then gives most rows the header's width. */
function scoreOf({ header, rows, titles }: Layout, { isKnown }: Clues): number[] {
  const { length: width } = header?.cells ?? [];
  const fitting = rows.filter(({ cells, isBroken }) => cells.length === width && !isBroken);
  const share = fitting.length / (rows.length + titles.length || 1);
  // A line further down may be split by chance, where a table has one column.
  const isSplit = width > 1 && !header!.isBroken && (titles.length === 0 || share > 0.2);
  return [header ? knownIn(header, isKnown) : 0, Number(isSplit), share, width];
}

function knownIn({ cells }: Line, isKnown: Clues['isKnown']): number {
  return isKnown ? new Set(cells.slice(0, WIDTH).filter(isKnown)).size : 0;
}

/** A title may name one field by chance. In a single column, nothing else tells the header. */
function knownHeader(lines: Line[], isKnown: Clues['isKnown']): number | undefined {
  const names = lines.slice(0, DEPTH).map((line) => knownIn(line, isKnown));
  const most = Math.max(0, ...names);
  const isEnough = most > 1 || (most === 1 && lines.every((line) => filled(line) === 1));
  return isEnough ? names.indexOf(most) : undefined;
}

/** The last line before the values under which all that is above reads as a title. */
function headerIndex(lines: Line[]): number {
  const firstValues = lines.findIndex(
    (line) => hasFigures(line) && 2 * filled(line) > Math.max(2, usualWidth(lines)),
  );
  let header = 0;
  for (let index = 1; index < Math.min(DEPTH, lines.length - 1); index++) {
    const [line, below] = [lines[index]!, lines.slice(index + 1)];
    const isSetApart = follows(lines[index - 1]!, line) === false && follows(line, below[0]!);
    if (firstValues >= 0 && index > firstValues && !isSetApart) continue;
    if (hasFigures(line) || line.isBroken) continue;
    const width = Math.max(usualWidth(below), 1);
    const standsOut = columnKinds(below).some((kind, place) => kind && line.cells[place]?.trim());
    const isTitle = (above: Line): boolean =>
      (standsOut && (isSetApart || isComment(above))) ||
      (usedWidth(above) < Math.min(width, usedWidth(line)) &&
        (standsOut ||
          isSetApart ||
          2 * filled(above) <= filled(line) ||
          above.cells.length < width));
    if (lines.slice(header, index).every(isTitle)) header = index;
    if (header === index && usedWidth(line) >= width && standsOut && !isComment(line)) break;
  }
  return header;
}

const isComment = ({ cells }: Line): boolean => /^(#\s|\/\/)/.test(cells[0] ?? '');

const follows = (above: Line, line: Line): boolean => line.number === above.number + 1;

function usualWidth(lines: Line[]): number {
  return lines.map(usedWidth).sort((a, b) => a - b)[Math.floor(lines.length / 2)] ?? 0;
}

type Kind = 'number' | 'date' | undefined;

function kindOf(cell = ''): Kind {
  const text = cell.trim();
  if (text.length > 40 || !/\d/.test(text)) return undefined;
  if (MARKS.some((mark) => numberWith(mark, text))) return 'number';
  return ORDERS.some((order) => momentWith(order, text)) ? 'date' : undefined;
}

/** Years are common as headings. */
const isYear = (cell: string): boolean => /^\s*(19|20)\d\d\s*$/.test(cell);

function hasFigures({ cells }: Line): boolean {
  return cells.slice(0, WIDTH).some((cell) => kindOf(cell) && !isYear(cell));
}

/** What most of each column's first cells are. */
function columnKinds(rows: Line[]): Kind[] {
  const sample = rows.slice(0, 10);
  return Array.from({ length: Math.min(WIDTH, usualWidth(sample)) }, (_, place) => {
    const kinds = sample
      .filter(({ cells }) => cells[place]?.trim())
      .map(({ cells }) => kindOf(cells[place]));
    return (['number', 'date'] as const).find(
      (kind) => 2 * kinds.filter((item) => item === kind).length > kinds.length,
    );
  });
}

/** Whether the header is a row like the others: it has a number or a date wherever they do. */
export function lacksHeader({ header, rows }: Layout): boolean {
  const cells = header?.cells ?? [];
  const typed = [...columnKinds(rows).entries()].filter(([place, kind]) => kind && cells[place]);
  return (
    typed.every(([place, kind]) => kindOf(cells[place]) === kind) &&
    typed.some(([place]) => !isYear(cells[place]!))
  );
}
