// Between a value and the text that a user types for it.
import type { PanelColumn } from '../../src/description/panel.js';

/** What the form holds in place of a value while the text is not one. */
export interface Unreadable {
  unreadable$: string;
}

export interface Codec {
  print(value: unknown): string;
  parse(text: string): unknown;
}

const unreadable = (problem: string): Unreadable => ({ unreadable$: problem });

/** The first problem in a value, or in a list of them. */
export function problemIn(value: unknown): string | undefined {
  if (Array.isArray(value)) return value.map(problemIn).find(Boolean);
  return (value as Partial<Unreadable> | null | undefined)?.unreadable$;
}

function number(pattern: RegExp, problem: string, convert: (text: string) => unknown): Codec {
  return {
    print: String,
    parse: (text) => (pattern.test(text.trim()) ? convert(text.trim()) : unreadable(problem)),
  };
}

const WHOLE = /^-?\d+$/;
const DECIMAL = /^-?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
const NOT_WHOLE = 'Must be a whole number';
const NOT_DECIMAL = 'Must be a number such as 1234.5';

const toInt = (text: string): unknown =>
  Math.abs(Number(text) + 0.5) < 2 ** 31
    ? Number(text)
    : unreadable('Must be between -2147483648 and 2147483647');

const CODECS: Partial<Record<PanelColumn['type'], Codec>> = {
  Int: number(WHOLE, NOT_WHOLE, toInt),
  BigInt: number(WHOLE, NOT_WHOLE, String),
  Float: number(DECIMAL, NOT_DECIMAL, Number),
  Decimal: number(DECIMAL, NOT_DECIMAL, String),
  Boolean: number(/^(true|false)$/, 'Must be true or false', (text) => text === 'true'),
  DateTime: {
    print(value) {
      const date = new Date(value as string);
      return new Date(date.getTime() - date.getTimezoneOffset() * 60_000)
        .toISOString()
        .slice(0, 19);
    },
    parse: (text) => new Date(text).toJSON() ?? unreadable('Must be a date'),
  },
  Json: {
    print: (value) => JSON.stringify(value, null, 2),
    parse(text) {
      try {
        return JSON.parse(text) as unknown;
      } catch (error) {
        return unreadable(`Must be JSON. ${(error as Error).message}`);
      }
    },
  },
};

/** A day has no time zone, so it is kept as midnight in UTC. */
const DAY: Codec = {
  print: (value) => String(value).slice(0, 10),
  parse: (text) => new Date(`${text}T00:00Z`).toJSON() ?? unreadable('Must be a date'),
};

export function codecOf({ type, control }: PanelColumn): Codec {
  return control === 'date' ? DAY : (CODECS[type] ?? { print: String, parse: String });
}
