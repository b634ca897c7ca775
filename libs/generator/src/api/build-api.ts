import { hasUploads } from '../annotations/uploads.js';
import { GeneratorError } from '../generator-error.js';
import { nameClasses } from '../naming/name-classes.js';
import type { NamedModel, NamedSchema } from '../naming/name-entities.js';
import { nameOperations } from '../naming/name-operations.js';
import { nameSimpleOperations } from '../naming/name-simple-operations.js';
import type { Settings } from '../options/settings.js';
import type { Api, ApiResolver } from './api-model.js';
import { Catalog } from './catalog.js';
import { modelType } from './outputs.js';
import { keepReachable, pruneEmpty } from './prune.js';
import { buildResolvers } from './resolvers.js';
import { buildRest } from './rest/build-rest.js';
import { simpleResolver } from './simple/simple-resolver.js';
import { enumType } from './value-types.js';

export function buildApi(schema: NamedSchema, settings: Settings): Api {
  const catalog = new Catalog(schema, settings);
  const models = schema.models.filter((model) => !model.hidden && !model.embedded);
  const reserved = [
    ...(settings.extras.includes('node') ? ['node', 'nodes'] : []),
    ...(hasUploads(schema) ? ['createUpload'] : []),
  ];
  const names = nameOperations(models, catalog.vocabulary, reserved);

  // Every model and enum is exported, for custom resolvers, whether or not an operation uses it.
  const roots = [
    ...models.map((model) => modelType(catalog, model)),
    ...schema.enums.map(({ name }) => enumType(catalog, name)),
  ];
  const drafted = models.flatMap((model) => buildResolvers(catalog, model, names.get(model.name)!));
  if (settings.extras.includes('simple')) {
    for (const [model, own] of nameSimpleOperations(models, names, reserved))
      drafted.push(simpleResolver(catalog, model, own));
  }
  const { types, resolvers } = pruneEmpty(catalog.build(), drafted);
  refuseLostActions(models, resolvers);

  const api = nameClasses({
    datamodel: schema,
    types: keepReachable(types, resolvers, roots),
    resolvers,
  });
  return settings.extras.includes('rest') ? { ...api, rest: buildRest(api, names, settings) } : api;
}

/** Pruning is silent, except of an action that the user asked for by name. */
function refuseLostActions(models: NamedModel[], resolvers: ApiResolver[]): void {
  const kept = new Set(
    resolvers.flatMap(({ owner, methods }) =>
      methods.flatMap(({ serves }) =>
        serves.kind === 'action' ? `${owner}.${serves.operation}` : [],
      ),
    ),
  );
  const problems = models.flatMap(({ name, notes }) =>
    (notes.actions ?? [])
      .filter((action) => !kept.has(`${name}.${action}`))
      .map(
        (action) =>
          `${name}: @@NestJS.actions lists ${action}, but an input that it needs would be empty or ` +
          'lack a required field. Hide fewer fields, or remove the action from the list.',
      ),
  );
  if (problems.length > 0) throw new GeneratorError(...problems);
}
