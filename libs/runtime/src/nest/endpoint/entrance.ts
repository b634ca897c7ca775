import {
  defaultFieldResolver,
  type GraphQLObjectType,
  type GraphQLResolveInfo,
  type GraphQLSchema,
} from 'graphql';
import type { PlainObject } from '../../../../schema/src/objects.js';
import { refusing } from '../../errors/client-error.js';
import type { AnyField, Resolve } from '../../graphql/field-notes.js';
import { OperationChecker } from '../../graphql/limits/check-operation.js';
import { entitiesCost } from '../../graphql/limits/cost.js';
import { strictest, type Limits } from '../../wire/limits.js';
import type { GeneratedFields } from '../../graphql/lookahead/generated-fields.js';
import { Planner } from '../../graphql/lookahead/planner.js';
import { RequestScope } from '../../graphql/request-scope.js';
import type { Caller } from '../../request/caller.js';
import type { AppHost } from '../app-host.js';
import type { Registration } from '../registration.js';

/** What happens as each of an endpoint's operations starts: it gets its scope, and meets the limits. */
export class Entrance {
  readonly limits: Limits;
  private readonly checker: OperationChecker;
  private readonly wrappers = new WeakSet<Resolve>();
  private readonly selectionOf: Planner['selectionOf'];

  constructor(
    private readonly host: AppHost,
    generated: GeneratedFields,
  ) {
    const planner = new Planner(generated, host);
    this.limits = strictest(host.prepared.map(({ registration }) => registration.options));
    this.checker = new OperationChecker(this.limits, generated);
    this.selectionOf = (info) => planner.selectionOf(info);
  }

  /** Stands before every root field that it does not yet, hand-written and stitched ones too. */
  limit(schema: GraphQLSchema): GraphQLSchema {
    for (const [field, key] of rootResolvers(schema)) {
      const resolve = field[key] ?? defaultFieldResolver;
      if (this.wrappers.has(resolve)) continue;
      const wrapper: Resolve = async (root, args, context, info) => {
        await this.scopeOf(context, info).caller.once(this, () => this.checkLimits(context, info));
        return resolve(root, args, context, info);
      };
      this.wrappers.add((field[key] = wrapper));
    }
    const entities = schema.getQueryType()?.getFields()._entities;
    if (entities) entities.extensions = { ...entities.extensions, complexity: entitiesCost };
    return schema;
  }

  private scopeOf(context: object, info: GraphQLResolveInfo): RequestScope {
    const current = RequestScope.find(context, info);
    if (
      current?.host === this.host &&
      current.caller.context === context &&
      current.info?.variableValues === info.variableValues
    ) {
      current.enter(info);
      return current;
    }
    const scope = new RequestScope(this.host, context, info, this.selectionOf);
    scope.attach();
    for (const [key, registration] of this.host.contextKeys)
      shareClient(scope.caller, key, registration);
    return scope;
  }

  private async checkLimits(context: object, info: GraphQLResolveInfo): Promise<void> {
    const costs = await Promise.all(
      this.host.prepared.map(({ registration }) => registration.maxComplexity(context)),
    );
    refusing(() => this.checker.check(info, context, Math.min(...costs)));
  }
}

/** Each root field, with the property that holds the function which starts its work. */
export function rootResolvers(schema: GraphQLSchema): [AnyField, 'resolve' | 'subscribe'][] {
  const fieldsOf = (
    type: GraphQLObjectType | null | undefined,
    key: 'resolve' | 'subscribe',
  ): [AnyField, typeof key][] =>
    Object.values(type?.getFields() ?? {}).map((field) => [field, key]);
  return [
    ...fieldsOf(schema.getQueryType(), 'resolve'),
    ...fieldsOf(schema.getMutationType(), 'resolve'),
    ...fieldsOf(schema.getSubscriptionType(), 'subscribe'),
  ];
}

function shareClient(caller: Caller, key: string, registration: Registration): void {
  const context = caller.context as PlainObject;
  if (!registration.isPerRequest) {
    context[key] ??= registration.client(caller);
    return;
  }
  // Made on first use, when the guards have run and the context says who is calling.
  const own = { configurable: true, enumerable: true };
  Object.defineProperty(context, key, {
    ...own,
    get: () => registration.client(caller),
    set: (value: unknown) =>
      void Object.defineProperty(context, key, { ...own, value, writable: true }),
  });
}
