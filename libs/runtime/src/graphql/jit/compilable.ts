import {
  getNamedType,
  isAbstractType,
  isObjectType,
  isScalarType,
  isSpecifiedScalarType,
  Kind,
  TypeInfo,
  visit,
  visitWithTypeInfo,
  type DocumentNode,
  type GraphQLSchema,
  type SelectionSetNode,
} from 'graphql';

/** Compiling spreads every fragment out, and comes before the limits. */
const MAX_COMPILED_FIELDS = 2000;

const verdicts = new WeakMap<DocumentNode, boolean>();

/** Whether graphql-jit would run this document just as GraphQL does. Others are run the usual way. */
export function isCompilable(schema: GraphQLSchema, document: DocumentNode): boolean {
  if (!verdicts.has(document))
    verdicts.set(
      document,
      spreadSize(document) <= MAX_COMPILED_FIELDS &&
        !hasCustomLiteral(schema, document) &&
        !asksForType(schema, document) &&
        !hasOptionalVariableInLiteral(document),
    );
  return verdicts.get(document)!;
}

function spreadSize({ definitions }: DocumentNode): number {
  const fragments = new Map(
    definitions.flatMap((node) =>
      node.kind === Kind.FRAGMENT_DEFINITION ? [[node.name.value, node] as const] : [],
    ),
  );
  const sizes = new Map<string, number>();
  const sizeOf = (selectionSet: SelectionSetNode | undefined): number =>
    (selectionSet?.selections ?? []).reduce((sum, node) => {
      if (node.kind !== Kind.FRAGMENT_SPREAD) return sum + 1 + sizeOf(node.selectionSet);
      const name = node.name.value;
      if (!sizes.has(name)) sizes.set(name, sizeOf(fragments.get(name)?.selectionSet));
      return sum + sizes.get(name)!;
    }, 0);
  return Math.max(
    ...definitions.map((node) =>
      node.kind === Kind.OPERATION_DEFINITION ? sizeOf(node.selectionSet) : 0,
    ),
  );
}

/** graphql-jit prints parsed literals into its code, which a Buffer, for one, does not survive. */
function hasCustomLiteral(schema: GraphQLSchema, document: DocumentNode): boolean {
  const types = new TypeInfo(schema);
  let found = false;
  const check = (): void => {
    const type = getNamedType(types.getInputType());
    found ||= isScalarType(type) && !isSpecifiedScalarType(type);
  };
  const visitor = {
    StringValue: check,
    IntValue: check,
    FloatValue: check,
    BooleanValue: check,
    EnumValue: check,
    ObjectValue: check,
  };
  visit(document, visitWithTypeInfo(types, visitor));
  return found;
}

/** graphql-jit cannot wait for `resolveType` or `isTypeOf`, and nothing tells whether one is async. */
function asksForType(schema: GraphQLSchema, document: DocumentNode): boolean {
  const types = new TypeInfo(schema);
  let found = false;
  const Field = (): void => {
    const type = getNamedType(types.getType());
    found ||= isAbstractType(type) || (isObjectType(type) && Boolean(type.isTypeOf));
  };
  visit(document, visitWithTypeInfo(types, { Field }));
  return found;
}

/** In `{ set: $unset }` GraphQL leaves the field out, where graphql-jit would make it null. */
function hasOptionalVariableInLiteral(document: DocumentNode): boolean {
  const [optional, nested] = [new Set<string>(), new Set<string>()];
  visit(document, {
    VariableDefinition({ variable, type, defaultValue }) {
      if (type.kind !== Kind.NON_NULL_TYPE && !defaultValue) optional.add(variable.name.value);
    },
    ObjectField({ value }) {
      if (value.kind === Kind.VARIABLE) nested.add(value.name.value);
    },
  });
  return [...nested].some((name) => optional.has(name));
}
