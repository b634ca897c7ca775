// What the hooks know of a model when they run. Anyone can read a front end, so no hidden name is among it.
import type { RestField, RestResource, RestType } from '../../../../schema/src/rest.js';
import { isShown, shown, type AnnotatedRelation } from '../../annotations/annotated-schema.js';
import { SURFACES } from '../../annotations/notes.js';
import { namingKeys } from '../../api/flat-writes.js';
import type { NamedModel } from '../../naming/name-entities.js';

export interface Lookup {
  /** By Prisma's names. */
  models: Map<string, NamedModel>;
  types: Map<string, RestType>;
}

/** As `ModelFacts` in libs/react has them. */
export function factsOf(model: NamedModel, resource: RestResource, lookup: Lookup): object {
  const create = bodyFields(resource, 'create', lookup);
  const update = bodyFields(resource, 'update', lookup);
  const written = [...create, ...update];
  const among = (fields: RestField[], columns: string[]): string[] =>
    graphqlNames(model, columns).filter((name) => fields.some((field) => field.name === name));
  const relations = model.relations.filter((relation) =>
    SURFACES.some((surface) => isShown(relation, surface)),
  );
  const referenced = model.relations.flatMap((item) => otherEnd(item, lookup)?.references ?? []);

  return {
    path: resource.path,
    key: keyOf(model, resource),
    readsOne: resource.routes.includes('findOne'),
    version: shown(model.columns, 'output').find(({ notes }) => notes.isVersion)?.graphqlName,
    create: table(create.map(typeEntry)),
    update: table(update.map(typeEntry)),
    uploads: list(written.filter(({ upload }) => upload).map(({ name }) => name)),
    relations: table(
      relations.map((item) => [item.graphqlName, lookup.models.get(item.model)!.typeName]),
    ),
    foreignKeys: table(
      relations.map((item) => [item.graphqlName, list(among(written, item.fields))]),
    ),
    links: table(linksOf(model, resource, lookup)),
    searched: list(searchedModels(model, lookup)),
    dependents: list(dependentModels(model, lookup)),
    referenced: list(among(update, referenced)),
  };
}

export function keyOf(model: NamedModel, { key }: RestResource): string[] {
  return graphqlNames(model, model.keys.find(({ name }) => name === key)?.fields ?? []);
}

/** The lists that a form can both load and replace, each with the name of its rows' id. */
export function linksOf(
  model: NamedModel,
  resource: RestResource,
  lookup: Lookup,
): [relation: string, id: string][] {
  const update = bodyFields(resource, 'update', lookup);
  return shown(model.relations, 'output')
    .filter(({ graphqlName }) => update.some(({ name }) => name === graphqlName))
    .map(({ graphqlName, model: name }) => {
      const target = lookup.models.get(name)!;
      return [graphqlName, graphqlNames(target, namingKeys(target)[0]!.fields)[0]!];
    });
}

function graphqlNames({ columns }: NamedModel, fields: string[]): string[] {
  return fields.flatMap((field) => columns.find(({ name }) => name === field)?.graphqlName ?? []);
}

function bodyFields(
  resource: RestResource,
  route: 'create' | 'update',
  { types }: Lookup,
): RestField[] {
  return resource.routes.includes(route) ? types.get(resource[route]!)!.fields! : [];
}

function typeEntry({ name, type, nullable }: RestField): [string, string] {
  return [name, nullable ? `${type}?` : type];
}

function otherEnd(relation: AnnotatedRelation, { models }: Lookup): AnnotatedRelation | undefined {
  return models.get(relation.model)?.relations.find(({ name }) => name === relation.back);
}

function searchedModels(model: NamedModel, { models }: Lookup): string[] {
  return (model.notes.search ?? []).flatMap((path) => {
    let at = model;
    return path.slice(0, -1).flatMap((step) => {
      at = models.get(at.relations.find(({ name }) => name === step)!.model)!;
      return at.hidden ? [] : at.typeName;
    });
  });
}

/** A delete cascades through a hidden model too, so those beyond it stand in its place. */
function dependentModels(model: NamedModel, lookup: Lookup): string[] {
  const found: string[] = [];
  const passed = new Set([model]);
  for (const { relations } of passed) {
    for (const relation of relations.filter((item) => otherEnd(item, lookup)?.fields.length)) {
      const dependent = lookup.models.get(relation.model)!;
      if (dependent.hidden) passed.add(dependent);
      else found.push(dependent.typeName);
    }
  }
  return found;
}

function list(items: string[]): string[] | undefined {
  return items.length > 0 ? [...new Set(items)] : undefined;
}

function table(entries: [string, unknown][]): object | undefined {
  const kept = entries.filter(([, value]) => value !== undefined);
  return kept.length > 0 ? Object.fromEntries(kept) : undefined;
}
