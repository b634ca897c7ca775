// What a column's first values suggest was meant, or was lost when the file was saved.
import type { ScalarName } from '../../../../schema/src/definition.js';

export const SAMPLE = 100;

/** Text that is nearly a value, and why it stays text. */
const NEAR_MISSES: [pattern: RegExp, story: string][] = [
  [
    /^-?(\p{Sc} ?-?[\d.,' ]+|[\d.,'\s]+(\p{Sc}|%)|\([\d.,' ]+\)|\(\p{Sc}[\d.,]+\))$/u,
    'has numbers with a currency, a percent sign or brackets, so it is a String. Save them as plain numbers.',
  ],
  [
    /^\d\d?([-/.])(\d\d?|[a-z]{3})\1\d\d( \d\d?:\d\d.*)?$/i,
    'has what may be dates with two-digit years, so it is a String. Save them with four.',
  ],
  [
    /^\d{4}-\d\d-\d\d[T ]\d\d:\d\d:\d\d\.\d{4}/,
    'has times finer than the millisecond that a DateTime keeps, so it is a String.',
  ],
];

const DAY_COUNT = /^[2-5]\d{4}([.,]\d+)?$/;
const TIME_NAME = /dat(e|um)|time|born|birth|added|creat|updat|modif|start|due|[_ ](at|on)$/i;
const ROUNDED = /^\d[.,]\d{1,5}E\+1\d$/;

export function hintFor(name: string, type: ScalarName, sample: string[]): string | undefined {
  const short = sample.filter((text) => text.length < 50);
  if (type === 'String')
    return NEAR_MISSES.find(
      ([pattern]) => 2 * short.filter((text) => pattern.test(text)).length > sample.length,
    )?.[1];
  if (short.some((text) => ROUNDED.test(text)))
    return 'has numbers such as 1.23457E+15. If they are codes, a spreadsheet has rounded them: save the column as text.';
  if (TIME_NAME.test(name) && short.every((text) => DAY_COUNT.test(text)))
    return "may hold a spreadsheet's day numbers, which stay numbers. To have dates, format the column as dates and save it again.";
  return undefined;
}
