// Finds the generated operations in a schema, where no server is at hand to say which they are.
import {
  getNamedType,
  getNullableType,
  isListType,
  isNonNullType,
  isObjectType,
  type GraphQLObjectType,
  type GraphQLSchema,
} from 'graphql';
import type { Operations } from './description.js';
import { argumentType, type AnyField } from './input-types.js';

/** By the name of each model's type. */
export function findOperations(schema: GraphQLSchema): Map<string, Operations> {
  const [queries = [], mutations = [], subscriptions = []] = [
    schema.getQueryType(),
    schema.getMutationType(),
    schema.getSubscriptionType(),
  ].map((type): AnyField[] => Object.values(type?.getFields() ?? {}));
  const named = new Set([...queries, ...mutations].map(({ name }) => name));
  const returning = (fields: AnyField[], type: GraphQLObjectType): AnyField[] =>
    fields.filter((field) => getNamedType(field.type) === type);

  const models = new Map<string, Operations>();
  for (const type of Object.values(schema.getTypeMap()).filter(isObjectType)) {
    // Inputs and operations keep a model's own name where its type had to take another.
    const stem = [type.name, type.name.replace(/Model$/, '')].find((name) =>
      ['Where', 'WhereUnique', 'Create'].some((kind) => schema.getType(`${name}${kind}Input`)),
    );
    if (!stem) continue;
    // A hand-written mutation may look like a delete, so only its name says what one does.
    const called = (...verbs: string[]): string | undefined =>
      verbs.map((verb) => verb + stem).find((name) => named.has(name));
    const event = (suffix: string): string | undefined =>
      returning(subscriptions, type).find(({ name }) => name.endsWith(suffix))?.name;
    const own = returning(queries, type);
    const lookUps = own.filter(
      (field) =>
        !isNonNullType(field.type) &&
        field.args.length === 1 &&
        argumentType(field, 'where')?.name === `${stem}WhereUniqueInput`,
    );
    const lists = own.filter(
      ({ type, args }) =>
        isListType(getNullableType(type)) && args.some(({ name }) => name === 'distinct'),
    );
    models.set(type.name, {
      findOne: called('findOne', 'findUnique') ?? likeliest(lookUps, stem),
      findMany: called('findMany') ?? likeliest(lists, stem),
      count: called('count'),
      aggregate: called('aggregate'),
      create: called('create', 'createOne'),
      update: called('update', 'updateOne'),
      updateMany: called('updateMany'),
      delete: called('delete', 'deleteOne'),
      deleteMany: called('deleteMany'),
      created: event('Created'),
      updated: event('Updated'),
      deleted: event('Deleted'),
    });
  }
  return models;
}

/** A hand-written query may reuse the generated arguments, as `draftPosts` would beside `posts`. */
function likeliest(fields: AnyField[], stem: string): string | undefined {
  const start = stem.slice(0, -1).toLowerCase();
  const rank = (name: string): number =>
    name.length + (name.toLowerCase().startsWith(start) ? 0 : 1000);
  return fields.map(({ name }) => name).sort((a, b) => rank(a) - rank(b))[0];
}
