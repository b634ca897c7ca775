// REST's types, as GraphQL's: values are then read, written and counted by the same code on both doors.
import {
  GraphQLBoolean,
  GraphQLEnumType,
  GraphQLFloat,
  GraphQLInputObjectType,
  GraphQLInt,
  GraphQLList,
  GraphQLNonNull,
  GraphQLObjectType,
  GraphQLScalarType,
  GraphQLString,
  type GraphQLInputType,
  type GraphQLNamedType,
  type GraphQLOutputType,
  type GraphQLType,
} from 'graphql';
import type { Column } from '../../../schema/src/model.js';
import type { RestField, RestType } from '../../../schema/src/rest.js';
import { isExact } from '../wire/date-time.js';
import { defaultScalars, invalid, type Scalars } from '../wire/scalars.js';

/** The app's own types for single fields, by their names in its options. */
export interface OwnTypes {
  scalars: Partial<Record<string, GraphQLScalarType>>;
  jsonType(name: string, side: 'input' | 'output'): GraphQLNamedType;
}

/** What a field has that GraphQL's types have no place for. */
export type FieldFacts = Partial<
  Pick<RestField, 'type' | 'property' | 'cost' | 'validate' | 'upload' | 'nullable' | 'required'>
>;

export function factsOf({ extensions }: { extensions: object }): FieldFacts {
  return extensions;
}

export const DATE_TIME = new GraphQLScalarType({
  name: 'DateTime',
  serialize: (value) => (value instanceof Date ? value : new Date(value as string)).toISOString(),
  parseValue(value) {
    const date = typeof value === 'string' && isExact(value) ? new Date(value) : undefined;
    if (date && !Number.isNaN(date.getTime())) return date;
    throw invalid(
      'DateTime must be a real date, or a date and time with an offset, such as "2030-01-31T09:00:00Z".',
    );
  },
});

const FIXED = {
  String: GraphQLString,
  Int: GraphQLInt,
  Float: GraphQLFloat,
  Boolean: GraphQLBoolean,
  DateTime: DATE_TIME,
};

/** Makes each type when a request first reaches it. */
export class RestTypes {
  private readonly definitions: Map<string, RestType>;
  private readonly made = new Map<string, GraphQLNamedType>(Object.entries(FIXED));

  constructor(
    types: RestType[],
    private readonly own: OwnTypes,
  ) {
    this.definitions = new Map(types.map((type) => [type.name, type]));
    for (const [name, standard] of Object.entries<GraphQLScalarType>({ ...defaultScalars }))
      this.made.set(name === 'JSON' ? 'Json' : name, own.scalars[name] ?? standard);
  }

  has(name: string): boolean {
    return this.definitions.has(name);
  }

  named<Type extends GraphQLNamedType>(name: string): Type {
    if (!this.made.has(name)) this.made.set(name, this.make(this.definitions.get(name)!));
    return this.made.get(name) as Type;
  }

  /** What one value of a column is sent as. */
  ofColumn({ type, scalar, values }: Column): GraphQLScalarType | GraphQLEnumType {
    if (scalar !== undefined) return this.scalar(scalar);
    if (!values) return this.named(type);
    const nameOf = (value: string): string =>
      /^(true|false|null)$/.test(value) ? `_${value}` : value;
    return new GraphQLEnumType({
      name: 'Id',
      values: Object.fromEntries(values.map((value) => [nameOf(value), { value }])),
    });
  }

  private scalar(name: string): GraphQLScalarType {
    return this.own.scalars[name] ?? defaultScalars[name as keyof Scalars];
  }

  private make({ name, kind, description, fields = [], values }: RestType): GraphQLNamedType {
    if (values) {
      const own = values.map((item) => [item.name, { value: item.stored ?? item.name }] as const);
      return new GraphQLEnumType({ name, description, values: Object.fromEntries(own) });
    }
    const config =
      <Type>() =>
      (): Record<string, { type: Type }> =>
        Object.fromEntries(
          fields.map((field) => [
            field.name,
            {
              type: this.typeOf(field, kind === 'input' ? 'input' : 'output') as Type,
              description: field.description,
              deprecationReason: field.deprecated ? 'Deprecated.' : undefined,
              extensions: field,
            },
          ]),
        );
    return kind === 'input'
      ? new GraphQLInputObjectType({ name, description, fields: config<GraphQLInputType>() })
      : new GraphQLObjectType({ name, description, fields: config<GraphQLOutputType>() });
  }

  private typeOf(
    { type, scalar, json, list, required, nullable }: RestField,
    side: 'input' | 'output',
  ): GraphQLType {
    const item =
      json !== undefined
        ? this.own.jsonType(json, side)
        : scalar !== undefined
          ? this.scalar(scalar)
          : this.named(type);
    const whole = list ? new GraphQLList(new GraphQLNonNull(item)) : item;
    return (side === 'input' ? required : !nullable) ? new GraphQLNonNull(whole) : whole;
  }
}
