import {
  getNamedType,
  isInputObjectType,
  type GraphQLField,
  type GraphQLInputField,
  type GraphQLInputObjectType,
  type GraphQLType,
} from 'graphql';

export type AnyField = GraphQLField<unknown, unknown>;

export function inputTypeOf(
  holder: { type: GraphQLType } | undefined,
): GraphQLInputObjectType | undefined {
  const type = holder && getNamedType(holder.type);
  return isInputObjectType(type) ? type : undefined;
}

export function argumentType(
  field: AnyField | undefined,
  name: string,
): GraphQLInputObjectType | undefined {
  return inputTypeOf(field?.args.find((item) => item.name === name));
}

/** The fields of an input field's own type: none, where that is a scalar. */
export function innerFields(field: GraphQLInputField | undefined): GraphQLInputField[] {
  return Object.values(inputTypeOf(field)?.getFields() ?? {});
}
