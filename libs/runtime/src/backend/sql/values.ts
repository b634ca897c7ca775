// The app's own code may give a value in any of the forms that Prisma takes, or in a wrong one.
import { types } from 'node:util';
import type { Column } from '../../../../schema/src/model.js';
import { isPlainObject } from '../../../../schema/src/objects.js';
import { OpaqueJson, type JSON_NULLS } from '../../query/arguments/values.js';
import { NotCompilable } from './not-compilable.js';

const ISO_TIME = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(\.\d+)?(Z|[+-]\d\d:\d\d)$/;
const NUMERAL = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d{1,4})?$/i;

const isWhole = (value: unknown): boolean =>
  Number.isSafeInteger(value) || (typeof value === 'bigint' && BigInt.asIntN(64, value) === value);

/** Each gives undefined for what is no value of its type. */
const READERS: Record<Column['type'], (value: unknown, column: Column) => unknown> = {
  String: (value) => (typeof value === 'string' ? value : undefined),
  Boolean: (value) => (typeof value === 'boolean' ? value : undefined),
  Int: (value) => (isWhole(value) ? value : undefined),
  BigInt(value) {
    const number = typeof value === 'string' && /^-?\d+$/.test(value) ? BigInt(value) : value;
    return isWhole(number) ? BigInt(number as number) : undefined;
  },
  Float: (value) => (Number.isFinite(value) ? value : undefined),
  Decimal: (value) =>
    !Array.isArray(value) && NUMERAL.test(String(value)) ? String(value) : undefined,
  DateTime(value) {
    const date = typeof value === 'string' && ISO_TIME.test(value) ? new Date(value) : value;
    const year = types.isDate(date) ? date.getUTCFullYear() : NaN;
    return year >= 1 && year <= 9999 ? date : undefined;
  },
  Bytes: (value) => (types.isUint8Array(value) ? value : undefined),
  Enum(value, { values, dbValues = values }) {
    return dbValues![values!.indexOf(value as string)];
  },
  Json: jsonText,
  Composite: () => undefined,
};

export function storedValue(column: Column, value: unknown): unknown {
  const read = READERS[column.type](value, column);
  if (read === undefined) throw new NotCompilable();
  return read;
}

/** Which of Prisma's nulls a value is. The app's client may have a copy of them of its own. */
export function jsonNull(value: unknown): keyof typeof JSON_NULLS | undefined {
  if (typeof value !== 'object' || !value || isPlainObject(value) || Array.isArray(value))
    return undefined;
  const name = /^Prisma\.(\w+Null)$/.exec(String(value))?.[1];
  return name as keyof typeof JSON_NULLS | undefined;
}

function jsonText(value: unknown): string | undefined {
  if (value instanceof OpaqueJson) return value.text;
  if (jsonNull(value) === 'JsonNull') return 'null';
  const isData =
    ['string', 'number', 'boolean'].includes(typeof value) ||
    value === null ||
    Array.isArray(value) ||
    isPlainObject(value);
  return isData ? JSON.stringify(value) : undefined;
}
