// Between a value and the text that a user types for it.
import { isSafeNumber } from 'lossless-json';
import type { PanelColumn } from '../../src/description/panel.js';
import { known, phrase, t } from '../i18n/translate.js';
import { scaleOf, withoutPadding, withScale } from '../values/decimals.js';

/** What the form holds in place of a value while the text is not one. */
export interface Unreadable {
  unreadable$: string;
}

export interface Codec {
  print(value: unknown): string;
  parse(text: string): unknown;
}

export const unreadable = (problem: string): Unreadable => ({ unreadable$: problem });

/** The first problem in a value, or in a list of them. */
export function problemIn(value: unknown): string | undefined {
  if (Array.isArray(value)) return value.map(problemIn).find(Boolean);
  return (value as Partial<Unreadable> | null | undefined)?.unreadable$;
}

function number(pattern: RegExp, problem: string, convert: (text: string) => unknown): Codec {
  return {
    print: String,
    parse: (text) =>
      pattern.test(text.trim()) ? convert(text.trim()) : unreadable(known(problem)),
  };
}

const WHOLE = /^-?\d+$/;
const DECIMAL = /^-?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
const NOT_WHOLE = phrase('Must be a whole number');
const NOT_DECIMAL = phrase('Must be a number such as 1234.5');

const toInt = (text: string): unknown =>
  Math.abs(Number(text) + 0.5) < 2 ** 31
    ? Number(text)
    : unreadable(t('Must be between -2147483648 and 2147483647'));

const toBigInt = (text: string): unknown =>
  BigInt.asIntN(64, BigInt(text)) === BigInt(text) ? text : unreadable(t('Is too large'));

/** JSON has no Infinity, which would be sent as null. */
const toFloat = (text: string): unknown =>
  Number.isFinite(Number(text)) ? Number(text) : unreadable(t('Is too large'));

/** A whole number beyond 2^53 may have been rounded already, when it was read. */
function inexactNumberIn(json: string): string | undefined {
  const numbers = json.replace(/"[^"\\]*(\\.[^"\\]*)*"/g, '').match(/-?\d[\d.e+-]*/gi);
  return numbers?.find((text) =>
    WHOLE.test(text) ? !Number.isSafeInteger(Number(text)) : !isSafeNumber(text),
  );
}

const CODECS: Partial<Record<PanelColumn['type'], Codec>> = {
  Int: number(WHOLE, NOT_WHOLE, toInt),
  BigInt: number(WHOLE, NOT_WHOLE, toBigInt),
  Float: number(DECIMAL, NOT_DECIMAL, toFloat),
  Decimal: number(DECIMAL, NOT_DECIMAL, String),
  Boolean: number(/^(true|false)$/, phrase('Must be true or false'), (text) => text === 'true'),
  DateTime: {
    print(value) {
      const date = new Date(value as string);
      return new Date(date.getTime() - date.getTimezoneOffset() * 60_000)
        .toISOString()
        .slice(0, 19);
    },
    parse: (text) => new Date(text).toJSON() ?? unreadable(t('Must be a complete date and time')),
  },
  Json: {
    print: (value) => JSON.stringify(value, null, 2),
    parse(text) {
      try {
        const value: unknown = JSON.parse(text);
        const inexact = inexactNumberIn(text);
        return inexact
          ? unreadable(t('%{number} cannot be kept exactly. Put it in quotes', { number: inexact }))
          : value;
      } catch (error) {
        return unreadable(t('Must be JSON. %{reason}', { reason: (error as Error).message }));
      }
    },
  },
};

/** A day has no time zone, so it is kept as midnight in UTC. */
const DAY: Codec = {
  print: (value) => String(value).slice(0, 10),
  parse: (text) => new Date(`${text}T00:00Z`).toJSON() ?? unreadable(t('Must be a complete date')),
};

/** Nor has a time of day. */
const TIME: Codec = {
  print: (value) => String(value).slice(11, 19),
  parse: (text) =>
    new Date(`1970-01-01T${text}Z`).toJSON() ?? unreadable(t('Must be a complete time')),
};

/** The database would round what has more digits. */
function scaled(scale: number): Codec {
  const convert = (text: string): unknown =>
    scaleOf(text) > scale
      ? unreadable(
          t(
            'Must have at most %{count} digit after the point |||| Must have at most %{count} digits after the point',
            { count: scale },
          ),
        )
      : withoutPadding(text);
  return {
    ...number(DECIMAL, NOT_DECIMAL, convert),
    print: (value) => withScale(String(value), scale),
  };
}

export function codecOf({ type, control, isTime, scale }: PanelColumn): Codec {
  if (isTime) return TIME;
  if (scale) return scaled(scale);
  return control === 'date' ? DAY : (CODECS[type] ?? { print: String, parse: String });
}
