// The records that a file's rows stand for, and what is wrong with them.
import type { Values } from '../../src/data-provider/methods.js';
import { formatNumber, t } from '../i18n/translate.js';
import { withoutGuard } from '../list/csv.js';
import { usedWidth, type Line } from '../../../input/src/csv/lines.js';
import { isTotals } from '../../../input/src/csv/totals.js';
import type { DateOrder } from '../../../input/src/date-notation.js';
import { inferNotation, type Notation } from './notation.js';
import type { DecimalMark } from '../../../input/src/number-notation.js';
import { readCell, type Reading } from './read-cell.js';
import type { Table } from './read-table.js';
import { idIn, type Mapping, type Target } from './targets.js';

/** What the user has said of the file. */
export interface Choices {
  mark?: DecimalMark;
  order?: DateOrder;
  /** A blank cell of required text is text with no characters. */
  blanks?: boolean;
}

export interface Problem {
  /** Its place among the table's rows. */
  index: number;
  /** The fields at fault. With none, it is the row as a whole. */
  sources: string[];
  message: string;
  asks?: keyof Choices;
}

export interface Batch {
  /** One for each of the table's rows. */
  records: Values[];
  problems: Problem[];
}

export function readRows(table: Table, mapping: Mapping, choices: Choices): Batch {
  const notation = notationOf(table, mapping, choices);
  const problems: Problem[] = [];
  const records = table.rows.map((row, index) => {
    const record: Values = {};
    const misfit = misfitOf(table.header, row);
    if (misfit) problems.push({ index, sources: [], message: misfit });
    for (const [place, target] of misfit ? [] : mapping.entries()) {
      if (!target) continue;
      const text = withoutGuard(row.cells[place] ?? '');
      const reading = text.trim() ? read(target, text, notation) : blank(target, text, choices);
      if ('value' in reading) record[target.source] = reading.value;
      else
        problems.push({
          index,
          sources: [target.source],
          message: reading.problem,
          asks: reading.asks,
        });
    }
    return record;
  });
  if (isTotals(table.rows.at(-1)!, table.rows.slice(0, -1))) {
    const message = t('Holds the totals of the rows above. Take it out of the file');
    problems.push({ index: records.length - 1, sources: [], message });
  }
  return { records, problems };
}

function notationOf(
  { rows, separator }: Table,
  mapping: Mapping,
  { mark, order }: Choices,
): Notation {
  const columns = mapping.flatMap((target, place) =>
    target?.field.kind === 'column'
      ? { column: target.field, texts: rows.map(({ cells }) => cells[place] ?? '') }
      : [],
  );
  return {
    ...inferNotation(columns, separator),
    ...(mark && { marks: [mark] }),
    ...(order && { orders: [order] }),
  };
}

/** Its cells may have slipped into other columns, so none of them is read. */
function misfitOf(header: Line, row: Line): string | undefined {
  const { cells } = row;
  if (usedWidth(row) > header.cells.length)
    return t('Has more cells than the header. Put a value that holds the separator in quotes');
  const repeats = header.cells.every((heading, place) => heading === (cells[place] ?? '').trim());
  return repeats ? t('Repeats the header') : undefined;
}

function read({ field, related, by, length }: Target, text: string, notation: Notation): Reading {
  if (field.kind === 'relation') {
    const value = by ? text.trim() : idIn(related!, text);
    return value === undefined ? { problem: t('Is not an ID') } : { value };
  }
  if (length && !field.list && text.length > length && [...text].length > length)
    return { problem: t('Must have at most %{limit} characters', { limit: formatNumber(length) }) };
  return readCell(field, text, notation);
}

function blank(
  { field, isRequired }: Target,
  text: string,
  { blanks }: Choices,
): { value: unknown } | (Pick<Problem, 'asks'> & { problem: string }) {
  if (!isRequired) return { value: field.nullable && !field.list ? null : undefined };
  if (field.kind !== 'column' || field.type !== 'String') return { problem: t('Required') };
  return blanks ? { value: text } : { problem: t('Required'), asks: 'blanks' };
}
