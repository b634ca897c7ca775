// Decides which handlers nothing in the app can see between GraphQL and the runtime.
import { INTERCEPTORS_METADATA } from '@nestjs/common/constants.js';
import type { ApplicationConfig } from '@nestjs/core';
import type { Enhancer, GqlModuleOptions } from '@nestjs/graphql';
import type { Model } from '../../../schema/src/model.js';
import type { PlainResolvers } from '../planning/plain-fields.js';
import { methodOf, ownMetadataKeys, subclassChain, type Handler } from './handlers.js';

function hasGlobal(config: ApplicationConfig, kind: Enhancer): boolean {
  const enhancers = {
    guards: [config.getGlobalGuards(), config.getGlobalRequestGuards()],
    interceptors: [config.getGlobalInterceptors(), config.getGlobalRequestInterceptors()],
    filters: [config.getGlobalFilters(), config.getGlobalRequestFilters()],
  };
  return enhancers[kind].some(({ length }) => length > 0);
}

export function plainResolvers(
  handlers: Handler[],
  options: GqlModuleOptions,
  config: ApplicationConfig,
): Map<Model, PlainResolvers> {
  const schemas = new Set(handlers.map(({ declaration }) => declaration.model.schema));
  const models = [...schemas].flatMap((schema) =>
    [...schema.models.values()].filter(({ hidden }) => !hidden),
  );
  const plain = new Map(
    models.map((model): [Model, PlainResolvers] => [model, { relations: new Set() }]),
  );
  const enhancesEveryField = options.fieldResolverEnhancers?.some((kind) =>
    hasGlobal(config, kind),
  );
  if (enhancesEveryField || options.buildSchemaOptions?.fieldMiddleware?.length) return plain;

  for (const { type, instance, declaredOn, declaration } of handlers) {
    const { model, serves, origin } = declaration;
    if (
      declaredOn !== origin ||
      subclassChain(type, origin).some((subclass) => ownMetadataKeys(subclass).length > 0)
    )
      continue;
    if (serves.kind === 'relation') plain.get(model)!.relations.add(serves.relation);
    if (serves.kind === 'counts') plain.get(model)!.counts = instance;
  }
  return plain;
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
    handler.declaredOn === handler.declaration.origin && !intercepted && !options.transformSchema
  );
}
