// What a new schema breaks in one operation: its text, the answers it gets, or the variables it is sent with.
import {
  findBreakingChanges,
  getNamedType,
  getNullableType,
  GraphQLError,
  GraphQLSchema,
  isLeafType,
  isListType,
  isNonNullType,
  Kind,
  typeFromAST,
  TypeInfo,
  validate,
  visit,
  visitWithTypeInfo,
  type DocumentNode,
  type FieldNode,
  type GraphQLType,
  type OperationDefinitionNode,
} from 'graphql';

export function operationBreaks(
  before: GraphQLSchema,
  after: GraphQLSchema,
  document: DocumentNode,
): GraphQLError[] {
  const operation = document.definitions.find((node) => node.kind === Kind.OPERATION_DEFINITION)!;
  return [
    ...invalidities(after, document),
    ...changedAnswers(before, after, document),
    ...changedVariables(before, after, operation),
  ];
}

export function invalidities(
  schema: GraphQLSchema,
  document: DocumentNode,
): readonly GraphQLError[] {
  const operation = document.definitions.find((node) => node.kind === Kind.OPERATION_DEFINITION)!;
  // GraphQL's own rules pass an operation of a kind that the schema lacks.
  if (schema.getRootType(operation.operation)) return validate(schema, document);
  return [new GraphQLError(`The schema has no ${operation.operation} type.`, { nodes: operation })];
}

function changedAnswers(
  before: GraphQLSchema,
  after: GraphQLSchema,
  document: DocumentNode,
): GraphQLError[] {
  const newTypes = fieldTypes(after, document);
  return [...fieldTypes(before, document)].flatMap(([node, old]) => {
    const now = newTypes.get(node);
    if (!now || keepsPromise(old, now)) return [];
    return new GraphQLError(
      `"${node.name.value}" changed type from ${String(old)} to ${String(now)}.`,
      { nodes: node },
    );
  });
}

function fieldTypes(schema: GraphQLSchema, document: DocumentNode): Map<FieldNode, GraphQLType> {
  const info = new TypeInfo(schema);
  const types = new Map<FieldNode, GraphQLType>();
  const Field = (node: FieldNode): void => {
    const type = info.getType();
    if (type) types.set(node, type);
  };
  visit(document, visitWithTypeInfo(info, { Field }));
  return types;
}

/** An object type may change its name, since the fields that are selected on it are compared in turn. */
function keepsPromise(old: GraphQLType, now: GraphQLType): boolean {
  if (isNonNullType(old) && !isNonNullType(now)) return false;
  const [a, b] = [getNullableType(old), getNullableType(now)];
  if (isListType(a) || isListType(b))
    return isListType(a) && isListType(b) && keepsPromise(a.ofType, b.ofType);
  return !isLeafType(a) || String(a) === String(b);
}

/** The files do not show what a variable holds, so it may use anything that its type allows. */
function changedVariables(
  before: GraphQLSchema,
  after: GraphQLSchema,
  { variableDefinitions = [] }: OperationDefinitionNode,
): GraphQLError[] {
  return variableDefinitions.flatMap((node) => {
    const type = getNamedType(typeFromAST(before, node.type))!;
    const reachable = new GraphQLSchema({ types: [type], directives: [] });
    return findBreakingChanges(reachable, after).map(
      ({ description }) =>
        new GraphQLError(`$${node.variable.name.value} may be refused: ${description}`, {
          nodes: node,
        }),
    );
  });
}
