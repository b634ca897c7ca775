// Describes the models of a GraphQL schema. A server adds what it knows; a browser has only the schema.
import {
  isObjectType,
  type GraphQLInputObjectType,
  type GraphQLObjectType,
  type GraphQLSchema,
} from 'graphql';
import { describeField } from './describe-field.js';
import type { Field, Key, ModelFacts, Operations, Relation, Resource } from './description.js';
import { findOperations } from './find-operations.js';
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
      return (isShown && describeField(seen, facts?.fields.get(name), isModel)) || [];
    });

  return {
    name: type.name,
    description: type.description ?? undefined,
    operations,
    inputs: Object.fromEntries(Object.entries(inputs).map(([use, input]) => [use, input?.name])),
    searchable: root('findMany')?.args.some(({ name }) => name === 'search') ?? false,
    key: chooseKey(fields, inputs.unique, facts),
    fields,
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
        field.name === name && field.kind === 'column' && field.readable && !field.nullable,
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

/** Reading a key from the row itself needs no access to the related row. */
function linkForeignKey(
  { fields }: Resource,
  relation: Relation,
  target: Resource,
  facts: ModelFacts | undefined,
): void {
  const held = facts?.fields.get(relation.name)?.relation?.foreignKey;
  const columns = target.key!.parts.map(({ column }) => held?.get(column) ?? '');
  if (columns.every((name) => fields.some((field) => field.name === name && field.readable)))
    relation.foreignKey = columns;
}

/** `id` is the record's key. A column called `author_id` gives way, unless it is that very key. */
function separateSources({ fields, key }: Resource): void {
  const isId = key?.parts.length === 1 && key.parts[0]!.column === 'id';
  for (const column of fields.filter((field) => field.kind === 'column')) {
    const rival = fields.find((field) => field.kind === 'relation' && field.source === column.name);
    const isItsKey =
      rival?.kind === 'relation' &&
      (rival.foreignKey?.join() ?? (column.create || column.update ? '' : column.name)) ===
        column.name;
    if (column.name === 'id' ? !isId : rival && !isItsKey) column.source = `${column.name}_value`;
  }
}
