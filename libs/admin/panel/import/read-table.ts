// A chosen file as a header and rows, within what one import takes.
import { layoutOf } from '../../../input/src/csv/layout.js';
import { linesOf, trimmed, usedWidth, type Line } from '../../../input/src/csv/lines.js';
import { formatNumber, t } from '../i18n/translate.js';

export interface Table {
  separator: string;
  header: Line;
  /** What stands above the header. */
  titles: Line[];
  rows: Line[];
}

const MAX_COLUMNS = 500;

/** `isKnown` says whether a heading names a field. */
export function readTable(
  file: string,
  isKnown: (heading: string) => boolean,
  maxRows: number,
): Table {
  const { separator, titles, header, isPadded } = layoutOf(file, { isKnown });
  const lines = [...linesOf([file], separator)];
  const rows = lines.slice(titles.length + 1);
  const broken = lines.find(({ isBroken }) => isBroken)?.number;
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
  return { separator: separator[0]!, header, titles, rows: isPadded ? rows.map(trimmed) : rows };
}

export function headingAt({ header }: Table, place: number): string {
  return header.cells[place] || t('Column %{number}', { number: place + 1 });
}
