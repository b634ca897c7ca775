// `models.ts`, which describes each model to the compiler and to the hooks as they run.
import type { RestDefinition, RestResource } from '../../../../schema/src/rest.js';
import { shown } from '../../annotations/annotated-schema.js';
import type { NamedModel, NamedSchema } from '../../naming/name-entities.js';
import { bracket, entries, literal, quote, WIDTH } from '../syntax.js';
import { factsOf, keyOf, linksOf, type Lookup } from './model-facts.js';
import { wireName } from './print-wire-types.js';

export function printModels(
  schema: NamedSchema,
  { types, resources, uploadPath }: RestDefinition,
  from: (module: string) => string,
): string {
  const lookup: Lookup = {
    models: new Map(schema.models.map((model) => [model.name, model])),
    types: new Map(types.map((type) => [type.name, type])),
  };
  const described = resources.map((resource) => {
    const model = lookup.models.get(resource.model)!;
    return {
      name: model.typeName,
      type: modelTypes(model, resource, lookup),
      facts: factsOf(model, resource, lookup),
    };
  });
  const members = described.map(({ name, type }) => `${name}: ${type}`);
  const models = Object.fromEntries(described.map(({ name, facts }) => [name, facts]));
  return [
    [
      `import type { Schema } ${from('runtime/schema')}`,
      ...(resources.length > 0 ? [`import type * as types ${from('types')}`] : []),
    ].join('\n'),
    `export type Models = ${bracket('{', members, '}', WIDTH)};`,
    `export const schema: Schema = ${literal({ uploadPath, models }, 10)};`,
  ].join('\n\n');
}

/** As `ModelTypes` in libs/react has them. */
function modelTypes(model: NamedModel, resource: RestResource, lookup: Lookup): string {
  const body = (route: 'create' | 'update'): string =>
    named(resource.routes.includes(route) ? resource[route] : undefined);
  const relations = shown(model.relations, 'output').map(
    (item) => `${item.graphqlName}: ${quote(lookup.models.get(item.model)!.typeName)}`,
  );
  const members = entries({
    row: named(resource.row),
    id: idType(keyOf(model, resource), named(resource.row)),
    where: named(resource.where),
    orderBy: named(resource.orderBy),
    parameters: union([
      ...(resource.counts ? ['count'] : []),
      ...(model.notes.softDelete ? ['deleted'] : []),
      ...(model.columns.some(({ notes }) => notes.isVersion) ? ['ifVersion'] : []),
    ]),
    create: body('create'),
    update: body('update'),
    relations: bracket('{', relations, '}', 16),
    links: union(linksOf(model, resource, lookup).map(([name]) => name)),
  });
  return bracket('{', members, '}', WIDTH);
}

function idType(key: string[], row: string): string {
  const types = key.map((name) => `${row}[${quote(name)}]`);
  if (key.length <= 1) return types[0] ?? 'never';
  const parts = key.map((name, index) => `${name}: ${types[index]}`);
  return bracket('{', parts, '}', 8);
}

function named(name: string | undefined): string {
  return name ? `types.${wireName(name)}` : 'never';
}

function union(names: string[]): string {
  return names.map(quote).join(' | ') || 'never';
}
