import { OperationTypeNode, type GraphQLResolveInfo } from 'graphql';
import { LoadedValues } from '../planning/loaded-values.js';
import type { Plan } from '../planning/plan.js';
import type { InsertedRows } from '../writing/nested-inserts.js';
import type { Endpoint } from './endpoint.js';

// On the context, so that it survives `{ ...context, prisma: tx }` in an override.
const SCOPE = Symbol('prisma-nestjs request');

type Carrier = { [SCOPE]?: RequestScope };

/** The state of one GraphQL operation. Nothing that holds rows or verdicts outlives it. */
export class RequestScope {
  readonly loaded = new LoadedValues();
  /** The plan of each root field whose rows go straight to GraphQL. */
  readonly plans = new Map<GraphQLResolveInfo | undefined, Plan>();
  /** What the create of such a field gave back. */
  inserted: InsertedRows = new Map();
  private readonly state = new Map<object, unknown>();
  private readonly stepState = new Map<object, unknown>();

  constructor(
    readonly endpoint: Endpoint,
    readonly context: object,
    /** Of the root field that started last. Mutations run one at a time, so there it is exact. */
    public info: GraphQLResolveInfo | undefined,
  ) {}

  static find(context: object, info: GraphQLResolveInfo | undefined): RequestScope | undefined {
    return (context as Carrier)[SCOPE] ?? (info?.variableValues as Carrier | undefined)?.[SCOPE];
  }

  attach(): void {
    (this.context as Carrier)[SCOPE] = this;
    // GraphQL makes a new object of variables for each execution, so it can stand for one. In a
    // WeakMap, the scope and all its rows would survive every minor collection.
    if (this.info)
      Object.defineProperty(this.info.variableValues, SCOPE, { value: this, configurable: true });
  }

  /** A query is one step, and each field of a mutation, or event of a subscription, is another. */
  enter(info: GraphQLResolveInfo): void {
    this.info = info;
    if (info.operation.operation !== OperationTypeNode.QUERY) this.nextStep();
  }

  nextStep(): void {
    this.stepState.clear();
    this.loaded.clear();
    this.inserted.clear();
  }

  /** Makes a value the first time that this request asks for it. */
  once<T>(key: object, make: () => T): T {
    return memoized(this.state, key, make);
  }

  /** The same, for what a write may change, such as the answer of a guard or a rule. */
  oncePerStep<T>(key: object, make: () => T): T {
    return memoized(this.stepState, key, make);
  }
}

function memoized<T>(values: Map<object, unknown>, key: object, make: () => T): T {
  if (!values.has(key)) values.set(key, make());
  return values.get(key) as T;
}
