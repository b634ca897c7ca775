import type { Type } from '@nestjs/common';
import type { ApplicationConfig, ModulesContainer } from '@nestjs/core';
import type { Schema } from '../../../schema/src/model.js';
import type { PlainObject } from '../../../schema/src/objects.js';
import { hosts } from '../graphql/host.js';
import { SetupError } from '../query/setup-error.js';
import { AppHost } from './app-host.js';
import { candidateHandlers, findHandlers, type Handler } from './handlers.js';
import { moduleRefOf, type NestModule } from './internals.js';
import { HOME_OF, type Prepared, type Registration } from './registration.js';

/** A GraphQL endpoint that has started, for the modules that build on one. */
export interface ServedApi {
  handlers: Handler[];
  maxTakeOf: (schema: Schema) => number;
  /** What its driver was given: `schema`, `path`, `context` and the rest. */
  options: PlainObject;
}

const apps = new WeakMap<ModulesContainer, App>();

export function servedApis(modules: ModulesContainer): ServedApi[] {
  return apps.get(modules)?.served ?? [];
}

/** What our parts of one Nest app share: its registrations, its endpoints and its resolvers. */
export class App {
  readonly served: ServedApi[] = [];
  /** The GraphQLModules in whose start we take part. */
  installations = 0;
  private wholeHost: Promise<AppHost> | undefined;
  private readonly classes = new Map<Type, unknown>();

  private constructor(
    private readonly modules: ModulesContainer,
    readonly config: ApplicationConfig,
  ) {}

  static of(modules: ModulesContainer, config: ApplicationConfig): App {
    if (!apps.has(modules)) apps.set(modules, new App(modules, config));
    return apps.get(modules)!;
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
      (prepared) => new AppHost(candidateHandlers(this.handlers()), prepared, this.config, false),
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
    if (endpoints.length === 0) await this.prepare(this.homes());
    this.protectResolvers();
  }

  /** Classes outlive an app, and must not take its rules to the next. */
  stop(): void {
    for (const [type, host] of this.classes) if (hosts.get(type) === host) hosts.delete(type);
  }
}
