// graphql-jit unrolls a variable's input type into code. Filters and nested writes refer to
// themselves, so it would go on until the stack ran out, after many seconds and a gigabyte.
import {
  getNamedType,
  GraphQLScalarType,
  isInputObjectType,
  Kind,
  parseType,
  typeFromAST,
  type DocumentNode,
  type GraphQLSchema,
  type OperationDefinitionNode,
  type VariableDefinitionNode,
} from 'graphql';

/** Stands for a value that GraphQL has coerced already. No schema may have a name like this. */
const COERCED = new GraphQLScalarType({ name: '__Coerced' });

export function isInputObject(schema: GraphQLSchema, { type }: VariableDefinitionNode): boolean {
  return isInputObjectType(getNamedType(typeFromAST(schema, type)));
}

export function hasInputVariables(schema: GraphQLSchema, { definitions }: DocumentNode): boolean {
  return definitions.some(
    (node) =>
      node.kind === Kind.OPERATION_DEFINITION &&
      node.variableDefinitions?.some((variable) => isInputObject(schema, variable)),
  );
}

/**
 * Has `compile` see each input object variable as a scalar that takes any value. Resolvers get
 * this same schema and operation in their `info`, so both are put right afterwards.
 */
export function withOpaqueInputs<T>(
  schema: GraphQLSchema,
  document: DocumentNode,
  operation: OperationDefinitionNode,
  compile: (document: DocumentNode) => T,
): T {
  if (!hasInputVariables(schema, document)) return compile(document);
  const opaque = {
    ...operation,
    variableDefinitions: operation.variableDefinitions?.map((variable) =>
      isInputObject(schema, variable)
        ? { ...variable, type: parseType(COERCED.name), defaultValue: undefined }
        : variable,
    ),
  };
  const definitions = document.definitions.map((node) => (node === operation ? opaque : node));
  const types = schema.getTypeMap();
  types[COERCED.name] = COERCED;
  try {
    return compile({ ...document, definitions });
  } finally {
    delete types[COERCED.name];
    Object.assign(opaque, operation);
  }
}
