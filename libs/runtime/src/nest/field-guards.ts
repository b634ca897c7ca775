// Nest ignores a guard on a field resolver unless the app sets fieldResolverEnhancers. On a class
// that extends a generated resolver, we run it.
import { GUARDS_METADATA } from '@nestjs/common/constants.js';
import { MetadataScanner, type ApplicationConfig } from '@nestjs/core';
import {
  RESOLVER_NAME_METADATA,
  RESOLVER_PROPERTY_METADATA,
  RESOLVER_TYPE_METADATA,
} from '@nestjs/graphql';
import { defaultFieldResolver, isObjectType, type GraphQLSchema } from 'graphql';
import { declarationsOf } from '../decorators/declaration.js';
import { PrismaGraphQLError } from '../errors/request-error.js';
import type { Endpoint } from '../execution/endpoint.js';
import { RequestScope } from '../execution/request-scope.js';
import { globalGuards, GuardRunner, ownGuards } from './guard-runner.js';
import {
  methodOf,
  ownMetadataKeys,
  subclassChain,
  type Handler,
  type ProviderMethod,
} from './handlers.js';

/**
 * Global guards are not meant for every row: a rate limiter would count each. But one may be
 * waiting for metadata such as `@Roles()`, so they run where the subclass has set any.
 */
export function fieldGuards(
  handler: ProviderMethod,
  config: ApplicationConfig,
  alwaysGlobal = false,
): GuardRunner {
  const { origin } = declarationsOf(handler.type)[0]!;
  const keys = [...subclassChain(handler.type, origin), methodOf(handler)].flatMap(ownMetadataKeys);
  const nestOwn = (key: unknown): boolean =>
    key === GUARDS_METADATA || /^__\w+__$/.test(String(key));
  const globals = alwaysGlobal || !keys.every(nestOwn) ? globalGuards(config) : [];
  return new GuardRunner(handler.type, methodOf(handler), [...globals, ...ownGuards(handler)]);
}

export function guardFields(
  schema: GraphQLSchema,
  all: Handler[],
  chosen: Handler[],
  config: ApplicationConfig,
  endpoint: Endpoint,
): void {
  const relations = chosen.filter(({ declaration }) => declaration.parent === 'model');
  for (const handler of [...relations, ...addedFieldResolvers(all)]) {
    const guards = fieldGuards(handler, config);
    const type = schema.getType(
      Reflect.getMetadata(RESOLVER_TYPE_METADATA, handler.type) as string,
    );
    const name =
      (Reflect.getMetadata(RESOLVER_NAME_METADATA, methodOf(handler)) as string | undefined) ??
      handler.method;
    const field = isObjectType(type) ? type.getFields()[name] : undefined;
    if (!field || guards.isEmpty) continue;

    const resolve = field.resolve ?? defaultFieldResolver;
    field.resolve = async (root, args: object, context: object, info) => {
      const scope = RequestScope.find(context, info) ?? new RequestScope(endpoint, context, info);
      if (await guards.allows(scope, root, args, info)) return resolve(root, args, context, info);
      throw new PrismaGraphQLError(
        'FORBIDDEN',
        `You may not read ${info.parentType.name}.${name}.`,
      );
    };
  }
}

/** The @ResolveField methods that subclasses have besides the generated ones. */
function addedFieldResolvers(handlers: Handler[]): ProviderMethod[] {
  const scanner = new MetadataScanner();
  const subclasses = new Map(
    handlers
      .filter(({ type, declaration }) => type !== declaration.origin)
      .map((handler) => [handler.type, handler]),
  );
  return [...subclasses.values()].flatMap(({ module, instance, type }) =>
    scanner
      .getAllMethodNames(type.prototype as object)
      .filter(
        (method) => !declarationsOf(type).some((declaration) => declaration.method === method),
      )
      .filter((method) =>
        Reflect.hasMetadata(RESOLVER_PROPERTY_METADATA, methodOf({ type, method })),
      )
      .map((method) => ({ module, instance, type, method })),
  );
}
