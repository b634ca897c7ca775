const HAS_LEFT = Symbol('prisma-nestjs client');

type Watched = { [HAS_LEFT]?: () => boolean };

/** Tells the callers of a context, and of its copies, how to see that its client has hung up. */
export function watchClient(context: object, hasLeft: () => boolean): void {
  (context as Watched)[HAS_LEFT] = hasLeft;
}

/** Whoever is asking, for the length of one request. Nothing that holds rows or verdicts outlives it. */
export class Caller {
  private readonly state = new Map<object, unknown>();
  private readonly stepState = new Map<object, unknown>();

  /** `context` is the app's own, and is what its guards, rules and hooks are given. */
  constructor(readonly context: object) {}

  /** Whether the client hung up before it had its answer. */
  hasLeft(): boolean {
    return (this.context as Watched)[HAS_LEFT]?.() ?? false;
  }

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
