// Types as the schemas of OpenAPI 3.0.
import {
  getNamedType,
  getNullableType,
  isEnumType,
  isInputObjectType,
  isListType,
  isNonNullType,
  isScalarType,
  type GraphQLField,
  type GraphQLInputField,
  type GraphQLInputObjectType,
  type GraphQLNamedType,
  type GraphQLObjectType,
  type GraphQLType,
} from 'graphql';
import { factsOf } from '../types.js';

export type JsonSchema = Record<string, unknown>;
type Field = GraphQLField<unknown, unknown> | GraphQLInputField;

const SCALARS: Record<string, JsonSchema> = {
  String: { type: 'string' },
  ID: { type: 'string' },
  Int: { type: 'integer', format: 'int32' },
  Float: { type: 'number' },
  Boolean: { type: 'boolean' },
  DateTime: { type: 'string', format: 'date-time' },
  BigInt: { type: 'string', format: 'int64' },
  Decimal: { type: 'string', format: 'decimal' },
  Bytes: { type: 'string', format: 'byte' },
};

export function reference(name: string): JsonSchema {
  return { $ref: `#/components/schemas/${name}` };
}

/** `stored` is Prisma's scalar, which tells the form of one of the app's own. */
export function schemaOf(given: GraphQLType, stored?: string, rules: JsonSchema = {}): JsonSchema {
  const type = getNullableType(given);
  if (isListType(type)) return { type: 'array', items: schemaOf(type.ofType, stored, rules) };
  return isScalarType(type)
    ? { ...(SCALARS[type.name] ?? SCALARS[stored!]), ...rules }
    : reference(type.name);
}

/** A named schema, and the others that it refers to. */
export function component(type: GraphQLNamedType): {
  schema: JsonSchema;
  uses: GraphQLNamedType[];
} {
  const description = type.description ?? undefined;
  if (isEnumType(type))
    return {
      schema: { type: 'string', description, enum: type.getValues().map(({ name }) => name) },
      uses: [],
    };

  const isInput = isInputObjectType(type);
  const fields = Object.values<Field>(
    (type as GraphQLObjectType | GraphQLInputObjectType).getFields(),
  );
  const isRequired = (field: Field): boolean => {
    const facts = factsOf(field);
    if (facts.type) return facts.required === true;
    return (
      !isInput ||
      (isNonNullType(field.type) && (field as GraphQLInputField).defaultValue === undefined)
    );
  };
  const required = fields.filter(isRequired).map(({ name }) => name);
  return {
    schema: {
      type: 'object',
      description,
      properties: Object.fromEntries(fields.map((field) => [field.name, property(field)])),
      required: required.length > 0 ? required : undefined,
      additionalProperties: isInput ? false : undefined,
    },
    uses: [...new Set(fields.map((field) => getNamedType(field.type)))].filter(
      (own) => !isScalarType(own),
    ),
  };
}

function property(field: Field): JsonSchema {
  const { type: stored, nullable, validate = {}, upload } = factsOf(field);
  const { min, max, format, ...lengths } = validate;
  const rules = {
    ...lengths,
    minimum: min,
    maximum: max,
    format: format === 'url' ? 'uri' : format,
  };
  const schema = schemaOf(field.type, stored, defined(rules));
  const takes =
    upload &&
    `The token of an upload: ${upload.accept?.join(' or ') ?? 'any type'}, of at most ${upload.maxSize} bytes.`;
  const notes = defined({
    description: [field.description, takes].filter(Boolean).join('\n') || undefined,
    deprecated: field.deprecationReason ? true : undefined,
    // JSON has no type, and so allows null already.
    nullable:
      ((stored ? nullable : !isNonNullType(field.type)) && Object.keys(schema).length > 0) ||
      undefined,
  });
  if (!schema.$ref || Object.keys(notes).length === 0) return { ...schema, ...notes };
  // Whatever stands beside a reference is ignored, and `nullable` needs a type.
  const type = notes.nullable
    ? { type: isEnumType(getNamedType(field.type)) ? 'string' : 'object' }
    : {};
  return { ...type, allOf: [schema], ...notes };
}

function defined(schema: JsonSchema): JsonSchema {
  return Object.fromEntries(Object.entries(schema).filter(([, value]) => value !== undefined));
}

export const PROBLEM_SCHEMA: JsonSchema = {
  type: 'object',
  description: 'An error, as RFC 9457 has it.',
  required: ['type', 'title', 'status', 'detail', 'code'],
  properties: {
    type: { type: 'string' },
    title: { type: 'string' },
    status: { type: 'integer' },
    detail: { type: 'string', description: 'What is wrong, in a sentence.' },
    code: { type: 'string', description: 'The code that GraphQL gives, such as BAD_USER_INPUT.' },
    argument: {
      type: 'string',
      description: 'The parameter, or the part of the body, that is wrong.',
    },
    fields: {
      type: 'array',
      items: { type: 'string' },
      description: 'The fields of a broken constraint.',
    },
    field: { type: 'string', description: 'The field that the caller may not write.' },
    maximum: { type: 'number', description: 'The limit that was passed.' },
    currentVersion: { type: 'integer', description: 'The version that the row has now.' },
    validation: {
      type: 'array',
      description: 'Each value of the body that is wrong.',
      items: {
        type: 'object',
        required: ['field', 'rule', 'message'],
        properties: Object.fromEntries(
          ['path', 'field', 'rule', 'message'].map((name) => [name, { type: 'string' }]),
        ),
      },
    },
  },
};
