/** An object of which nothing is known yet. */
export type PlainObject = Record<string, unknown>;

/** Whether a value is an object literal, from any realm, and not a Date, Decimal or the like. */
export function isPlainObject(value: unknown): value is PlainObject {
  if (typeof value !== 'object' || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

export function toArray<T>(value: T | T[]): T[] {
  return Array.isArray(value) ? value : [value];
}
