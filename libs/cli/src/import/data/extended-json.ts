// The objects in which MongoDB's exports wrap an id, a time or a number.
import { readNumber } from '../../../../input/src/written-number.js';
import { isPlainObject } from '../../../../schema/src/objects.js';

const NUMBER = /^\$number(Int|Long|Double|Decimal)$/;

export function unwrapped(value: unknown): unknown {
  if (!isPlainObject(value)) return value;
  const [key = '', other] = Object.keys(value);
  if (key[0] !== '$' || other !== undefined) return value;
  const inner = value[key];
  if (key === '$date') {
    const time = unwrapped(inner);
    if (typeof time === 'string') return time;
    return (typeof time === 'number' && new Date(time).toJSON()) || value;
  }
  if (typeof inner !== 'string') return value;
  if (key === '$oid' || key === '$uuid') return inner;
  return NUMBER.test(key) && /^-?\d+(\.\d+)?(e[-+]?\d+)?$/i.test(inner) ? readNumber(inner) : value;
}

/** Of the value, or of the first in a list. */
export function objectIdIn(value: unknown): string | undefined {
  const item: unknown = Array.isArray(value) ? value[0] : value;
  return isPlainObject(item) && typeof item.$oid === 'string' ? item.$oid : undefined;
}
