/** A row, an argument object or a part of one. */
export type Fields = Record<string, unknown>;

/** Whether a value is an object literal, from any realm, and not a Date, Decimal or the like. */
export function isPlainObject(value: unknown): value is Fields {
  if (typeof value !== 'object' || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

export function toArray<T>(value: T | T[]): T[] {
  return Array.isArray(value) ? value : [value];
}
