/** Stands for one of a read's values, which the compiler does not see. */
export class Slot {
  constructor(readonly index: number) {}
}

/** Gives what to bind, from the values of one read. */
export type Lazy = (inputs: readonly unknown[]) => unknown;

export function lazily<Value>(given: unknown, convert: (value: Value) => unknown): Lazy {
  return given instanceof Slot
    ? (inputs) => convert(inputs[given.index] as Value)
    : () => convert(given as Value);
}

export function force(value: unknown, inputs: readonly unknown[]): unknown {
  if (typeof value === 'function') return (value as Lazy)(inputs);
  return Array.isArray(value) ? value.map((item) => force(item, inputs)) : value;
}
