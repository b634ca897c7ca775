import type { Type } from '@nestjs/common';
import type { ApplicationConfig, ModulesContainer } from '@nestjs/core';
import type { Schema } from '../../../schema/src/model.js';
import type { PlainObject } from '../../../schema/src/objects.js';
import type { Settings } from '../engine/settings.js';
import { hosts } from '../graphql/host.js';
import { SetupError } from '../query/setup-error.js';
import { AppHost } from './app-host.js';
import { routesOf, type ServedRoutes } from './generated-routes.js';
import { candidateHandlers, findHandlers, type Handler } from './handlers.js';
import { moduleRefOf, type NestModule } from './internals/container.js';
import { controllersOf } from './internals/routes.js';
import { HOME_OF, type Prepared, type Registration } from './registration.js';

/** A GraphQL endpoint that has started, for the modules that build on one. */
export interface ServedApi {
  handlers: Handler[];
  maxTakeOf: (schema: Schema) => number;
  maxBulkRowsOf: (schema: Schema) => number;
  /** What its driver was given: `schema`, `path`, `context` and the rest. */
  options: PlainObject;
}

const apps = new WeakMap<ModulesContainer, App>();

export function servedApis(modules: ModulesContainer): ServedApi[] {
  return apps.get(modules)?.served ?? [];
}

/** What the module's options say of a started endpoint's handler. */
export function settingsOf({ instance, declaration }: Handler): Settings | undefined {
  const host = hosts.get(instance)?.();
  return host instanceof AppHost ? host.settings(declaration.model.schema) : undefined;
}

/** What our parts of one Nest app share: its registrations, its endpoints and its resolvers. */
export class App {
  readonly served: ServedApi[] = [];
  /** The GraphQLModules in whose start we take part. */
  installations = 0;
  routes: ServedRoutes | undefined;
  private readonly registrations = new Set<Registration>();
  private wholeHost: Promise<AppHost> | undefined;
  private readonly classes = new Map<Type, unknown>();

  private readonly allRegistered = signal();

  private constructor(
    readonly modules: ModulesContainer,
    readonly config: ApplicationConfig,
  ) {}

  static of(modules: ModulesContainer, config: ApplicationConfig): App {
    if (!apps.has(modules)) apps.set(modules, new App(modules, config));
    return apps.get(modules)!;
  }

  /**
   * Settles once every import of the module has its options. Generated controllers wait for that,
   * so the routes are chosen and described before any is made, and before Swagger can look.
   */
  async register(registration: Registration): Promise<this> {
    this.registrations.add(registration);
    if (this.registrations.size >= this.homes().length) this.allRegistered.resolve();
    const [routes] = controllersOf(this.modules).flatMap(({ type }) => routesOf(type) ?? []);
    if (routes) this.routes = await this.allRegistered.promise.then(() => routes.install(this));
    return this;
  }

  registrationFor(schema: Schema): Registration {
    const all = [...this.registrations];
    const named = all.filter(({ schemas }) => schemas.has(schema));
    const [own, other] =
      named.length > 0
        ? named
        : all.filter((item) => item.schemasAmong(this.handlers()).includes(schema));
    if (own && !other) return own;
    throw new SetupError(
      'It is not known which import of PrismaGraphQLModule has the client and the rules of a generated controller. ' +
        "Import it once for each Prisma schema, and give it that schema's: forRoot({ prisma, controllers }).",
    );
  }

  /** The imports of PrismaGraphQLModule. */
  homes(among: NestModule[] = [...this.modules.values()]): NestModule[] {
    return among.filter((module) => module.hasProvider(HOME_OF));
  }

  handlers(): Handler[] {
    return findHandlers([...this.modules.values()]);
  }

  prepare(homes: NestModule[]): Promise<Prepared[]> {
    const registrationIn = (home: NestModule): Registration =>
      moduleRefOf(home).get<Registration>(HOME_OF);
    for (const home of this.homes()) registrationIn(home).addLateResolvers(home);
    return Promise.all(homes.map((home) => registrationIn(home).prepare(home, this.modules)));
  }

  /** For calls that come through no endpoint. Where endpoints differ, the guards of each hold. */
  host(): Promise<AppHost> {
    return (this.wholeHost ??= this.prepare(this.homes()).then(
      (prepared) => new AppHost(candidateHandlers(this.handlers()), prepared, this, false),
    ));
  }

  /** From before any hook of the app's runs, a resolver that it injects is under its rules. */
  protectResolvers(): void {
    const unbound = this.handlers().filter(({ instance }) => !hosts.has(instance));
    this.bind(unbound, () => this.host());
  }

  bind(handlers: Handler[], host: () => AppHost | Promise<AppHost>): void {
    for (const { instance, type } of handlers) {
      hosts.set(instance, host).set(type, host);
      this.classes.set(type, host);
    }
  }

  /** With no endpoint to do it, checks the options now, so that a mistake in them stops the start. */
  async start(): Promise<void> {
    const endpoints = [...this.modules.values()].filter(
      ({ metatype }) => metatype?.name === 'GraphQLModule',
    );
    if (endpoints.length > this.installations) {
      throw new SetupError(
        'A GraphQLModule comes from another copy of @nestjs/graphql, so guards and limits cannot be ' +
          'put in place. Have one copy installed: see "npm ls @nestjs/graphql".',
      );
    }
    // A folder's route is added next, and an endpoint that starts later would open the storage too late for that.
    const hasUploads = [...this.registrations].some((registration) =>
      registration.schemasAmong(this.handlers()).some((schema) => schema.hasUploads),
    );
    if (endpoints.length === 0 || hasUploads) await this.prepare(this.homes());
    this.protectResolvers();
    await this.routes?.start();
  }

  /** Classes outlive an app, and must not take its rules to the next. */
  stop(): void {
    for (const [type, host] of this.classes) if (hosts.get(type) === host) hosts.delete(type);
  }
}

function signal(): { promise: Promise<void>; resolve: () => void } {
  let resolve!: () => void;
  const promise = new Promise<void>((own) => (resolve = own));
  return { promise, resolve };
}
