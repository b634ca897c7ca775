// A column may be called `constructor` or `valueOf`, which every plain object seems to have.

/** The properties of these objects, and no inherited ones. */
export function record<Value>(...sources: Record<string, Value>[]): Record<string, Value> {
  return Object.assign(Object.create(null) as object, ...sources) as Record<string, Value>;
}

export function own<Value>(source: Record<string, Value>, name: string): Value | undefined {
  return Object.prototype.hasOwnProperty.call(source, name) ? source[name] : undefined;
}

export function keeping<Value>(
  source: Record<string, Value>,
  isKept: (name: string, value: Value) => boolean,
): Record<string, Value> {
  return record(Object.fromEntries(Object.entries(source).filter((entry) => isKept(...entry))));
}
