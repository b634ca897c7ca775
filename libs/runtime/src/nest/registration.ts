import type { Type } from '@nestjs/common';
import type { ModulesContainer } from '@nestjs/core';
import type { Model, Schema } from '../../../schema/src/model.js';
import { isClientOf } from '../backend/describe-client.js';
import { survey } from '../backend/open-backend.js';
import { hearPoolErrors } from '../backend/pool-errors.js';
import { EventBus } from '../engine/events/event-bus.js';
import { Settings } from '../engine/settings.js';
import { logger, warningOnce } from '../errors/client-error.js';
import { DEFAULT_LIMITS } from '../wire/limits.js';
import { DEFAULT_MAX_TAKE } from '../query/page.js';
import { SetupError } from '../query/setup-error.js';
import type { Caller } from '../request/caller.js';
import { loadedSchemas } from './api-runtime.js';
import { declarationsOf, IS_BUILT_IN } from './decorators/declaration.js';
import { routesOf } from './generated-routes.js';
import { OptionGuards } from './guards/option-guards.js';
import { findHandlers, type Handler } from './handlers.js';
import { addLateProvider, type NestModule } from './internals/container.js';
import { checkOptions } from './options/check-options.js';
import type { UnknownContext } from './options/context-types.js';
import type { PrismaGraphQLOptions } from './options/module-options.js';
import { requireReadRules } from './options/read-field-policies.js';
import { readMeanings } from './options/read-meanings.js';
import { readModelOptions } from './options/read-model-options.js';
import type { AppStorage } from './uploads/app-storage.js';

const DEFAULT_MAX_COMPLEXITY = 250_000;

/** Under this token, the module that holds a registration's resolvers has that registration. */
export const HOME_OF = Symbol('PrismaGraphQLModule home');

export interface Prepared {
  registration: Registration;
  schemas: Schema[];
  settings: Settings;
  guards: OptionGuards;
  /** Where a schema has uploads. */
  storage?: AppStorage;
}

/** One import of PrismaGraphQLModule, with its defaults filled in. */
export class Registration {
  /** The schemas that its resolvers come from. With none, it is for any. */
  readonly schemas: Set<Schema>;
  prepared: Promise<Prepared> | undefined;

  constructor(
    readonly options: PrismaGraphQLOptions,
    listed: readonly Type[],
  ) {
    checkOptions(options);
    // Here, since an app connects its client in onModuleInit.
    hearPoolErrors(options.prisma);
    const resolvers = [...listed, ...(options.resolvers ?? [])];
    this.schemas = new Set(
      resolvers.flatMap(
        (type) => declarationsOf(type)[0]?.model.schema ?? routesOf(type)?.schema ?? [],
      ),
    );
  }

  /** Those of its own resolvers, or else of the app's, or else those that fit its client. */
  schemasAmong(handlers: Handler[]): Schema[] {
    if (this.schemas.size > 0) return [...this.schemas];
    if (handlers.length > 0)
      return [...new Set(handlers.map(({ declaration }) => declaration.model.schema))];
    return loadedSchemas.filter(
      (schema) => this.isPerRequest || isClientOf(this.options.prisma, schema),
    );
  }

  /** Reads the options that are keyed by model. */
  prepare(home: NestModule, app: ModulesContainer): Promise<Prepared> {
    const read = async (): Promise<Prepared> => {
      const { options } = this;
      const handlers = findHandlers([...app.values()]);
      const schemas = this.schemasAmong(handlers);
      const models = schemas.flatMap((schema) =>
        [...schema.models.values()].filter(({ embedded }) => !embedded),
      );
      if (
        schemas.length === 0 &&
        (options.guards ??
          options.policies ??
          options.fieldPolicies ??
          options.filters ??
          options.operators ??
          options.hooks ??
          options.computedInputs)
      )
        throw unknownSchema();

      const events = new EventBus(options.pubSub, (message) => logger.error(message));
      // A worker has no resolvers, and cannot tell what the servers behind its pubSub offer.
      const isWorker = options.pubSub !== undefined && handlers.length === 0;
      for (const model of isWorker
        ? models.filter(({ hidden }) => !hidden)
        : subscribedModels(handlers))
        if (schemas.includes(model.schema)) events.models.add(model);

      const storage = schemas.some(({ hasUploads }) => hasUploads)
        ? await (await import('./uploads/app-storage.js')).openStorage(options, models, app)
        : undefined;
      const settings = new Settings({
        files: storage?.files,
        maxTake: options.maxTake ?? DEFAULT_MAX_TAKE,
        maxBulkRows: options.maxBulkRows ?? DEFAULT_LIMITS.maxBulkRows,
        maxChangedRows: options.maxChangedRows,
        statementTimeout: options.statementTimeout,
        models: readModelOptions(options, models),
        meanings: readMeanings(options, models),
        transaction: options.transaction,
        reads: options.reads,
        likeWildcards: options.likeWildcards,
        advise: warningOnce(),
        events,
        sharedClient: this.isPerRequest ? undefined : options.prisma,
      });
      for (const model of models) requireReadRules(model, settings);
      const guards = new OptionGuards(options.guards, models);
      await guards.instantiate(home, app);
      for (const schema of schemas)
        logger.log(await survey(schema, settings, settings.sharedClient));
      return { registration: this, schemas, settings, guards, storage };
    };
    return (this.prepared ??= read());
  }

  get isPerRequest(): boolean {
    return typeof this.options.prisma === 'function';
  }

  client(caller: Caller): unknown {
    const { prisma } = this.options;
    return typeof prisma === 'function'
      ? caller.once(this, () => prisma(caller.context as UnknownContext) as unknown)
      : prisma;
  }

  async maxComplexity(context: object): Promise<number> {
    const { maxComplexity = DEFAULT_MAX_COMPLEXITY } = this.options;
    const limit: unknown =
      typeof maxComplexity === 'function'
        ? await maxComplexity(context as UnknownContext)
        : maxComplexity;
    if (typeof limit !== 'number' || Number.isNaN(limit)) {
      throw new SetupError(
        `The maxComplexity function must return a number, but returned ${String(limit)}.`,
      );
    }
    return limit;
  }

  /** Registers the resolvers that forRootAsync's factory returned, after Nest's scan. */
  addLateResolvers(module: NestModule): void {
    for (const type of this.options.resolvers ?? []) {
      if (module.hasProvider(type)) continue;
      if (declarationsOf(type)[0]?.origin !== type && !Object.hasOwn(type, IS_BUILT_IN)) {
        throw new SetupError(
          `${type.name} comes from the factory of forRootAsync, too late for Nest to give it its guards ` +
            'and dependencies. List it beside the factory: forRootAsync({ useFactory, resolvers }).',
        );
      }
      addLateProvider(module, type);
    }
  }
}

export function subscribedModels(handlers: Handler[]): Model[] {
  return handlers.flatMap(({ declaration: { parent, model } }) =>
    parent === 'Subscription' ? model : [],
  );
}

export function unknownSchema(): SetupError {
  return new SetupError(
    'PrismaGraphQLModule cannot tell which Prisma schema it is for. Give it the generated resolvers ' +
      'of one: forRoot({ prisma, resolvers }). Without a GraphQLModule, they serve nothing.',
  );
}
