/** Whoever is asking, for the length of one request. Nothing that holds rows or verdicts outlives it. */
export class Caller {
  private readonly state = new Map<object, unknown>();
  private readonly stepState = new Map<object, unknown>();

  /** `context` is the app's own, and is what its guards, rules and hooks are given. */
  constructor(readonly context: object) {}

  /** Makes a value the first time that this request asks for it. */
  once<T>(key: object, make: () => T): T {
    return memoized(this.state, key, make);
  }

  /** The same, for what a write may change, such as the answer of a guard or a rule. */
  oncePerStep<T>(key: object, make: () => T): T {
    return memoized(this.stepState, key, make);
  }

  /** A query is one step, and each write, or event of a subscription, begins another. */
  nextStep(): void {
    this.stepState.clear();
  }
}

function memoized<T>(values: Map<object, unknown>, key: object, make: () => T): T {
  if (!values.has(key)) values.set(key, make());
  return values.get(key) as T;
}
