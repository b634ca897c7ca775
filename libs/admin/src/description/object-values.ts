// A column whose value has fields: a composite, or Json with a type of the app's own.
import {
  getNamedType,
  isAbstractType,
  isObjectType,
  isRequiredArgument,
  type GraphQLInputObjectType,
  type GraphQLNamedType,
  type GraphQLObjectType,
} from 'graphql';
import { inputTypeOf } from './input-types.js';

/** A type may contain itself. That branch ends where it would begin again. */
function selectable(
  type: GraphQLObjectType,
  within: GraphQLNamedType[],
): { name: string; inner: GraphQLNamedType }[] {
  return Object.values(type.getFields())
    .filter(({ args }) => !args.some(isRequiredArgument))
    .map(({ name, type: inner }) => ({ name, inner: getNamedType(inner) }))
    .filter(({ inner }) => inner !== type && !within.includes(inner) && !isAbstractType(inner));
}

/** Whether a selection reaches all of a value. One that does not must never be written back. */
export function isSelectedWhole(type: GraphQLNamedType, within: GraphQLNamedType[] = []): boolean {
  if (!isObjectType(type)) return !isAbstractType(type);
  const fields = Object.values(type.getFields()).filter(
    ({ args }) => !args.some(isRequiredArgument),
  );
  return (
    !within.includes(type) &&
    fields.every((field) => isSelectedWhole(getNamedType(field.type), [...within, type]))
  );
}

export function selectionOf(type: GraphQLNamedType, within: GraphQLNamedType[] = []): string {
  if (!isObjectType(type)) return '';
  const items = selectable(type, within).map(
    ({ name, inner }) => `${name} ${selectionOf(inner, [...within, type])}`,
  );
  return `{ ${items.join(' ') || '__typename'} }`;
}

export function outputOnlyPaths(
  type: GraphQLNamedType,
  input: GraphQLInputObjectType | undefined,
  within: GraphQLNamedType[] = [],
): string[] {
  if (!isObjectType(type) || !input) return [];
  const inner = selectable(type, within).flatMap(({ name, inner }) => {
    const taken = input.getFields()[name];
    if (!taken) return name;
    return outputOnlyPaths(inner, inputTypeOf(taken), [...within, type]).map(
      (path) => `${name}.${path}`,
    );
  });
  return ['__typename', ...inner];
}
