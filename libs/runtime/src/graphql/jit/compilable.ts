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
  type ValueNode,
} from 'graphql';
import { isExact, isWatched } from '../../wire/date-time.js';
import { defaultScalars } from '../../wire/scalars.js';

/** Compiling spreads every fragment out, and comes before the limits. */
const MAX_COMPILED_FIELDS = 2000;

/** False, or the variables that must have a value. */
const verdicts = new WeakMap<DocumentNode, false | string[]>();

/** Whether graphql-jit would run this request just as GraphQL does. Others are run the usual way. */
export function isCompilable(
  schema: GraphQLSchema,
  document: DocumentNode,
  variables: Readonly<Record<string, unknown>> | null | undefined,
): boolean {
  let needed = verdicts.get(document);
  if (needed === undefined) {
    const isFit =
      spreadSize(document) <= MAX_COMPILED_FIELDS &&
      !hasCustomLiteral(schema, document) &&
      !asksForType(schema, document);
    verdicts.set(document, (needed = isFit && optionalVariablesInLiterals(document)));
  }
  return (
    needed &&
    needed.every(
      (name) =>
        variables != null && Object.hasOwn(variables, name) && variables[name] !== undefined,
    )
  );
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

/** graphql-jit prints parsed literals into its code, which a Buffer, for one, does not survive. A real date and our Decimal do. */
function hasCustomLiteral(schema: GraphQLSchema, document: DocumentNode): boolean {
  const types = new TypeInfo(schema);
  let found = false;
  const check = (node: ValueNode): void => {
    const type = getNamedType(types.getInputType());
    if (!isScalarType(type) || isSpecifiedScalarType(type) || type === defaultScalars.Decimal)
      return;
    found ||= !(isWatched(type) && node.kind === Kind.STRING && isExact(node.value));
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

/** graphql-jit cannot wait for `resolveType` or `isTypeOf`, and nothing tells whether one is async. And `__type` must find input types, which are hidden as it compiles. */
function asksForType(schema: GraphQLSchema, document: DocumentNode): boolean {
  const types = new TypeInfo(schema);
  let found = false;
  const Field = (): void => {
    const type = getNamedType(types.getType());
    found ||=
      types.getFieldDef()?.name === '__type' ||
      isAbstractType(type) ||
      (isObjectType(type) && Boolean(type.isTypeOf));
  };
  visit(document, visitWithTypeInfo(types, { Field }));
  return found;
}

/** In `{ set: $unset }` GraphQL leaves the field out, where graphql-jit would make it null. */
function optionalVariablesInLiterals(document: DocumentNode): string[] {
  const [optional, nested] = [new Set<string>(), new Set<string>()];
  visit(document, {
    VariableDefinition({ variable, type, defaultValue }) {
      if (type.kind !== Kind.NON_NULL_TYPE && !defaultValue) optional.add(variable.name.value);
    },
    ObjectField({ value }) {
      if (value.kind === Kind.VARIABLE) nested.add(value.name.value);
    },
  });
  return [...nested].filter((name) => optional.has(name));
}
