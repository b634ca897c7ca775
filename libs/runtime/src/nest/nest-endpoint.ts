import type { ExecutionContext } from '@nestjs/common';
import type { ApplicationConfig } from '@nestjs/core';
import type { GqlModuleOptions } from '@nestjs/graphql';
import {
  defaultFieldResolver,
  isObjectType,
  type GraphQLFieldResolver,
  type GraphQLResolveInfo,
  type GraphQLSchema,
} from 'graphql';
import { isWrite } from '../../../schema/src/actions.js';
import type { Model, Relation, Schema } from '../../../schema/src/model.js';
import type { PlainObject } from '../../../schema/src/objects.js';
import type { Translation } from '../arguments/translation.js';
import { SetupError } from '../errors/setup-error.js';
import { openCall } from '../execution/call.js';
import { DIRECT_CALL, endpoints, type Endpoint } from '../execution/endpoint.js';
import { RequestScope } from '../execution/request-scope.js';
import type { SchemaSettings } from '../execution/schema-settings.js';
import { OperationChecker } from '../limits/check-operation.js';
import { entitiesCost } from '../limits/cost.js';
import { strictest, type Limits } from '../limits/limits.js';
import { loadAhead } from '../planning/load-ahead.js';
import { PlainFields, type AnyField } from '../planning/plain-fields.js';
import { Planner } from '../planning/plan.js';
import { listKeysAfterRelations } from '../simple/field-order.js';
import { dropStrayId } from '../simple/stray-ids.js';
import { Access } from './access.js';
import { parentName, type Handler } from './handlers.js';
import { requireComputedInputs } from './read-model-options.js';
import type { Prepared, Registration } from './registration.js';
import { passesRowsUnseen, plainResolvers } from './unchanged-handlers.js';

type Resolve = GraphQLFieldResolver<unknown, object>;

/** One GraphQLModule's schema, and what happens as each of its operations starts. */
export class NestEndpoint implements Endpoint {
  readonly limits: Limits;
  readonly usesJit: boolean;
  readonly plainFields: PlainFields;
  private readonly planner: Planner;
  private readonly checker: OperationChecker;
  private readonly access: Access;
  private readonly preparedFor = new Map<Schema, Prepared>();
  private readonly defaults = new Map<Schema, SchemaSettings>();
  /** Which registration's client stands under each key of the context. */
  private readonly contextKeys = new Map<string, Registration>();
  private readonly pages = new Map<AnyField, number>();
  private readonly handlerOf = new Map<AnyField, Handler>();

  constructor(
    readonly handlers: Handler[],
    private readonly prepared: Prepared[],
    private readonly config: ApplicationConfig,
    private readonly options: GqlModuleOptions,
  ) {
    const nestGuardsFields = options.fieldResolverEnhancers?.includes('guards') ?? false;
    this.plainFields = new PlainFields(plainResolvers(handlers, options, config));
    this.planner = new Planner(this.plainFields);
    this.usesJit = prepared.some(({ registration }) => registration.options.jit);
    for (const schema of new Set(handlers.map(({ declaration }) => declaration.model.schema))) {
      const own = preparedFor(schema, prepared);
      if (!own) continue;
      this.preparedFor.set(schema, own);
      if (!this.contextKeys.has(schema.contextKey))
        this.contextKeys.set(schema.contextKey, own.registration);
    }
    if (this.contextKeys.size === 0 && prepared[0])
      this.contextKeys.set('prisma', prepared[0].registration);
    this.limits = strictest(prepared.map(({ registration }) => registration.options));
    this.checker = new OperationChecker(this.limits, this.pages);
    this.access = new Access(
      handlers,
      config,
      (schema) => this.preparedFor.get(schema)?.guards,
      nestGuardsFields,
    );
    for (const model of creatableModels(handlers))
      requireComputedInputs(model, this.settings(model.schema).of(model));
  }

  settings(schema: Schema): SchemaSettings {
    if (!this.defaults.has(schema)) this.defaults.set(schema, DIRECT_CALL.settings(schema));
    return this.preparedFor.get(schema)?.settings ?? this.defaults.get(schema)!;
  }

  client(schema: Schema, given: unknown, scope: RequestScope): unknown {
    const registration = this.preparedFor.get(schema)?.registration;
    if (!registration) return given;
    const key = schema.contextKey;
    const isAnothers =
      this.contextKeys.get(key) !== registration && given === (scope.context as PlainObject)[key];
    return given === undefined || isAnothers ? registration.client(scope) : given;
  }

  serves(relation: Relation): boolean {
    return this.access.serves(relation);
  }

  guard(
    execution: ExecutionContext,
    scope: RequestScope,
    info: GraphQLResolveInfo,
  ): boolean | Promise<boolean> {
    const handler = this.handlerOf.get(info.parentType.getFields()[info.fieldName]!);
    return !handler || this.access.allowsAction(handler, execution, scope);
  }

  refusals(...args: Parameters<Access['refusals']>): ReturnType<Access['refusals']> {
    return this.access.refusals(...args);
  }

  authorizeReference(...args: Parameters<Access['authorizeReference']>): Promise<void> {
    return this.access.authorizeReference(...args);
  }

  authorize(translation: Translation, scope: RequestScope): Promise<void> {
    return this.access.authorize(translation, scope);
  }

  /** Puts the limits before every root field, hand-written ones too, whatever the driver. */
  bind(schema: GraphQLSchema): void {
    for (const handler of this.handlers) this.bindHandler(schema, handler);
    for (const { models } of new Set(
      this.handlers.map(({ declaration }) => declaration.model.schema),
    )) {
      for (const model of models.values())
        dropStrayId(schema, model, (field) => this.handlerOf.has(field));
    }
    for (const type of [schema.getQueryType(), schema.getMutationType()]) {
      for (const field of Object.values(type?.getFields() ?? {}))
        field.resolve = this.entrance(this.planned(field));
    }
    for (const field of Object.values(schema.getSubscriptionType()?.getFields() ?? {})) {
      field.subscribe = this.entrance(field.subscribe);
    }
    const entities = schema.getQueryType()?.getFields()._entities;
    if (entities) entities.extensions = { ...entities.extensions, complexity: entitiesCost };
    this.plainFields.confirm(schema);
  }

  private bindHandler(schema: GraphQLSchema, handler: Handler): void {
    const { instance, type, declaration } = handler;
    endpoints.set(instance, this).set(type, this);
    const { model } = declaration;
    if (declaration.parent === 'Subscription') this.settings(model.schema).events.models.add(model);

    const parent = schema.getType(parentName(handler));
    const field = isObjectType(parent) ? parent.getFields()[handler.field] : undefined;
    if (!field) return;
    this.handlerOf.set(field, handler);
    // An override that repeats @Query seldom repeats the cost.
    field.extensions = {
      ...field.extensions,
      complexity: field.extensions.complexity ?? declaration.cost,
    };
    if (declaration.serves.kind === 'relation')
      this.guardRelation(field, declaration.serves.relation);
    if (declaration.serves.kind === 'action' && declaration.serves.isSimple)
      listKeysAfterRelations(schema, model);
    if (!declaration.paged) return;

    const { maxTake } = this.settings(declaration.model.schema);
    this.pages.set(field, maxTake);
    const take = field.args.find(({ name }) => name === 'take');
    if (typeof take?.defaultValue === 'number')
      take.defaultValue = Math.min(take.defaultValue, maxTake);
  }

  private guardRelation(field: AnyField, relation: Relation): void {
    const check = this.access.relationCheck(relation);
    const { resolve = defaultFieldResolver } = field;
    if (!check) return;
    field.resolve = async (root, args, context, info) => {
      await check(
        RequestScope.find(context as object, info) ??
          new RequestScope(this, context as object, info),
      );
      return resolve(root, args, context, info);
    };
  }

  /** Has a root field read only what is selected, and then the tree under its rows. */
  private planned(field: AnyField): Resolve {
    const { resolve = defaultFieldResolver } = field;
    const handler = this.handlerOf.get(field);
    const isUnseen = handler !== undefined && passesRowsUnseen(handler, this.options, this.config);
    return async (root, args, context, info) => {
      const plan = this.planner.planFor(info);
      if (isUnseen && plan) RequestScope.find(context, info)!.plans.set(info, plan);
      const result: unknown = await resolve(root, args, context, info);
      if (plan?.steps.length)
        await loadAhead(
          await openCall(plan.model.schema, { resolver: this, context, info }),
          plan,
          result,
        );
      return result;
    };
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
      current.enter(info);
      return current;
    }
    const scope = new RequestScope(this, context, info);
    scope.attach();
    for (const [key, registration] of this.contextKeys) shareClient(scope, key, registration);
    return scope;
  }

  private async checkLimits(context: object, info: GraphQLResolveInfo): Promise<void> {
    const costs = await Promise.all(
      this.prepared.map(({ registration }) => registration.maxComplexity(context)),
    );
    this.checker.check(info, context, Math.min(...costs));
  }
}

/** The models that a registered action, or a nested write that `@NestJS.nested` allows, can create. */
function creatableModels(handlers: Handler[]): Set<Model> {
  const writes = handlers.flatMap(({ declaration: { model, serves } }) =>
    serves.kind === 'action' && isWrite(serves.action) ? { model, action: serves.action } : [],
  );
  const creates = (name: string): boolean => /create|upsert/i.test(name);
  return new Set(
    writes.flatMap(({ model, action }) => [
      ...(creates(action) ? [model] : []),
      ...model.relations.filter(({ nested }) => nested?.some(creates)).map(({ target }) => target),
    ]),
  );
}

function preparedFor(schema: Schema, all: Prepared[]): Prepared | undefined {
  const named = all.filter(({ registration }) => registration.schemas.has(schema));
  const candidates =
    named.length > 0 ? named : all.filter(({ registration }) => registration.schemas.size === 0);
  if (candidates.length > 1) {
    throw new SetupError(
      'PrismaGraphQLModule is imported more than once for the same Prisma schema, so the options ' +
        "of one would be ignored. Import it once for each schema, with that schema's resolvers.",
    );
  }
  return candidates[0];
}

function shareClient(scope: RequestScope, key: string, registration: Registration): void {
  const context = scope.context as PlainObject;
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
