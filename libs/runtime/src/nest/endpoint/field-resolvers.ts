import { MetadataScanner } from '@nestjs/core';
import {
  RESOLVER_NAME_METADATA,
  RESOLVER_PROPERTY_METADATA,
  RESOLVER_TYPE_METADATA,
} from '@nestjs/graphql';
import { isObjectType, type GraphQLSchema } from 'graphql';
import type { AnyField } from '../../graphql/field-notes.js';
import { methodOf, type ProviderMethod } from '../handlers.js';

type ProviderClass = Omit<ProviderMethod, 'method'>;

/** The methods of a provider that resolve a field of some type. */
export function fieldResolversOf(provider: ProviderClass): ProviderMethod[] {
  return Reflect.hasMetadata(RESOLVER_TYPE_METADATA, provider.type)
    ? methodsWith(RESOLVER_PROPERTY_METADATA, provider)
    : [];
}

/** Its queries, mutations and subscriptions. */
export function rootResolversOf(provider: ProviderClass): ProviderMethod[] {
  return methodsWith(RESOLVER_TYPE_METADATA, provider);
}

function methodsWith(key: string, { module, instance, type }: ProviderClass): ProviderMethod[] {
  return new MetadataScanner()
    .getAllMethodNames(type.prototype as object)
    .filter((method) => Reflect.hasMetadata(key, methodOf({ type, method })))
    .map((method) => ({ module, instance, type, method }));
}

interface ResolvedField {
  typeName: string;
  name: string;
  /** Whether the schema has that type at all. */
  hasType: boolean;
  field: AnyField | undefined;
}

export function resolvedField(schema: GraphQLSchema, resolver: ProviderMethod): ResolvedField {
  const method = methodOf(resolver);
  const typeName = (Reflect.getMetadata(RESOLVER_TYPE_METADATA, method) ??
    Reflect.getMetadata(RESOLVER_TYPE_METADATA, resolver.type)) as string;
  const name =
    (Reflect.getMetadata(RESOLVER_NAME_METADATA, method) as string | undefined) ?? resolver.method;
  const type = schema.getType(typeName);
  return {
    typeName,
    name,
    hasType: Boolean(type),
    field: isObjectType(type) ? type.getFields()[name] : undefined,
  };
}
