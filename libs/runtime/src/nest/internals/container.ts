// What we touch of Nest's injector and guards. A new release of Nest is checked against this folder.
import { Scope, type ExecutionContext, type InjectionToken, type Type } from '@nestjs/common';
import {
  GUARDS_METADATA,
  INTERCEPTORS_METADATA,
  PARAMTYPES_METADATA,
  PROPERTY_DEPS_METADATA,
  SCOPE_OPTIONS_METADATA,
  SELF_DECLARED_DEPS_METADATA,
} from '@nestjs/common/constants.js';
import {
  ModuleRef,
  NestContainer,
  type ApplicationConfig,
  type ModulesContainer,
} from '@nestjs/core';
import { ExecutionContextHost } from '@nestjs/core/helpers/execution-context-host.js';

export { GUARDS_METADATA, INTERCEPTORS_METADATA };

export type NestModule = NonNullable<ReturnType<ModulesContainer['get']>>;
export type Wrapper = ReturnType<ApplicationConfig['getGlobalRequestGuards']>[number];

export function executionContext(
  args: unknown[],
  type: Type,
  method: (...args: never[]) => unknown,
  kind: string,
): ExecutionContext {
  const execution = new ExecutionContextHost(args, type, method);
  execution.setType(kind);
  return execution;
}

export function moduleRefOf(module: NestModule): ModuleRef {
  return module.getProviderByKey<ModuleRef>(ModuleRef).instance;
}

export function findProvider(app: ModulesContainer, token: unknown): Wrapper | undefined {
  return [...app.values()].map(({ providers }) => providers.get(token as Type)).find(Boolean) as
    Wrapper | undefined;
}

/** What Nest made of a class that a decorator such as @UseGuards names. */
export function injectableOf(module: NestModule, type: Type): Wrapper | undefined {
  return module.injectables.get(type) as Wrapper | undefined;
}

/** Before Nest has made an instance, a class's provider has a bare object of that class. */
export function instancesOf({ providers }: NestModule): object[] {
  return [...providers.values()].flatMap(({ instance, isAlias }) =>
    !isAlias && typeof instance === 'object' && instance !== null ? [instance] : [],
  );
}

/** A route's request, its response, and the function that passes it on. */
export type HttpArguments = [unknown, unknown, unknown];

/** Has `GqlExecutionContext` and `switchToHttp` each find what they look for, in this guard and the later ones. */
export function showToBothKinds(
  execution: ExecutionContext,
  http: HttpArguments,
  args: object,
  context: object,
  root = http[0],
): void {
  execution.getArgs<unknown[]>().splice(0, Infinity, root, args, context, undefined);
  const host = new ExecutionContextHost(http);
  execution.switchToHttp = () => host.switchToHttp();
}

export function isRequestScoped(type: Type): boolean {
  return (
    (Reflect.getMetadata(SCOPE_OPTIONS_METADATA, type) as { scope?: Scope } | undefined)?.scope ===
    Scope.REQUEST
  );
}

export function dependenciesOf(type: object): unknown[] {
  const list = <T>(key: string): T[] => (Reflect.getMetadata(key, type) as T[] | undefined) ?? [];
  const declared = [SELF_DECLARED_DEPS_METADATA, PROPERTY_DEPS_METADATA].flatMap(
    list<{ param?: unknown; type?: unknown }>,
  );
  return [
    ...list(PARAMTYPES_METADATA),
    ...declared.map(({ param, type: token }) => param ?? token),
  ];
}

/** The name of some provider, controller or enhancer that injects this token. */
export function injectorOf(app: ModulesContainer, token: unknown): string | undefined {
  const found = [...app.values()]
    .flatMap(({ providers, controllers, injectables }) => [
      ...providers.values(),
      ...controllers.values(),
      ...injectables.values(),
    ])
    .find(({ metatype, inject }) =>
      [...(inject ?? []), ...(metatype ? dependenciesOf(metatype) : [])].includes(token),
    );
  return found && String(found.name);
}

/** Nest calls no hook of a provider that it takes for another's alias. */
export function skipLifecycleHooks(
  app: ModulesContainer,
  owner: Type,
  token: InjectionToken,
): void {
  for (const { metatype, providers } of app.values())
    if (metatype === owner) Object.assign(providers.get(token) ?? {}, { isAlias: true });
}

/** Nest destroys the module nearest the root first. */
export function destroyFirst(app: ModulesContainer, type: Type): void {
  for (const module of app.values()) if (module.metatype === type) module.distance = -1;
}

/** Registers a provider after Nest's scan. */
export function addLateProvider(module: NestModule, type: Type): void {
  module.addProvider({ provide: type, useValue: new type() as object });
}

interface Override {
  isProvider?: boolean;
  useValue?: unknown;
  useClass?: Type;
  useFactory?: (...dependencies: unknown[]) => unknown;
  inject?: InjectionToken[];
}

const overrides = new WeakMap<ModulesContainer, Map<unknown, Override>>();

/** What a testing module's `overrideGuard` has put in the place of a guard. */
export function overrideOf(app: ModulesContainer, guard: unknown): Override | undefined {
  return overrides.get(app)?.get(guard);
}

/**
 * Nest applies `overrideGuard` to the guards that its scan found, and forgets it. Those in options
 * come later, from a factory, so this takes note of the override as it goes by.
 */
export function noteOverrides(): void {
  const container = NestContainer.prototype as unknown as {
    replace: (this: NestContainer, token: unknown, options: Override) => void;
  };
  const { replace } = container;
  container.replace = function (token, options) {
    const app = this.getModules();
    if (!options.isProvider)
      overrides.set(app, (overrides.get(app) ?? new Map<unknown, Override>()).set(token, options));
    replace.call(this, token, options);
  };
}
