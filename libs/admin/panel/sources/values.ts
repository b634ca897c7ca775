// Between a service's values and those that the pages hold.
import { isLosslessNumber } from 'lossless-json';
import { isPlainObject, toArray } from '../../../schema/src/objects.js';
import { toScalar } from '../../src/data-provider/scalars.js';
import type { Field } from '../../src/description/description.js';
import type { Argument } from '../../src/sources/binding.js';

/** A service need not keep to its description, and the pages must not break on that. */
export function fromService(field: Field, value: unknown): unknown {
  if (value == null) return null;
  const type = field.kind === 'column' ? field.type : undefined;
  const one = (item: unknown): unknown => {
    if (item == null || type === 'Json') return asJson(item);
    if (type === 'DateTime') return new Date(item as string).toJSON();
    if (isLosslessNumber(item)) return Number(item.value);
    if (typeof item === 'object') return JSON.stringify(asJson(item));
    const isText = type === 'String' || type === 'BigInt' || type === 'Decimal';
    return isText || typeof item === 'bigint' ? String(item) : item;
  };
  return field.list ? toArray(value).map(one) : one(value);
}

/** The form refuses to write back a long number that has been rounded here. */
function asJson(value: unknown): unknown {
  if (typeof value === 'bigint' || isLosslessNumber(value)) return Number(String(value));
  if (Array.isArray(value)) return value.map(asJson);
  if (!isPlainObject(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, asJson(item)]));
}

export function toService({ type, list, isDay }: Argument, value: unknown): unknown {
  const one = (item: unknown): unknown => {
    if (item == null) return item;
    if (isDay) return String(item).slice(0, 10);
    if (type !== 'BigInt' || !/^-?\d+$/.test(String(item))) return toScalar({ type }, item);
    return Number.isSafeInteger(Number(item)) ? Number(item) : BigInt(String(item));
  };
  return list && value != null ? toArray(value).map(one) : one(value);
}
