import {
  getDirectiveValues,
  GraphQLIncludeDirective,
  GraphQLSkipDirective,
  isAbstractType,
  Kind,
  type FieldNode,
  type GraphQLObjectType,
  type GraphQLResolveInfo,
  type NamedTypeNode,
  type SelectionNode,
} from 'graphql';

type Execution = Pick<GraphQLResolveInfo, 'schema' | 'fragments' | 'variableValues'>;

/** All the nodes that GraphQL merges into one field of the response. */
export type MergedField = [FieldNode, ...FieldNode[]];

export function isIncluded(node: SelectionNode, { variableValues }: Execution): boolean {
  if (!node.directives?.length) return true;
  return (
    getDirectiveValues(GraphQLSkipDirective, node, variableValues)?.if !== true &&
    getDirectiveValues(GraphQLIncludeDirective, node, variableValues)?.if !== false
  );
}

/** The fields that are selected under these nodes, on a value of this type. */
export function selectedFields(
  nodes: readonly FieldNode[],
  type: GraphQLObjectType,
  operation: Execution,
): MergedField[] {
  const fields = new Map<string, MergedField>();
  const spread = new Set<string>();
  const applies = (condition: NamedTypeNode | undefined): boolean => {
    const wanted = condition ? operation.schema.getType(condition.name.value) : type;
    return wanted === type || (isAbstractType(wanted) && operation.schema.isSubType(wanted, type));
  };
  const collect = (selections: readonly SelectionNode[] = []): void => {
    for (const node of selections) {
      if (!isIncluded(node, operation)) continue;
      if (node.kind === Kind.FIELD) {
        const key = (node.alias ?? node.name).value;
        if (!fields.get(key)?.push(node)) fields.set(key, [node]);
      } else if (node.kind === Kind.INLINE_FRAGMENT) {
        if (applies(node.typeCondition)) collect(node.selectionSet.selections);
      } else if (!spread.has(node.name.value)) {
        spread.add(node.name.value);
        const fragment = operation.fragments[node.name.value];
        if (fragment && applies(fragment.typeCondition)) collect(fragment.selectionSet.selections);
      }
    }
  };
  for (const node of nodes) collect(node.selectionSet?.selections);
  return [...fields.values()];
}
