import type { ExecutionContext } from '@nestjs/common';
import type { ApplicationConfig } from '@nestjs/core';
import type { Action } from '../../../schema/src/actions.js';
import type { Model, Relation, Schema } from '../../../schema/src/model.js';
import type { PlainObject } from '../../../schema/src/objects.js';
import type { Authorizer } from '../engine/authorizer.js';
import type { WriteGuards } from '../engine/files.js';
import type { Settings } from '../engine/settings.js';
import { defaultSettings, type FieldCall } from '../graphql/host.js';
import { DEFAULT_MAX_TAKE } from '../query/page.js';
import { SetupError } from '../query/setup-error.js';
import type { Caller } from '../request/caller.js';
import type { GuardingHost } from './decorators/module-guards.js';
import type { ServedRoutes } from './generated-routes.js';
import { allAllow, type GuardArguments, type GuardRunner } from './guards/guard-runner.js';
import { GuardTable } from './guards/guard-table.js';
import { NestAuthorizer, type Asking } from './guards/nest-authorizer.js';
import type { Handler } from './handlers.js';
import { subscribedModels, type Prepared, type Registration } from './registration.js';

export interface HostingApp {
  config: ApplicationConfig;
  routes: ServedRoutes | undefined;
}

/** The settings, clients and guards that go with some handlers: an endpoint's, or a whole app's. */
export class AppHost implements GuardingHost {
  readonly guards: GuardTable;
  readonly maxTake: number;
  private readonly findables = new Map<string, Model>();
  private readonly bySchema = new Map<Schema, Prepared | undefined>();
  private readonly defaults = new Map<Schema, Settings>();
  /** Which registration's client stands under each key of the context. */
  readonly contextKeys = new Map<string, Registration>();

  constructor(
    handlers: Handler[],
    readonly prepared: Prepared[],
    private readonly app: HostingApp,
    nestGuardsFields: boolean,
  ) {
    for (const schema of new Set(handlers.map(({ declaration }) => declaration.model.schema))) {
      const own = this.preparedFor(schema);
      if (own && !this.contextKeys.has(schema.contextKey))
        this.contextKeys.set(schema.contextKey, own.registration);
    }
    for (const { model, serves } of handlers.map(({ declaration }) => declaration))
      if (serves.kind === 'action' && serves.action === 'findOne')
        this.findables.set(model.graphqlName, model);
    const limits = prepared.map(({ settings }) => settings.maxTake);
    this.maxTake = limits.length > 0 ? Math.min(...limits) : DEFAULT_MAX_TAKE;
    const [first] = prepared;
    if (this.contextKeys.size === 0 && first)
      this.contextKeys.set(first.schemas[0]?.contextKey ?? 'prisma', first.registration);
    this.guards = new GuardTable(
      handlers,
      app.config,
      (schema) => this.preparedFor(schema)?.guards,
      nestGuardsFields,
    );
    for (const model of subscribedModels(handlers))
      this.settings(model.schema).events.models.add(model);
  }

  preparedFor(schema: Schema): Prepared | undefined {
    if (this.bySchema.has(schema)) return this.bySchema.get(schema);
    const all = this.prepared.filter(({ schemas }) => schemas.includes(schema));
    const named = all.filter(({ registration }) => registration.schemas.has(schema));
    const [own, other] = named.length > 0 ? named : all;
    if (other) {
      throw new SetupError(
        'PrismaGraphQLModule is imported more than once for the same Prisma schema, so the options ' +
          "of one would be ignored. Import it once for each schema, with that schema's resolvers.",
      );
    }
    this.bySchema.set(schema, own);
    return own;
  }

  settings(schema: Schema): Settings {
    const own = this.preparedFor(schema);
    if (!own && !this.defaults.has(schema)) this.defaults.set(schema, defaultSettings(schema));
    return own?.settings ?? this.defaults.get(schema)!;
  }

  client(schema: Schema, given: unknown, caller: Caller): unknown {
    const registration = this.preparedFor(schema)?.registration;
    if (!registration) return given;
    const key = schema.contextKey;
    const isAnothers =
      this.contextKeys.get(key) !== registration && given === (caller.context as PlainObject)[key];
    return given === undefined || isAnothers ? registration.client(caller) : given;
  }

  authorizer(caller: Caller, { args, info, variant, passed, reference }: FieldCall): Authorizer {
    // Outside GraphQL, a guard that is written for HTTP finds the request where it looks for it.
    const root = info ? undefined : requestIn(caller.context);
    const asking: Asking = {
      door: 'resolver',
      type: 'graphql',
      root,
      args: () => args,
      info,
      variant,
      passed,
      reference,
    };
    return new NestAuthorizer(this.guards, caller, asking);
  }

  allowsAction(
    model: Model,
    action: Action,
    execution: ExecutionContext,
    caller: Caller,
  ): true | Promise<boolean> {
    const guards = this.guards.fromOption(model, action);
    return guards.length === 0 || allAllow(guards, execution, caller);
  }

  /** Every guard that stands before a model's writes, on either door. */
  writeGuards(caller: Caller, shown: Pick<GuardArguments, 'type' | 'info' | 'http'>): WriteGuards {
    const { guards, app } = this;
    const ofRoutes = (model: Model, action: Action): GuardRunner[] =>
      app.routes?.guardsOf(model, action) ?? [];
    return {
      isServed: (model, action) =>
        guards.actionHandlers(model, action).length + ofRoutes(model, action).length > 0,
      async allow(model, action) {
        const args = action === 'create' ? { data: {} } : { where: {}, data: {} };
        const root = shown.http?.[0] ?? requestIn(caller.context);
        for (const runner of [
          ...guards.ofAction(model, action, 'awaited'),
          ...ofRoutes(model, action),
        ])
          if (!(await runner.allows(caller, { ...shown, root, args }))) return false;
        return true;
      },
    };
  }

  findable(graphqlName: string): Model | undefined {
    return this.findables.get(graphqlName);
  }

  serves(relation: Relation): boolean {
    return this.guards.relationHandlers(relation).length > 0;
  }
}

export function requestIn(context: object): unknown {
  return (context as { req?: unknown }).req ?? context;
}
