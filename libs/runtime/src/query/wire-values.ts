// A column's value as JSON and back, for cursors, events and entity keys.
import { Decimal } from '@prisma/client/runtime/client';
import type { Column } from '../../../schema/src/model.js';

export function toWire(column: Column, value: unknown): unknown {
  if (
    value === null ||
    value === undefined ||
    column.type === 'Json' ||
    column.type === 'Composite'
  )
    return value;
  if (Array.isArray(value)) return value.map((item) => toWire(column, item));
  if (column.type === 'DateTime') return new Date(value as Date).toISOString();
  if (column.type === 'Bytes') return Buffer.from(value as Uint8Array).toString('base64');
  return column.type === 'BigInt' || column.type === 'Decimal' ? String(value) : value;
}

const text = (value: unknown, pattern = /^/): value is string =>
  typeof value === 'string' && pattern.test(value);
const digits = (value: unknown): unknown => (typeof value === 'number' ? String(value) : value);

const READERS: Record<Column['type'], (value: unknown, column: Column) => unknown> = {
  String: (value) => (text(value) ? value : undefined),
  Enum: (value, { values }) => (values!.includes(value as string) ? value : undefined),
  Int: (value) => (Number.isSafeInteger(value) ? value : undefined),
  Float: (value) => (typeof value === 'number' ? value : undefined),
  Boolean: (value) => (typeof value === 'boolean' ? value : undefined),
  DateTime: (value) =>
    text(value) && !Number.isNaN(Date.parse(value)) ? new Date(value) : undefined,
  BigInt: (value) => (text(digits(value), /^-?\d{1,19}$/) ? BigInt(value as string) : undefined),
  Decimal: (value) =>
    text(digits(value), /^-?\d+(\.\d+)?(e[+-]?\d{1,4})?$/)
      ? new Decimal(value as string)
      : undefined,
  Bytes: (value) => (text(value) ? Buffer.from(value, 'base64') : undefined),
  Json: (value) => value,
  Composite: (value) => value,
};

/** Gives undefined for what is no value of the column, so that nothing from outside can pass as a filter. */
export function fromWire(column: Column, value: unknown): unknown {
  if (value === null || value === undefined) return value;
  const read = (item: unknown): unknown => READERS[column.type](item, column);
  return column.list && Array.isArray(value) ? value.map(read) : read(value);
}
