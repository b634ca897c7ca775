// A column's type, from all of its values: the narrowest that holds each as it is.
import { fitsDouble, WrittenNumber } from '../../../../input/src/written-number.js';
import type { ScalarName } from '../../../../schema/src/definition.js';
import { isPlainObject } from '../../../../schema/src/objects.js';
import { hasOffset, parseDate } from '../../draft/dates.js';

/** `whole` is 7.0, as data frames write the integers of a column that has nulls. */
export type Kind =
  | 'boolean'
  | 'int'
  | 'wide'
  | 'huge'
  | 'whole'
  | 'float'
  | 'digits'
  | 'date'
  | 'localDate'
  | 'text'
  | 'json';

const NUMBERS: Kind[] = ['int', 'wide', 'huge', 'whole', 'float', 'digits'];
const DATES: Kind[] = ['date', 'localDate'];
const KEYS: Kind[] = ['int', 'wide', 'huge', 'whole', 'digits', 'text', ...DATES];
const WHOLE = /^-?\d+\.0+$/;

export const MIXED = 'is a number in some rows and text in others, so it is a String.';

export function kindOf(value: unknown): Kind {
  if (typeof value === 'boolean') return 'boolean';
  if (typeof value === 'number') {
    if (!Number.isInteger(value)) return Number.isFinite(value) ? 'float' : 'digits';
    return value >= -(2 ** 31) && value < 2 ** 31 ? 'int' : 'wide';
  }
  if (value instanceof WrittenNumber) {
    const { text } = value;
    if (/^-?\d+$/.test(text))
      return BigInt.asIntN(64, BigInt(text)) === BigInt(text) ? 'huge' : 'digits';
    return !fitsDouble(text) ? 'digits' : WHOLE.test(text) ? 'whole' : 'float';
  }
  // A database's text holds neither a NUL nor half of a surrogate pair. JSON escapes both.
  if (typeof value !== 'string' || /[\0\p{Cs}]/u.test(value)) return 'json';
  if (!parseDate(value)) return 'text';
  return hasOffset(value) ? 'date' : 'localDate';
}

export function canBeKeys(kinds: Set<Kind>): boolean {
  return [...kinds].every((kind) => KEYS.includes(kind));
}

/** `literal` keeps numbers among text as numbers. */
export function typeOf(kinds: Set<Kind>, literal = false): { type: ScalarName; story?: string } {
  const only = (...allowed: Kind[]): boolean => [...kinds].every((kind) => allowed.includes(kind));
  if (kinds.size === 0)
    return { type: 'String', story: 'is null in every row, so it is taken for a String.' };
  if (only('boolean')) return { type: 'Boolean' };
  if (only('int')) return { type: 'Int' };
  if (only('int', 'wide', 'huge'))
    return {
      type: 'BigInt',
      story: 'has integers beyond 32 bits, so it is a BigInt, which the API gives as text.',
    };
  if (only('int', 'wide', 'whole', 'float')) return { type: 'Float' };
  if (only(...NUMBERS))
    return {
      type: 'String',
      story: 'has numbers with more digits than a database keeps, so it is a String.',
    };
  if (only(...DATES))
    return {
      type: 'DateTime',
      story: kinds.has('localDate')
        ? 'has dates with no time zone, which are read as UTC.'
        : undefined,
    };
  if (only('text', ...DATES)) return { type: 'String' };
  if (!literal && only('text', ...DATES, ...NUMBERS)) return { type: 'String', story: MIXED };
  if (!only('json'))
    return {
      type: 'Json',
      story: 'has values of several types, so it is Json, which keeps each as it is.',
    };
  return { type: 'Json' };
}

export function hasLongNumber(value: unknown): boolean {
  if (value instanceof WrittenNumber) return !['float', 'whole'].includes(kindOf(value));
  return (Array.isArray(value) || isPlainObject(value)) && Object.values(value).some(hasLongNumber);
}

/** The text of a key, which may be a number in one row and text in another. */
export function keyText(value: unknown): string | undefined {
  if (value instanceof WrittenNumber && WHOLE.test(value.text)) return value.text.split('.')[0];
  return KEYS.includes(kindOf(value)) ? String(value) : undefined;
}

/** Prisma reads Json through JavaScript's numbers, so one that is too long for those becomes text. */
export function jsonText(value: unknown): string {
  return JSON.stringify(value, (_, item: unknown) => {
    if (!(item instanceof WrittenNumber)) return item;
    return hasLongNumber(item) ? item.text : Number(item.text);
  });
}
