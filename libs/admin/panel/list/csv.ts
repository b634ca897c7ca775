import type { PanelField } from '../../src/description/panel.js';

const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
/**
 * A spreadsheet skips white space before it looks for a formula's first character. Text that has
 * an apostrophe there already gets another, so that an import can take exactly one away.
 */
const FORMULA = /^'*(\s*[=+\-@＝＋－＠]|[\t\r])/;

function cell(value: unknown): string {
  const text =
    value == null ? '' : typeof value === 'object' ? JSON.stringify(value) : String(value);
  const inert = FORMULA.test(text) && !NUMBER.test(text) ? `'${text}` : text;
  // Where the separator is a semicolon or a tab, what follows one would otherwise begin a cell.
  return /[",;\t\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

/** Undoes what keeps a spreadsheet from running a cell. */
export function withoutGuard(text: string): string {
  return text.startsWith("'") && FORMULA.test(text) ? text.slice(1) : text;
}

/** A value in the form that an import reads back. */
export function exported(field: PanelField, value: unknown): unknown {
  if (field.kind === 'relation' || value == null) return value;
  if (field.type === 'Json') return JSON.stringify(value);
  if (Array.isArray(value)) return value.map((item) => exported(field, item));
  if (field.isTime) return String(value).replace(/^.*T|(\.000)?Z$/g, '');
  // A timestamp that is only shown as a day may have a time to lose.
  return field.isDay ? String(value).replace(/T00:00:00(\.000)?Z$/, '') : value;
}

/** With a byte-order mark, without which Excel does not read UTF-8. */
export function toCsv(rows: unknown[][]): string {
  return `\uFEFF${rows.map((row) => `${row.map(cell).join(',')}\r\n`).join('')}`;
}
