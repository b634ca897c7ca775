// Describes the models of a GraphQL schema. A server adds what it knows; a browser has only the schema.
import {
  isObjectType,
  type GraphQLInputObjectType,
  type GraphQLObjectType,
  type GraphQLSchema,
} from 'graphql';
import { urlFieldName } from '../../../schema/src/definition.js';
import { describeField, describeFilter } from './describe-field.js';
import type { Field, Key, ModelFacts, Operations, Resource } from './description.js';
import { findOperations } from './find-operations.js';
import { linkForeignKey } from './foreign-keys.js';
import { argumentType, innerFields, inputTypeOf, type AnyField } from './input-types.js';

export function describeSchema(schema: GraphQLSchema, known?: ModelFacts[]): Resource[] {
  const factsOf = new Map(known?.map((facts) => [facts.name, facts]));
  const models = known
    ? new Map(known.map(({ name, operations }) => [name, operations]))
    : findOperations(schema);
  const isModel = (name: string): boolean => models.has(name) && isObjectType(schema.getType(name));

  const resources = [...models]
    .filter(([name]) => isModel(name))
    .map(([name, operations]) =>
      describeModel(schema, schema.getType(name) as GraphQLObjectType, operations, {
        facts: factsOf.get(name),
        isModel,
      }),
    );
  const byName = new Map(resources.map((resource) => [resource.name, resource]));
  for (const resource of resources) {
    // A related row that has no id cannot be named in a record.
    resource.fields = resource.fields.filter(
      (field) => field.kind === 'column' || byName.get(field.target)!.key,
    );
    for (const field of resource.fields) {
      if (field.kind === 'relation')
        linkForeignKey(resource, field, byName.get(field.target)!, factsOf.get(resource.name));
    }
    separateSources(resource);
  }
  // The name of a relation that the API hides is not given away.
  for (const dependent of resources.flatMap(({ dependents = [] }) => dependents)) {
    const { fields = [] } = byName.get(dependent.target ?? '') ?? {};
    if (!fields.some(({ name }) => name === dependent.via)) dependent.via = undefined;
  }
  return resources;
}

function describeModel(
  schema: GraphQLSchema,
  type: GraphQLObjectType,
  operations: Operations,
  { facts, isModel }: { facts?: ModelFacts; isModel: (name: string) => boolean },
): Resource {
  const roots = [schema.getQueryType(), schema.getMutationType()];
  const root = (kind: keyof Operations): AnyField | undefined =>
    roots.map((item) => item?.getFields()[operations[kind] ?? '']).find(Boolean);
  const firstArgument = (
    name: string,
    ...kinds: (keyof Operations)[]
  ): GraphQLInputObjectType | undefined =>
    kinds.map((kind) => argumentType(root(kind), name)).find(Boolean);

  const inputs = {
    where: firstArgument('where', 'findMany', 'count', 'updateMany', 'deleteMany'),
    unique:
      firstArgument('where', 'findOne', 'update', 'delete') ??
      firstArgument('cursor', 'findMany') ??
      inputTypeOf(namedType(schema, `${type.name}WhereUniqueInput`)),
    orderBy: firstArgument('orderBy', 'findMany'),
    create: firstArgument('data', 'create'),
    update: firstArgument('data', 'update'),
    updateMany: firstArgument('data', 'updateMany'),
  };
  const [output, create = {}, update = {}] = [
    type.getFields(),
    inputs.create?.getFields(),
    (inputs.update ?? inputs.updateMany)?.getFields(),
  ];
  const names = new Set([
    ...(facts?.fields.keys() ?? []),
    ...[output, create, update].flatMap(Object.keys),
  ]);
  // Relay's id says nothing that a record's own does not.
  const isNode = type
    .getInterfaces()
    .some((item) => Object.keys(item.getFields()).join() === 'nodeId');
  if (isNode && !facts?.fields.has('nodeId')) names.delete('nodeId');
  const ticket = schema.getMutationType()?.getFields().createUpload;
  const fields = [...names]
    .filter((name) => !name.startsWith('_'))
    .flatMap((name) => {
      const seen = {
        name,
        output: output[name],
        where: inputs.where?.getFields()[name],
        orderBy: inputs.orderBy?.getFields()[name],
        create: Object.hasOwn(create, name) ? create[name] : undefined,
        update: Object.hasOwn(update, name) ? update[name] : undefined,
      };
      const isShown = Object.values(seen).filter(Boolean).length > 1;
      const url = output[urlFieldName({ graphqlName: name })];
      return (
        (isShown && describeField({ ...seen, url, ticket }, facts?.fields.get(name), isModel)) || []
      );
    });

  const key = chooseKey(fields, inputs.unique, facts);
  const filters = Object.values(inputs.where?.getFields() ?? {})
    .filter(({ name }) => !fields.some((field) => field.name === name))
    .flatMap((field) => describeFilter(field) ?? []);
  const isVersioned = [root('update'), root('delete')].some((field) =>
    field?.args.some(({ name }) => name === 'ifVersion'),
  );
  const versions = facts?.version ? [facts.version] : likelyVersions(fields, key);
  return {
    name: type.name,
    description: type.description ?? undefined,
    operations,
    inputs: Object.fromEntries(Object.entries(inputs).map(([use, input]) => [use, input?.name])),
    searchable: root('findMany')?.args.some(({ name }) => name === 'search') ?? false,
    key,
    fields,
    filters: filters.length > 0 ? filters : undefined,
    versions: isVersioned ? versions : undefined,
    softDelete: facts?.softDelete,
    dependents: facts?.dependents,
  };
}

function namedType(schema: GraphQLSchema, name: string): Parameters<typeof inputTypeOf>[0] {
  const type = schema.getType(name);
  return type ? { type } : undefined;
}

/** The first key that can be read and that is never null. The unique input lists the id first. */
function chooseKey(
  fields: Field[],
  unique: GraphQLInputObjectType | undefined,
  facts: ModelFacts | undefined,
): Key | undefined {
  const fits = (name: string): boolean =>
    fields.some(
      (field) =>
        field.name === name &&
        field.kind === 'column' &&
        field.readable &&
        !field.nullable &&
        !field.restricted,
    );
  const inputs = Object.values(unique?.getFields() ?? {});
  const partsOf = (name: string): string[] =>
    innerFields(inputs.find((item) => item.name === name)).map((part) => part.name);
  const isKey = ({ name }: { name: string }): boolean =>
    !['AND', 'OR', 'NOT'].includes(name) &&
    (partsOf(name).length === 0 || !fields.some((field) => field.name === name));

  const inferred = (unique ? inputs.filter(isKey) : [{ name: 'id' }])
    .map(({ name }) => ({ name, columns: partsOf(name).length > 0 ? partsOf(name) : [name] }))
    // A schema may have been sorted by name.
    .sort((a, b) => Number(b.name === 'id') - Number(a.name === 'id'));
  const key = (facts?.keys ?? inferred).find(
    ({ name, columns }) =>
      columns.every(fits) && (!unique || inputs.some((item) => item.name === name)),
  );
  if (!key) return undefined;
  const named = key.columns.length > 1 ? partsOf(key.name) : [];
  // With compat, a compound key keeps Prisma's names for columns that are renamed elsewhere.
  const inputOf = (column: string, index: number): string =>
    named.includes(column) ? column : (named[index] ?? column);
  return {
    name: key.name,
    parts: key.columns.map((column, index) => ({ column, input: inputOf(column, index) })),
  };
}

/** A schema shows only that a version is a required Int which no input sets. */
function likelyVersions(fields: Field[], key: Key | undefined): string[] {
  const names = fields
    .filter((field) => field.kind === 'column' && field.type === 'Int' && !field.custom)
    .filter(({ list, nullable, create, update }) => !list && !nullable && !create && !update)
    .map(({ name }) => name)
    .filter((name) => !/(Id|_id)$/.test(name) && !key?.parts.some(({ column }) => column === name));
  const telling = names.filter((name) => /version|revision/i.test(name));
  return telling.length > 0 ? telling : names;
}

/** `id` is the record's key. A column called `author_id` gives way, unless it is that very key. */
function separateSources({ fields, key }: Resource): void {
  const isId = key?.parts.length === 1 && key.parts[0]!.column === 'id';
  for (const column of fields.filter((field) => field.kind === 'column')) {
    const rival = fields.find((field) => field.kind === 'relation' && field.source === column.name);
    const isItsKey =
      rival?.kind === 'relation' &&
      ((rival.foreignKey ?? rival.keyInputs?.columns)?.join() ??
        (column.create || column.update ? '' : column.name)) === column.name;
    if (column.name === 'id' ? !isId : rival && !isItsKey) column.source = `${column.name}_value`;
  }
}
