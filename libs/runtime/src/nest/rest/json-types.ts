// The classes of the module's `jsonTypes`, as GraphQL's types. No GraphQLModule need have built them.
import type { Type } from '@nestjs/common';
import { GraphQLISODateTime } from '@nestjs/graphql';
import {
  GraphQLBoolean,
  GraphQLEnumType,
  GraphQLFloat,
  GraphQLInputObjectType,
  GraphQLList,
  GraphQLNonNull,
  GraphQLObjectType,
  GraphQLString,
  isScalarType,
  type GraphQLNamedType,
  type GraphQLNullableType,
  type GraphQLType,
} from 'graphql';
import { SetupError } from '../../query/setup-error.js';
import { DATE_TIME, type OwnTypes } from '../../rest/types.js';
import type { JsonType } from '../../wire/app-types.js';
import { declaredClass, declaredEnumName, type DeclaredField } from '../internals/graphql.js';

type Side = 'input' | 'output';

const BUILT_IN: [unknown, GraphQLNamedType][] = [
  [String, GraphQLString],
  [Number, GraphQLFloat],
  [Boolean, GraphQLBoolean],
  [Date, DATE_TIME],
  [GraphQLISODateTime, DATE_TIME],
];

export function jsonTypesOf(entries: Record<string, JsonType>): OwnTypes['jsonType'] {
  const made = { input: new Map(BUILT_IN), output: new Map(BUILT_IN) };

  const typeOf = (reference: unknown, side: Side, place: string): GraphQLNamedType => {
    const known = made[side].get(reference) ?? (isScalarType(reference) ? reference : undefined);
    if (known) return known;
    const enumName = declaredEnumName(reference);
    if (enumName !== undefined) {
      const values = Object.entries(reference as object).filter(([name]) => !/^\d/.test(name));
      const type = new GraphQLEnumType({
        name: enumName,
        values: Object.fromEntries(
          values.map(([name, value]) => [name, { value: value as unknown }]),
        ),
      });
      for (const own of Object.values(made)) own.set(reference, type);
      return type;
    }

    const declared =
      typeof reference === 'function' ? declaredClass(reference as Type, side) : undefined;
    if (!declared) {
      throw new SetupError(
        `${place} is no scalar, enum or @${side === 'input' ? 'Input' : 'Object'}Type class, so REST cannot ${side === 'input' ? 'check' : 'give'} it. ` +
          'For a union or an interface, use the scalar JSON.',
      );
    }
    const fields: Record<string, never> = {};
    const config = { name: declared.name, description: declared.description, fields: () => fields };
    const type =
      side === 'input' ? new GraphQLInputObjectType(config) : new GraphQLObjectType(config);
    // Before its fields, which may lead back to it.
    made[side].set(reference, type);
    for (const { name, schemaName, typeFn, options, description } of declared.fields) {
      fields[schemaName] = {
        type: wrapped(typeOf(typeFn(), side, `${place}.${schemaName}`), options),
        description,
        defaultValue: side === 'input' ? options.defaultValue : undefined,
        extensions: { property: name },
      } as never;
    }
    return type;
  };

  // All at once, so that one that cannot be served stops the start.
  const jsonType = (name: string, side: Side): GraphQLNamedType =>
    typeOf(entries[name]![side], side, `jsonTypes.${name}.${side}`);
  for (const name of Object.keys(entries))
    for (const side of ['input', 'output'] as const) jsonType(name, side);
  return jsonType;
}

function wrapped(
  item: GraphQLNamedType,
  { isArray, arrayDepth = 1, nullable }: DeclaredField['options'],
): GraphQLType {
  const hasNullItems = nullable === 'items' || nullable === 'itemsAndList';
  let type: GraphQLNullableType = item;
  for (let depth = isArray ? arrayDepth : 0; depth > 0; depth--)
    type = new GraphQLList(hasNullItems ? type : new GraphQLNonNull(type));
  return nullable === true || nullable === 'itemsAndList' ? type : new GraphQLNonNull(type);
}
