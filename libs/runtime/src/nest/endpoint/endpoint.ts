import type { GqlModuleOptions } from '@nestjs/graphql';
import { defaultFieldResolver, isObjectType, type GraphQLSchema } from 'graphql';
import { isWrite } from '../../../../schema/src/actions.js';
import type { Model } from '../../../../schema/src/model.js';
import { lacksStorage } from '../../engine/files.js';
import { logger } from '../../errors/client-error.js';
import { installColumnFields } from '../../graphql/column-fields.js';
import type { AnyField, Resolve } from '../../graphql/field-notes.js';
import { noteImpliedConditions } from '../../graphql/limits/implied-conditions.js';
import { limitPage, priceHandWrittenPages } from '../../graphql/limits/page-fields.js';
import { GeneratedFields } from '../../graphql/lookahead/generated-fields.js';
import { lookingAhead } from '../../graphql/lookahead/look-ahead.js';
import { following } from '../../graphql/passed-guards.js';
import { listKeysAfterRelations } from '../../graphql/simple/field-order.js';
import { dropLeftoverId } from '../../graphql/simple/leftover-id.js';
import { SetupError } from '../../query/setup-error.js';
import { AppHost, type HostingApp } from '../app-host.js';
import { fieldGuards } from '../guards/guard-runner.js';
import { openWays } from '../guards/open-ways.js';
import { isOverridden, parentName, type Handler } from '../handlers.js';
import type { NestModule } from '../internals/container.js';
import { requireReadRules } from '../options/read-field-policies.js';
import { requireMeanings } from '../options/read-meanings.js';
import { requireComputedInputs } from '../options/read-model-options.js';
import type { Prepared } from '../registration.js';
import { Entrance, rootResolvers } from './entrance.js';
import { guardFields, guardReferences } from './field-guards.js';
import { resolvedField, rootResolversOf } from './field-resolvers.js';
import { installNeeds } from './install-needs.js';
import { generatedResolvers, lateTransforms, passesRowsUnseen } from './unchanged-handlers.js';

/**
 * One GraphQLModule's schema. Whatever we put around a resolver goes on before the app's own
 * transforms, so that it stays with that resolver when a field is copied, renamed or stitched.
 */
export class Endpoint {
  readonly host: AppHost;
  readonly entrance: Entrance;
  readonly usesJit: boolean;
  readonly generated: GeneratedFields;
  /** Those of its schemas that are not hidden. */
  readonly models: Model[];
  private built: GraphQLSchema | undefined;

  constructor(
    private readonly modules: NestModule[],
    private readonly all: Handler[],
    /** Those chosen to serve a field. */
    readonly handlers: Handler[],
    prepared: Prepared[],
    private readonly app: HostingApp,
    private readonly options: GqlModuleOptions,
  ) {
    this.host = new AppHost(handlers, prepared, app, this.nestGuardsFields);
    this.generated = new GeneratedFields(generatedResolvers(handlers, options, app.config));
    this.entrance = new Entrance(this.host, this.generated);
    this.usesJit = prepared.some(({ registration }) => registration.options.jit);
    const schemas = new Set([
      ...handlers.map(({ declaration }) => declaration.model.schema),
      ...prepared.flatMap((item) => item.schemas),
    ]);
    this.models = [...schemas]
      .flatMap((item) => [...item.models.values()])
      .filter(({ hidden }) => !hidden);
    for (const model of this.models) {
      requireReadRules(model, this.host.settings(model.schema));
      requireMeanings(model, this.host.settings(model.schema));
      if (model.uploads.length > 0 && !this.host.settings(model.schema).files)
        throw lacksStorage(model);
    }
    for (const model of creatableModels(handlers))
      requireComputedInputs(model, this.host.settings(model.schema).of(model));
  }

  /** The options through which Nest shows us the schema as it builds it. */
  schemaOptions(): GqlModuleOptions {
    const { transformSchema } = this.options;
    return {
      transformSchema: (built) => {
        this.install(built);
        return transformSchema?.(built) ?? built;
      },
    };
  }

  /** Is given the schema that the app's transforms have made. */
  finish(schema: GraphQLSchema, driver: object): void {
    if (!this.built) {
      const lost = this.handlers.find(
        (handler) => handler.declaration.serves.kind !== 'reference' && !fieldOf(schema, handler),
      );
      if (lost) {
        throw new SetupError(
          `${driver.constructor.name} ignores the option transformSchema, and its schema has no ${parentName(lost)}.${lost.field}, ` +
            'so guards and limits cannot be put in place. Have it build its schema with GraphQLFactory.',
        );
      }
      this.install(schema);
    }
    this.entrance.limit(schema);
    this.orderSimpleFields(schema);
    // A stitched schema hands its work to the one that Nest built.
    if (this.built !== schema) this.generated.confirm(this.built!, false);
    this.generated.confirm(schema, !lateTransforms(this.options));
    for (const warning of openWays(this.handlers, this.host.guards)) logger.warn(warning);
  }

  private get nestGuardsFields(): boolean {
    return this.options.fieldResolverEnhancers?.includes('guards') ?? false;
  }

  private install(schema: GraphQLSchema): void {
    const { host, handlers, models, options } = this;
    const { config } = this.app;
    this.built = schema;
    for (const model of models) installColumnFields(schema, model, host.settings(model.schema));
    this.generated.install(schema);
    const handlerOf = new Map<AnyField, Handler>();
    for (const handler of handlers) {
      const field = fieldOf(schema, handler);
      if (!field) continue;
      handlerOf.set(field, handler);
      const { cost, paged, model, serves } = handler.declaration;
      // An override that repeats @Query seldom repeats the cost.
      field.extensions = { ...field.extensions, complexity: field.extensions.complexity ?? cost };
      if (paged) limitPage(field, host.settings(model.schema).maxTake);
      noteImpliedConditions(field, 'relation' in serves ? serves.relation.target : model);
    }

    const isServed = (field: AnyField): boolean => handlerOf.has(field);
    for (const model of models) dropLeftoverId(schema, model, isServed);
    priceHandWrittenPages(schema, models, isServed);
    this.orderSimpleFields(schema);

    installNeeds(schema, this.modules, models, host);
    guardFields(schema, this.all, handlers, {
      host,
      config,
      generated: this.generated,
      nestGuardsFields: this.nestGuardsFields,
    });
    guardReferences(schema, handlers, host);
    const calling = this.fieldsOfGuardedSubclasses(schema);
    for (const [field, key] of rootResolvers(schema)) {
      const handler = handlerOf.get(field);
      let resolve: Resolve = field[key] ?? defaultFieldResolver;
      if (handler ? this.mustFollow(handler) : calling.has(field)) resolve = following(resolve);
      const isUnseen = handler !== undefined && passesRowsUnseen(handler, options, config);
      field[key] = key === 'resolve' ? lookingAhead(resolve, isUnseen) : resolve;
    }
    this.entrance.limit(schema);
  }

  /** Whether it matters that a call comes from this override. Following one slows every promise. */
  private mustFollow(handler: Handler): boolean {
    const { model, serves } = handler.declaration;
    if (!isOverridden(handler) || serves.kind !== 'action') return false;
    return this.isGuarded(handler) || model.columns.some(({ hidden }) => hidden);
  }

  private isGuarded(handler: Handler): boolean {
    const { model, serves } = handler.declaration;
    return (
      serves.kind === 'action' &&
      (this.host.guards.ofAction(model, serves.action, 'awaited').length > 0 ||
        !fieldGuards(handler, this.app.config).isEmpty)
    );
  }

  /** The root fields that subclasses add, beside a guarded method that they could call. */
  private fieldsOfGuardedSubclasses(schema: GraphQLSchema): Set<AnyField | undefined> {
    const subclassed = this.all.filter(
      (handler) => handler.type !== handler.declaration.origin && this.isGuarded(handler),
    );
    const providers = [...new Map(subclassed.map((handler) => [handler.type, handler])).values()];
    return new Set(
      providers.flatMap(rootResolversOf).map((resolver) => resolvedField(schema, resolver).field),
    );
  }

  private orderSimpleFields(schema: GraphQLSchema): void {
    for (const { model, serves } of this.handlers.map(({ declaration }) => declaration))
      if (serves.kind === 'action' && serves.isSimple) listKeysAfterRelations(schema, model);
  }
}

function fieldOf(schema: GraphQLSchema, handler: Handler): AnyField | undefined {
  const parent = schema.getType(parentName(handler));
  return isObjectType(parent) ? parent.getFields()[handler.field] : undefined;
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
