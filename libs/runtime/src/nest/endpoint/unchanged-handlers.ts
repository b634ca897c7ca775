// Decides which handlers nothing in the app can see between GraphQL and the runtime.
import type { ApplicationConfig } from '@nestjs/core';
import type { Enhancer, GqlModuleOptions } from '@nestjs/graphql';
import type { GraphQLSchema } from 'graphql';
import type { Model } from '../../../../schema/src/model.js';
import { toArray } from '../../../../schema/src/objects.js';
import type { GeneratedResolvers } from '../../graphql/lookahead/generated-fields.js';
import {
  isOverridden,
  methodOf,
  ownMetadataKeys,
  subclassChain,
  type Handler,
} from '../handlers.js';
import { INTERCEPTORS_METADATA } from '../internals/container.js';

function hasGlobal(config: ApplicationConfig, kind: Enhancer): boolean {
  const enhancers = {
    guards: [config.getGlobalGuards(), config.getGlobalRequestGuards()],
    interceptors: [config.getGlobalInterceptors(), config.getGlobalRequestInterceptors()],
    filters: [config.getGlobalFilters(), config.getGlobalRequestFilters()],
  };
  return enhancers[kind].some(({ length }) => length > 0);
}

export function generatedResolvers(
  handlers: Handler[],
  options: GqlModuleOptions,
  config: ApplicationConfig,
): Map<Model, GeneratedResolvers> {
  const schemas = new Set(handlers.map(({ declaration }) => declaration.model.schema));
  const models = [...schemas].flatMap((schema) =>
    [...schema.models.values()].filter(({ hidden }) => !hidden),
  );
  const generated = new Map(
    models.map((model): [Model, GeneratedResolvers] => [
      model,
      { relations: new Set(), connections: new Map(), aggregates: new Map() },
    ]),
  );
  const enhancesEveryField = options.fieldResolverEnhancers?.some((kind) =>
    hasGlobal(config, kind),
  );
  if (enhancesEveryField || options.buildSchemaOptions?.fieldMiddleware?.length) return generated;

  for (const { type, instance, field, declaredOn, declaration } of handlers) {
    const { model, serves, origin } = declaration;
    if (
      declaredOn !== origin ||
      subclassChain(type, origin).some((subclass) => ownMetadataKeys(subclass).length > 0)
    )
      continue;
    if (serves.kind === 'relation') generated.get(model)!.relations.add(serves.relation);
    if (serves.kind === 'relationConnection')
      generated.get(model)!.connections.set(field, serves.relation);
    if (serves.kind === 'relationAggregate')
      generated.get(model)!.aggregates.set(field, serves.relation);
    if (serves.kind === 'counts') generated.get(model)!.counts = instance;
  }
  return generated;
}

/** An override, an interceptor or a schema transform may read any column of a root field's rows. */
export function passesRowsUnseen(
  handler: Handler,
  options: GqlModuleOptions,
  config: ApplicationConfig,
): boolean {
  const intercepted =
    hasGlobal(config, 'interceptors') ||
    [handler.type, methodOf(handler)].some((target) =>
      Reflect.hasMetadata(INTERCEPTORS_METADATA, target),
    );
  return (
    !isOverridden(handler) && !intercepted && !options.transformSchema && !lateTransforms(options)
  );
}

/** Mercurius's, which run once Nest has finished with the schema. */
export function lateTransforms(options: object): SchemaTransform[] | undefined {
  const { schemaTransforms } = options as {
    schemaTransforms?: SchemaTransform | SchemaTransform[];
  };
  return schemaTransforms && toArray(schemaTransforms);
}

type SchemaTransform = (schema: GraphQLSchema) => GraphQLSchema;
