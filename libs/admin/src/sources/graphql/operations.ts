// A schema's root fields, as operations.
import {
  getNamedType,
  getNullableType,
  isEnumType,
  isLeafType,
  isListType,
  isNonNullType,
  isRequiredArgument,
  isUnionType,
  type GraphQLArgument,
  type GraphQLField,
  type GraphQLInputField,
  type GraphQLScalarType,
  type GraphQLSchema,
  type GraphQLType,
} from 'graphql';
import type { ScalarName } from '../../../../schema/src/definition.js';
import type { Member, Operation, Shape } from '../service.js';

type Holder = GraphQLField<unknown, unknown> | GraphQLInputField | GraphQLArgument;

/** Any other scalar is taken for text. */
const SCALARS: [RegExp, ScalarName][] = [
  [/^((non)?(positive|negative)|unsigned|safe)?int$|^short$|^smallint$/i, 'Int'],
  [/^((non)?(positive|negative)|unsigned)?float8?$|^double$/i, 'Float'],
  [/^boolean$/i, 'Boolean'],
  [/^(iso(8601)?|offset|aws)?date(time)?(iso)?$|^timestamptz$|^instant$/i, 'DateTime'],
  [/^(bigint(eger)?|long|int64)$/i, 'BigInt'],
  [/^(big)?decimal$|^numeric$/i, 'Decimal'],
  [/json|^(any|map|object|mixed)$/i, 'Json'],
];

export function operationsOf(schema: GraphQLSchema): Operation[] {
  return [schema.getQueryType(), schema.getMutationType()].flatMap((root, index) =>
    Object.values(root?.getFields() ?? {}).map(({ name, args, type }): Operation => {
      const isMutation = index === 1;
      // One that has a default may be left out, so its variable must not be required.
      const declared = (arg: GraphQLArgument): string =>
        String(isRequiredArgument(arg) ? arg.type : getNullableType(arg.type));
      return {
        name,
        writes: isMutation,
        args: args.map((arg) => memberOf(schema, arg)),
        result: shapeOf(schema, type),
        obstacle: isUnionType(getNamedType(type)) ? 'its result is a union' : undefined,
        signature: {
          isMutation,
          types: Object.fromEntries(args.map((arg) => [arg.name, declared(arg)])),
          isLeaf: isLeafType(getNamedType(type)),
        },
      };
    }),
  );
}

function memberOf(schema: GraphQLSchema, holder: Holder): Member {
  const given = 'defaultValue' in holder ? holder.defaultValue : undefined;
  return {
    ...shapeOf(schema, holder.type),
    name: holder.name,
    description: holder.description ?? undefined,
    required: isNonNullType(holder.type) && given === undefined,
    default: given,
  };
}

function shapeOf(schema: GraphQLSchema, type: GraphQLType): Shape {
  const [named, outer] = [getNamedType(type), getNullableType(type)];
  const base = { typeName: named.name, list: isListType(outer), nullable: !isNonNullType(type) };
  if (isUnionType(named)) return { ...base, type: 'Json', members: () => [] };
  if (!isLeafType(named)) {
    const members = (): Member[] =>
      Object.values<Holder>(named.getFields())
        .filter((field) => !('args' in field && field.args.some(isRequiredArgument)))
        .map((field) => memberOf(schema, field));
    return { ...base, type: 'Json', members };
  }
  if (isListType(outer) && isListType(getNullableType(outer.ofType)))
    return { ...base, type: 'Json', list: false };
  if (isEnumType(named))
    return { ...base, type: 'Enum', values: named.getValues().map(({ name }) => name) };
  const [, scalar = 'String'] = SCALARS.find(([pattern]) => pattern.test(named.name)) ?? [];
  return {
    ...base,
    type: scalar,
    isDay: (scalar === 'DateTime' && isDay(schema, named)) || undefined,
  };
}

/** `Date` is a day in some schemas, and a moment in others such as json-graphql-server's. */
function isDay(schema: GraphQLSchema, { name, description }: GraphQLScalarType): boolean {
  if (/time|instant/i.test(name)) return false;
  return (
    name !== 'Date' ||
    /full-date|yyyy-mm-dd(?!.?T)/i.test(description ?? '') ||
    Object.keys(schema.getTypeMap()).some((other) => /^DateTime(ISO)?$/.test(other))
  );
}
