// On the context, so that it survives `{ ...context, prisma: tx }` in an override.
import { OperationTypeNode, type GraphQLResolveInfo } from 'graphql';
import type { Selection } from '../query/selection.js';
import { Caller } from '../request/caller.js';
import type { Host } from './host.js';
import { LoadedValues } from './lookahead/loaded-values.js';

const SCOPE = Symbol('prisma-nestjs request');

type Carrier = { [SCOPE]?: RequestScope };

/** The state of one GraphQL operation. */
export class RequestScope {
  readonly caller: Caller;
  readonly loaded = new LoadedValues();
  /** What each root field selects, where its rows go straight to GraphQL. */
  readonly selections = new Map<GraphQLResolveInfo | undefined, Selection>();

  constructor(
    readonly host: Host,
    context: object,
    /** Of the root field that started last. Mutations run one at a time, so there it is exact. */
    public info: GraphQLResolveInfo | undefined,
    /** What a field of this operation selects of a model's rows, if it gives any. */
    readonly selectionOf?: (info: GraphQLResolveInfo) => Selection | undefined,
  ) {
    this.caller = new Caller(context);
  }

  /** Under a stitched schema one context has several operations, which only `info` tells apart. */
  static find(context: object, info: GraphQLResolveInfo | undefined): RequestScope | undefined {
    const latest = (context as Carrier)[SCOPE];
    const own = (info?.variableValues as Carrier | undefined)?.[SCOPE];
    return own && (!latest || own.caller.context === latest.caller.context) ? own : latest;
  }

  get isQuery(): boolean {
    return (this.info?.operation.operation ?? OperationTypeNode.QUERY) === OperationTypeNode.QUERY;
  }

  attach(): void {
    (this.caller.context as Carrier)[SCOPE] = this;
    // GraphQL makes a new object of variables for each execution, so it can stand for one. In a
    // WeakMap, the scope and all its rows would survive every minor collection.
    if (this.info)
      Object.defineProperty(this.info.variableValues, SCOPE, { value: this, configurable: true });
  }

  /** A query is one step, and each field of a mutation is another. */
  enter(info: GraphQLResolveInfo): void {
    this.info = info;
    if (!this.isQuery) this.nextStep();
  }

  nextStep(): void {
    this.caller.nextStep();
    this.loaded.clear();
  }
}
