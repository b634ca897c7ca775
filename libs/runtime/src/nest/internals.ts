// All that we touch of Nest's private parts. A new release of Nest is checked against this file.
import {
  Scope,
  type ExecutionContext,
  type InjectionToken,
  type Provider,
  type Type,
} from '@nestjs/common';
import {
  GUARDS_METADATA,
  HOST_METADATA,
  INTERCEPTORS_METADATA,
  METHOD_METADATA,
  MODULE_METADATA,
  PARAMTYPES_METADATA,
  PATH_METADATA,
  PROPERTY_DEPS_METADATA,
  ROUTE_ARGS_METADATA,
  SCOPE_OPTIONS_METADATA,
  SELF_DECLARED_DEPS_METADATA,
  VERSION_METADATA,
} from '@nestjs/common/constants.js';
import { RouteParamtypes } from '@nestjs/common/enums/route-paramtypes.enum.js';
import {
  ModuleRef,
  NestContainer,
  MetadataScanner,
  RouterModule,
  type ApplicationConfig,
  type ModulesContainer,
  type RouteTree,
} from '@nestjs/core';
import { ExecutionContextHost } from '@nestjs/core/helpers/execution-context-host.js';
import {
  BaseExplorerService,
  GqlSubscriptionService,
  GraphQLModule,
  TypeMetadataStorage,
  type Complexity,
  type GqlModuleOptions,
  type ReturnTypeFunc,
} from '@nestjs/graphql';
import { getFieldsAndDecoratorForType } from '@nestjs/graphql/dist/schema-builder/utils/get-fields-and-decorator.util.js';
import type { GraphQLSchema } from 'graphql';
import { isPlainObject } from '../../../schema/src/objects.js';

export { GUARDS_METADATA, INTERCEPTORS_METADATA };

export type NestModule = NonNullable<ReturnType<ModulesContainer['get']>>;
export type Wrapper = ReturnType<ApplicationConfig['getGlobalRequestGuards']>[number];

/** Where @nestjs/graphql 14 lists the parameters whose fields may be renamed. */
export const MAPPED_PARAMETERS = 'graphql:args_type';

/** Whether Nest serves subscriptions-transport-ws, which is then its default. It exports nothing that tells. */
export function hasLegacySockets(): boolean {
  return String(GqlSubscriptionService).includes('subscriptions-transport-ws');
}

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

export function controllersOf(
  app: ModulesContainer,
): { module: NestModule; type: Type; instance: object }[] {
  return [...app.values()].flatMap((module) =>
    [...module.controllers.values()].map(({ metatype, instance }) => ({
      module,
      type: metatype as Type,
      instance,
    })),
  );
}

export function removeController(module: NestModule, type: Type): void {
  module.controllers.delete(type);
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

export function pathOf(method: object): string {
  return String(Reflect.getMetadata(PATH_METADATA, method));
}

export function routeMethods(type: Type): string[] {
  const prototype = type.prototype as Record<string, object>;
  return new MetadataScanner()
    .getAllMethodNames(prototype)
    .filter((name) => Reflect.hasMetadata(PATH_METADATA, prototype[name]!));
}

/** Equal for two methods that would answer the same requests. */
export function addressOf(
  app: ModulesContainer,
  { metatype }: NestModule,
  type: Type,
  method: object,
): string {
  const read = (key: string, target: object): string =>
    String([Reflect.getMetadata(key, target) ?? []].flat().map(String));
  const path = [routerPath(app, metatype), read(PATH_METADATA, type), pathOf(method)].join('/');
  return JSON.stringify([
    read(METHOD_METADATA, method),
    path
      .split('/')
      .filter(Boolean)
      .map((part) => (part.startsWith(':') ? ':' : part)),
    read(VERSION_METADATA, type),
    read(HOST_METADATA, type),
  ]);
}

/** From RouterModule's own table, since it may not have marked its modules yet. */
function routerPath(app: ModulesContainer, module: Type): string {
  const find = (routes: (RouteTree | Type)[], prefix: string): string[] =>
    routes.flatMap((route) => {
      if (typeof route === 'function') return route === module ? prefix : [];
      const path = `${prefix}/${route.path}`;
      return [...(route.module === module ? [path] : []), ...find(route.children ?? [], path)];
    });
  const tables = [...app.values()]
    .filter(({ metatype }) => metatype === RouterModule)
    .flatMap(({ providers }) =>
      [...providers.values()].map(({ instance }): unknown => instance).filter(Array.isArray),
    );
  return find(tables.flat() as RouteTree[], '').at(-1) ?? '';
}

/** The names that a method's parameters take with `@Query('name')`. */
export function queryParametersOf(type: Type, method: string): string[] {
  const parameters = (Reflect.getMetadata(ROUTE_ARGS_METADATA, type, method) ?? {}) as Record<
    string,
    { data?: unknown }
  >;
  return Object.entries(parameters).flatMap(([key, { data }]) =>
    key.startsWith(`${RouteParamtypes.QUERY}:`) && typeof data === 'string' ? data : [],
  );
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

export function addToGraphQLModule(provider: Provider): void {
  (Reflect.getMetadata(MODULE_METADATA.PROVIDERS, GraphQLModule) as Provider[]).push(provider);
}

/** The modules whose resolvers a GraphQLModule with this `include` serves. */
export function includedModules(
  app: ModulesContainer,
  include: GqlModuleOptions['include'],
): NestModule[] {
  return new BaseExplorerService().getModules(app, include ?? [], true);
}

/** The root fields as their decorators declared them, before Nest hands any to a subclass. */
export function declaredRootFields<Field>(
  list: 'queries' | 'mutations' | 'subscriptions',
): Field[] {
  return (TypeMetadataStorage as unknown as Record<typeof list, Field[]>)[list];
}

export interface FieldDeclaration {
  /** For a list, the type of its items. */
  type: ReturnTypeFunc;
  list?: boolean;
  nullable?: boolean;
  /** In GraphQL, where that is not the property's. */
  name?: string;
  defaultValue?: number;
  description?: string;
  deprecationReason?: string;
  complexity?: Complexity;
}

/** Stores what @Field would, without the closures that it keeps for each field to do so later. */
export function addField(target: object, property: string, field: FieldDeclaration): void {
  const { type, list, nullable, name, defaultValue, description, deprecationReason, complexity } =
    field;
  // Nest's mapped types copy a field from its options, and Nest writes to them.
  const options: Record<string, unknown> = { nullable, defaultValue };
  if (list) Object.assign(options, { isArray: true, arrayDepth: 1 });
  if ((name ?? description ?? deprecationReason ?? complexity) !== undefined)
    Object.assign(options, { name, description, deprecationReason, complexity });
  TypeMetadataStorage.addClassFieldMetadata({
    name: property,
    schemaName: name ?? property,
    target: target as Type,
    typeFn: type as () => Type,
    options,
    description,
    deprecationReason,
    complexity,
  });
}

export interface DeclaredField {
  name: string;
  schemaName: string;
  description?: string;
  typeFn: () => unknown;
  options: {
    isArray?: boolean;
    arrayDepth?: number;
    nullable?: boolean | string;
    defaultValue?: unknown;
  };
}

/** What the decorators of an @InputType or @ObjectType class, and of its parents, have declared. */
export function declaredClass(
  type: Type,
  side: 'input' | 'output',
): { name: string; description?: string; fields: DeclaredField[] } | undefined {
  let fields: DeclaredField[];
  try {
    ({ fields } = getFieldsAndDecoratorForType(type));
  } catch {
    return undefined;
  }
  const own =
    side === 'input'
      ? TypeMetadataStorage.getInputTypeMetadataByTarget(type)
      : TypeMetadataStorage.getObjectTypeMetadataByTarget(type);
  return own && { name: own.name, description: own.description, fields };
}

/** Nest registers an enum only when it builds a schema, so one that it has not met yet gets a name of ours. */
export function declaredEnumName(reference: unknown): string | undefined {
  if (!isPlainObject(reference)) return undefined;
  const known = TypeMetadataStorage.getEnumsMetadata().find(({ ref }) => ref === reference);
  return known?.name ?? `OneOf_${Object.keys(reference).join('_').replace(/\W/g, '')}`;
}

/** Changes what Nest's type storage gives, until the function that this returns is called. */
export function interceptStorage(
  getter: string,
  replacement: (read: () => unknown) => unknown,
): () => void {
  const storage = TypeMetadataStorage as unknown as Record<string, (...args: unknown[]) => unknown>;
  const original = storage[getter];
  if (original) storage[getter] = (...args) => replacement(() => original.apply(storage, args));
  return () => void delete storage[getter];
}

export type BuildSchema = (options: GqlModuleOptions) => Promise<GraphQLSchema>;

interface SchemaBuilder {
  build?: (file: unknown, options: GqlModuleOptions, resolvers: unknown) => Promise<GraphQLSchema>;
}

/** Stands around the step in which a driver turns the decorated classes into a schema, if it has one. */
export function interceptBuild(
  driver: object,
  around: (options: GqlModuleOptions, build: BuildSchema) => Promise<GraphQLSchema>,
): void {
  const { graphQlFactory } = driver as { graphQlFactory?: { gqlSchemaBuilder?: SchemaBuilder } };
  const builder = graphQlFactory?.gqlSchemaBuilder;
  const build = builder?.build?.bind(builder);
  if (build)
    builder!.build = (file, given, resolvers) =>
      around(given, (options) => build(file, options, resolvers));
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
