// CSV and its kin: the headings, and the rows under them as text.
import { lacksHeader, layoutOf, type Layout } from '../../../../input/src/csv/layout.js';
import { trimmed, usedWidth, type Line } from '../../../../input/src/csv/lines.js';
import { InputError } from '../../../../input/src/input-error.js';
import { LIMITS, limitFields } from '../../../../input/src/limits.js';
import { Names } from '../../draft/names.js';
import type { InputFile } from '../input-file.js';
import { bodyOf } from './csv-body.js';
import type { Row, Table } from './table.js';

/** So that a heading such as `__proto__` is a key like any other. */
const NO_KEYS = Object.create(null) as object;

export function csvTable(file: InputFile): Table {
  const { path, notes, reading, start } = file;
  if (start.includes('\0')) throw new InputError(`${path} is not text: it has NUL bytes.`);
  const layout = layoutOf(start, reading);
  const { header, titles, separator, isPadded } = layout;
  if (!header && titles.length > 0)
    throw new InputError(`${path} has no row ${reading.headerRow}, which --header-row names.`);
  if (!header) throw new InputError(`${path} is empty.`);
  if (reading.headerRow === undefined && lacksHeader(layout))
    throw new InputError(
      `${path}: row ${header.number} has values like the rows under it, so the file seems to have no header. ` +
        `Give --header-row 0 if it has none, or else the number of the row that is.`,
    );
  if (titles.length > 0)
    notes.add(
      path,
      `has its header in row ${header.number}, and what is above that is left out. --header-row names another.`,
    );

  const hasHeader = reading.headerRow !== 0;
  const headings = headingsOf(file, hasHeader ? header.cells : header.cells.map(() => ''), layout);
  const nulls = new Set(['\\N', ...(reading.null ?? [])]);
  const body = bodyOf(file, separator, header, hasHeader);
  function* rows(): Generator<[number, Row]> {
    for (const line of body()) yield [line.number, rowOf(isPadded ? trimmed(line) : line)];
  }
  function rowOf({ cells }: Line): Row {
    const row = Object.create(NO_KEYS) as Row;
    for (let place = 0; place < cells.length; place++) {
      const cell = cells[place]!;
      const text = cell.trim();
      if (text === '' || nulls.has(text)) continue;
      // What exports write so that Excel keeps leading zeros.
      row[headings[place] ?? unnamed(place)] =
        text[0] === '=' ? cell.replace(/^="([^"]*)"$/, '$1') : cell;
    }
    return row;
  }
  const unnamed = (place: number): string => (headings[place] = nameFor(place, headings));
  return {
    name: file.stem,
    origin: path,
    cells: { headings: Object.values(headings), separator: separator[0]! },
    isRomanized: true,
    rows,
    placeOf: (number) => `row ${number}`,
  };
}

/** It has a hole for a column with no heading and no value so far, as spreadsheets write by the thousand. */
function headingsOf(
  { path, notes, stem, reading }: InputFile,
  cells: string[],
  { header, rows }: Layout,
): string[] {
  const written = cells.map((cell) => cell.replace(/\s+/g, ' '));
  limitFields(path, stem, written.filter(Boolean).length);
  const [names, seen] = [new Names(written), new Set<string>()];
  const headings: string[] = [];
  for (const [place, heading] of written.entries()) {
    if (heading === '') continue;
    headings[place] = seen.has(heading) ? names.take(heading) : heading;
    if (seen.has(heading))
      notes.add(
        `${stem}.${heading}`,
        `is a heading twice, and column ${place + 1} is called ${headings[place]}.`,
      );
    seen.add(heading);
  }
  const width = Math.min(
    written.length,
    LIMITS.fields + 1,
    Math.max(...[header!, ...rows].map(usedWidth)),
  );
  for (let place = 0; place < width; place++) {
    const isUsed = reading.headerRow === 0 || rows.some((row) => row.cells[place]?.trim());
    if (headings[place] !== undefined || !isUsed) continue;
    headings[place] = nameFor(place, headings);
    if (reading.headerRow !== 0)
      notes.add(`${stem}.${headings[place]}`, 'has no heading, so it is named after its place.');
  }
  return headings;
}

function nameFor(place: number, headings: string[]): string {
  return new Names(Object.values(headings)).take(`column${place + 1}`);
}
