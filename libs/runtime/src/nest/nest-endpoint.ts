import {
  defaultFieldResolver,
  isObjectType,
  type GraphQLField,
  type GraphQLFieldResolver,
  type GraphQLResolveInfo,
  type GraphQLSchema,
} from 'graphql';
import type { Translation } from '../arguments/translation.js';
import { SetupError } from '../errors/setup-error.js';
import { DIRECT_CALL, endpoints, type Endpoint } from '../execution/endpoint.js';
import { RequestScope } from '../execution/request-scope.js';
import { checkOperation } from '../limits/check-operation.js';
import type { Relation, Schema } from '../metadata/model.js';
import type { Fields } from '../metadata/row.js';
import type { Access } from './access.js';
import { parentName, type Handler } from './handlers.js';
import type { Registration } from './registration.js';

type Resolve = GraphQLFieldResolver<unknown, object>;

/** One GraphQLModule's schema, and what happens as each of its operations starts. */
export class NestEndpoint implements Endpoint {
  private readonly registrationOf = new Map<Schema, Registration>();
  /** Which registration's client stands under each key of the context. */
  private readonly contextKeys = new Map<string, Registration>();
  private readonly pages = new Map<GraphQLField<unknown, unknown>, number>();

  constructor(
    private readonly handlers: Handler[],
    private readonly registrations: Registration[],
    private readonly access: Access,
  ) {
    for (const schema of new Set(handlers.map(({ declaration }) => declaration.model.schema))) {
      const registration = registrationFor(schema, registrations);
      if (!registration) continue;
      this.registrationOf.set(schema, registration);
      if (!this.contextKeys.has(schema.contextKey))
        this.contextKeys.set(schema.contextKey, registration);
    }
    if (this.contextKeys.size === 0 && registrations[0])
      this.contextKeys.set('prisma', registrations[0]);
  }

  maxTake(schema: Schema): number {
    return this.registrationOf.get(schema)?.maxTake ?? DIRECT_CALL.maxTake(schema);
  }

  client(schema: Schema, given: unknown, scope: RequestScope): unknown {
    const registration = this.registrationOf.get(schema);
    if (!registration) return given;
    const key = schema.contextKey;
    const isAnothers =
      this.contextKeys.get(key) !== registration && given === (scope.context as Fields)[key];
    return given === undefined || isAnothers ? registration.client(scope) : given;
  }

  serves(relation: Relation): boolean {
    return this.access.serves(relation);
  }

  authorize(translation: Translation, scope: RequestScope): Promise<void> {
    return this.access.authorize(translation, scope);
  }

  /** Puts the limits before every root field, hand-written ones too, whatever the driver. */
  bind(schema: GraphQLSchema): void {
    for (const handler of this.handlers) this.bindHandler(schema, handler);
    for (const type of [schema.getQueryType(), schema.getMutationType()]) {
      for (const field of Object.values(type?.getFields() ?? {}))
        field.resolve = this.entrance(field.resolve);
    }
    for (const field of Object.values(schema.getSubscriptionType()?.getFields() ?? {})) {
      field.subscribe = this.entrance(field.subscribe);
    }
  }

  private bindHandler(schema: GraphQLSchema, handler: Handler): void {
    const { instance, type, declaration } = handler;
    endpoints.set(instance, this).set(type, this);

    const parent = schema.getType(parentName(handler));
    const field = isObjectType(parent) ? parent.getFields()[handler.field] : undefined;
    if (!field) return;
    // An override that repeats @Query seldom repeats the cost.
    field.extensions = {
      ...field.extensions,
      complexity: field.extensions.complexity ?? declaration.cost,
    };
    if (!declaration.paged) return;

    const maxTake = this.maxTake(declaration.model.schema);
    this.pages.set(field, maxTake);
    const take = field.args.find(({ name }) => name === 'take');
    if (typeof take?.defaultValue === 'number')
      take.defaultValue = Math.min(take.defaultValue, maxTake);
  }

  private entrance(resolve: Resolve = defaultFieldResolver): Resolve {
    return async (root, args, context, info) => {
      const scope = this.scopeOf(context, info);
      await scope.once(this, () => this.checkLimits(context, info));
      return resolve(root, args, context, info);
    };
  }

  private scopeOf(context: object, info: GraphQLResolveInfo): RequestScope {
    const current = RequestScope.find(context, undefined);
    if (current?.context === context && current.info?.variableValues === info.variableValues) {
      current.info = info;
      return current;
    }
    const scope = new RequestScope(this, context, info);
    scope.attach();
    for (const [key, registration] of this.contextKeys) shareClient(scope, key, registration);
    return scope;
  }

  private async checkLimits(context: object, info: GraphQLResolveInfo): Promise<void> {
    const { registrations, pages } = this;
    const costs = await Promise.all(
      registrations.map((registration) => registration.maxComplexity(context)),
    );
    const maxDepth = Math.min(...registrations.map((registration) => registration.maxDepth));
    checkOperation(info, context, { pages, maxDepth, maxComplexity: Math.min(...costs) });
  }
}

function registrationFor(schema: Schema, registrations: Registration[]): Registration | undefined {
  const named = registrations.filter(({ schemas }) => schemas.has(schema));
  const candidates =
    named.length > 0 ? named : registrations.filter(({ schemas }) => schemas.size === 0);
  if (candidates.length > 1) {
    throw new SetupError(
      'PrismaGraphQLModule is imported more than once for the same Prisma schema, so the options ' +
        "of one would be ignored. Import it once for each schema, with that schema's resolvers.",
    );
  }
  return candidates[0];
}

function shareClient(scope: RequestScope, key: string, registration: Registration): void {
  const context = scope.context as Fields;
  if (!registration.isPerRequest) {
    context[key] ??= registration.client(scope);
    return;
  }
  // Made on first use, when the guards have run and the context says who is calling.
  const own = { configurable: true, enumerable: true };
  Object.defineProperty(context, key, {
    ...own,
    get: () => registration.client(scope),
    set: (value: unknown) =>
      void Object.defineProperty(context, key, { ...own, value, writable: true }),
  });
}
