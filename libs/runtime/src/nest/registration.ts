import type { Type } from '@nestjs/common';
import type { Schema } from '../../../schema/src/model.js';
import { DEFAULT_MAX_TAKE } from '../arguments/page.js';
import { declarationsOf } from '../decorators/declaration.js';
import { SetupError } from '../errors/setup-error.js';
import type { RequestScope } from '../execution/request-scope.js';
import { SchemaSettings } from '../execution/schema-settings.js';
import { DEFAULT_LIMITS } from '../limits/limits.js';
import { checkOptions } from './check-options.js';
import type { NestModule } from './handlers.js';
import type { PrismaGraphQLOptions, UnknownContext } from './module-options.js';
import { OptionGuards } from './option-guards.js';
import { readModelOptions } from './read-model-options.js';

const DEFAULT_MAX_COMPLEXITY = 250_000;

export interface Prepared {
  registration: Registration;
  settings: SchemaSettings;
  guards: OptionGuards;
}

/** One import of PrismaGraphQLModule, with its defaults filled in. */
export class Registration {
  /** The schemas that its resolvers come from. With none, it is for any. */
  readonly schemas: Set<Schema>;
  private prepared: Promise<Prepared> | undefined;

  constructor(
    readonly options: PrismaGraphQLOptions,
    listed: readonly Type[],
  ) {
    checkOptions(options);
    const resolvers = [...listed, ...(options.resolvers ?? [])];
    this.schemas = new Set(
      resolvers.flatMap((type) => declarationsOf(type)[0]?.model.schema ?? []),
    );
  }

  /** Reads the options that are keyed by model. `known` is every schema that the app has resolvers of. */
  prepare(known: Schema[], home: NestModule, modules: NestModule[]): Promise<Prepared> {
    const read = async (): Promise<Prepared> => {
      const { options, schemas } = this;
      const models = (schemas.size > 0 ? [...schemas] : known).flatMap((schema) =>
        [...schema.models.values()].filter(({ embedded }) => !embedded),
      );
      const settings = new SchemaSettings({
        maxTake: options.maxTake ?? DEFAULT_MAX_TAKE,
        maxBulkRows: options.maxBulkRows ?? DEFAULT_LIMITS.maxBulkRows,
        models: readModelOptions(options, models),
        transaction: options.transaction,
        pubSub: options.pubSub,
        hasClientPerRequest: this.isPerRequest,
      });
      const guards = new OptionGuards(options.guards, models);
      await guards.instantiate(home, modules);
      return { registration: this, settings, guards };
    };
    return (this.prepared ??= read());
  }

  get isPerRequest(): boolean {
    return typeof this.options.prisma === 'function';
  }

  client(scope: RequestScope): unknown {
    const { prisma } = this.options;
    return typeof prisma === 'function'
      ? scope.once(this, () => prisma(scope.context as UnknownContext) as unknown)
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
      if (declarationsOf(type)[0]?.origin !== type) {
        throw new SetupError(
          `${type.name} comes from the factory of forRootAsync, too late for Nest to give it its guards ` +
            'and dependencies. List it beside the factory: forRootAsync({ useFactory, resolvers }).',
        );
      }
      module.addProvider({ provide: type, useValue: new type() as object });
    }
  }
}
