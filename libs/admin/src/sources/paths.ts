// Reads and writes nested values, whose keys a service's description has chosen.
import { isPlainObject, type PlainObject } from '../../../schema/src/objects.js';
import type { Path } from './binding.js';

/** Through a list, it gives the value in each item. */
export function valueAt(value: unknown, [key, ...rest]: Path): unknown {
  if (key === undefined || value == null) return value;
  if (Array.isArray(value)) return value.map((item) => valueAt(item, [key, ...rest]));
  return isPlainObject(value) && Object.hasOwn(value, key) ? valueAt(value[key], rest) : undefined;
}

/** A copy with the value in that place. */
export function withValue(whole: PlainObject, [key, ...rest]: Path, value: unknown): PlainObject {
  const inner = valueAt(whole, [key!]);
  return {
    ...whole,
    [key!]: rest.length > 0 ? withValue(isPlainObject(inner) ? inner : {}, rest, value) : value,
  };
}

export function merged(under: PlainObject, over: PlainObject): PlainObject {
  return Object.entries(over).reduce((whole, [key, value]) => {
    const old = valueAt(whole, [key]);
    return {
      ...whole,
      [key]: isPlainObject(old) && isPlainObject(value) ? merged(old, value) : value,
    };
  }, under);
}
