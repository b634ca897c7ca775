// The value that a cell's text stands for in a column.
import type { PanelColumn } from '../../src/description/panel.js';
import { codecOf, problemIn } from '../form/codecs.js';
import { known, t } from '../i18n/translate.js';
import { momentWith, ORDERS, timeOf, type Moment } from '../../../input/src/date-notation.js';
import { isNumeric, type Notation } from './notation.js';
import { numberWith } from '../../../input/src/number-notation.js';

/** `asks` is the choice that would settle it. */
export type Reading = { value: unknown } | { problem: string; asks?: 'mark' | 'order' };

const TRUE = /^(true|t|yes|y|1|wahr|ja|vrai|oui|verdadero|s[ií]|是)$/i;
const FALSE = /^(false|f|no|n|0|falsch|nein|faux|non|falso|否)$/i;
const BASE64 = /^[\w+/-]*={0,2}$/;

export function readCell(column: PanelColumn, written: string, notation: Notation): Reading {
  const { type, list, values = [] } = column;
  const text = written.trim();
  if (type === 'Json') return byCodec(column, text);
  if (list) return readList(column, text);
  if (isNumeric(column)) return readNumber(column, text, notation);
  if (type === 'DateTime') return column.isTime ? readTime(text) : readDate(column, text, notation);
  if (type === 'Boolean')
    return TRUE.test(text) || FALSE.test(text)
      ? { value: TRUE.test(text) }
      : { problem: t('Must be true or false') };
  if (type === 'Enum') {
    const alike = values.filter((name) => name.toLowerCase() === text.toLowerCase());
    const value = alike.length === 1 ? alike[0] : values.find((name) => name === text);
    return value
      ? { value }
      : { problem: t('Must be one of %{values}', { values: values.join(', ') }) };
  }
  if (type === 'Bytes')
    return BASE64.test(text) ? { value: text } : { problem: t('Must be base64') };
  return { value: written };
}

function byCodec(column: PanelColumn, text: string): Reading {
  const value = codecOf(column).parse(text);
  const problem = problemIn(value);
  return problem ? { problem: known(problem) } : { value };
}

function readList(column: PanelColumn, text: string): Reading {
  const json = byCodec({ ...column, type: 'Json', control: undefined, isTime: false }, text);
  const items: unknown = 'value' in json && json.value;
  if (!Array.isArray(items) || items.some((item) => typeof item === 'object'))
    return { problem: t('Must be a list in JSON, such as ["a", "b"]') };
  const notation: Notation = { marks: ['.'], orders: ORDERS };
  const readings = items.map((item) =>
    readCell({ ...column, list: false }, String(item), notation),
  );
  const values = readings.map((reading) => 'value' in reading && reading.value);
  return readings.find((reading) => 'problem' in reading) ?? { value: values };
}

function readNumber(column: PanelColumn, text: string, notation: Notation): Reading {
  const isWhole = column.type === 'Int' || column.type === 'BigInt';
  const readings = new Set(notation.marks.flatMap((mark) => numberWith(mark, text) ?? []));
  const isSettled = notation.leansToPoint && !isWhole && !text.includes(',');
  if (readings.size > 1 && !isSettled)
    return { problem: t('May be a fraction or thousands. Choose the decimal mark'), asks: 'mark' };
  const [digits] = readings;
  if (digits) return byCodec(column, isWhole ? digits.replace(/\.0+$/, '') : digits);
  if (isWhole) return { problem: t('Must be a whole number') };
  const example = notation.marks.join('') === ',' ? '1234,5' : '1234.5';
  return { problem: t('Must be a number such as %{example}', { example }) };
}

function readTime(text: string): Reading {
  const time = timeOf(text.replace(/^1970-01-01T(.+)Z$/, '$1'));
  return time
    ? { value: new Date(`1970-01-01T${time}Z`).toJSON() }
    : { problem: t('Must be a time such as 14:30') };
}

function readDate(column: PanelColumn, text: string, { orders }: Notation): Reading {
  const [moment, other] = orders.flatMap((order) => momentWith(order, text) ?? []);
  if (moment && other && moment.day !== other.day)
    return { problem: t('May have the day or the month first. Choose the order'), asks: 'order' };
  const value = moment && instantOf(column, moment);
  return value ? { value } : { problem: t('Must be a real date such as 2024-03-31') };
}

/** With no offset a time is the browser's, as in a form. A column of days keeps the day as it is written. */
function instantOf({ isDay }: PanelColumn, { day, time = '00:00', zone }: Moment): string | null {
  if (isDay && zone !== 'Z') return new Date(day).toJSON();
  return new Date(`${day}T${time}${zone ?? ''}`).toJSON();
}
