// Nest checks the schema that it has built by introspecting it, prints it, and builds a second one
// from that text, of which it takes only the resolvers. Nearly all of that work is for input types
// and arguments, which have none. On a large schema it is half of the start, in time and memory.
import type { GqlModuleOptions } from '@nestjs/graphql';
import {
  getNamedType,
  GraphQLScalarType,
  isInputObjectType,
  isInterfaceType,
  isIntrospectionType,
  isObjectType,
  validateSchema,
  type GraphQLInputType,
  type GraphQLNamedType,
  type GraphQLSchema,
} from 'graphql';
import type { BuildSchema } from '../internals/graphql.js';

export async function quickBuild(
  options: GqlModuleOptions,
  build: BuildSchema,
): Promise<GraphQLSchema> {
  const { buildSchemaOptions } = options;
  const schema = await build({
    ...options,
    buildSchemaOptions: { ...buildSchemaOptions, skipCheck: true },
  });
  // Nest words the errors, as it would have.
  if (!buildSchemaOptions?.skipCheck && validateSchema(schema).length > 0) return build(options);
  // With a schema of the app's to merge, the second one is used for more.
  if (options.schema) return schema;
  const kept = withoutInputs(schema);
  const needsArguments = options.resolverValidationOptions !== undefined;
  printOnly(schema, withStandIns(schema, needsArguments ? kept : kept.map(withoutArguments)));
  return schema;
}

/** Until Nest takes the schema's configuration, which it does once it has printed it. */
function printOnly(schema: GraphQLSchema, types: Record<string, GraphQLNamedType>): void {
  const restore = (): void => {
    for (const method of ['getTypeMap', 'toConfig']) Reflect.deleteProperty(schema, method);
  };
  schema.getTypeMap = () => types;
  schema.toConfig = () => (restore(), schema.toConfig());
}

/** Printing is what checks a default value, so whatever has one stays. */
function hasDefault({ defaultValue }: { defaultValue: unknown }): boolean {
  return defaultValue !== undefined;
}

function withoutInputs(schema: GraphQLSchema): GraphQLNamedType[] {
  return Object.values(schema.getTypeMap()).filter(
    (type) => !isInputObjectType(type) || Object.values(type.getFields()).some(hasDefault),
  );
}

function withoutArguments(type: GraphQLNamedType): GraphQLNamedType {
  if (!isObjectType(type) || isIntrospectionType(type)) return type;
  const fields = Object.fromEntries(
    Object.entries(type.getFields()).map(([name, field]) => [
      name,
      field.args.length > 0 ? { ...field, args: field.args.filter(hasDefault) } : field,
    ]),
  );
  return Object.create(type, { getFields: { value: () => fields } }) as GraphQLNamedType;
}

/** A scalar stands in for each input type that is named by what is left. */
function withStandIns(
  schema: GraphQLSchema,
  kept: GraphQLNamedType[],
): Record<string, GraphQLNamedType> {
  const types = Object.fromEntries(kept.map((type) => [type.name, type]));

  const inputsOf = (type: GraphQLNamedType): readonly { type: GraphQLInputType }[] => {
    if (isInputObjectType(type)) return Object.values(type.getFields());
    const hasFields = isObjectType(type) || isInterfaceType(type);
    return hasFields ? Object.values(type.getFields()).flatMap(({ args }) => args) : [];
  };
  for (const { type } of [
    ...kept.flatMap(inputsOf),
    ...schema.getDirectives().flatMap(({ args }) => args),
  ]) {
    const { name } = getNamedType(type);
    if (!Object.hasOwn(types, name)) types[name] = new GraphQLScalarType({ name });
  }
  return types;
}
