// What we touch of @nestjs/graphql's storage and schema builder.
import type { Provider, Type } from '@nestjs/common';
import { MODULE_METADATA } from '@nestjs/common/constants.js';
import type { ModulesContainer } from '@nestjs/core';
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
import { isPlainObject } from '../../../../schema/src/objects.js';
import type { NestModule } from './container.js';

/** Where @nestjs/graphql 14 lists the parameters whose fields may be renamed. */
export const MAPPED_PARAMETERS = 'graphql:args_type';

/** Whether Nest serves subscriptions-transport-ws, which is then its default. It exports nothing that tells. */
export function hasLegacySockets(): boolean {
  return String(GqlSubscriptionService).includes('subscriptions-transport-ws');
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
