// The scalars of typegraphql-prisma, whose names and wire formats its clients rely on.
import { GraphQLScalarType, valueFromASTUntyped } from 'graphql';
import { isExact } from './date-time.js';
import { defaultScalars, invalid, scalars } from './scalars.js';

function parseDateTime(value: unknown): Date {
  const date = typeof value === 'string' && isExact(value) ? new Date(value) : undefined;
  if (date && !Number.isNaN(date.getTime())) return date;
  throw invalid('DateTimeISO must be a real date and time, such as "2030-01-31T09:00:00Z".');
}

const isByte = (value: unknown): boolean =>
  Number.isInteger(value) && (value as number) >>> 8 === 0;

function parseByte(value: unknown): unknown {
  if (typeof value === 'string' && /^([\da-f]{2})+$/i.test(value)) return Buffer.from(value, 'hex');
  const { data } = Object(value) as { data?: unknown };
  if (Array.isArray(data) && data.every(isByte)) return Buffer.from(data as number[]);
  return defaultScalars.Bytes.parseValue(value);
}

const DateTimeISO = new GraphQLScalarType({
  name: 'DateTimeISO',
  description: 'A date and time in ISO 8601.',
  serialize: (value) => new Date(value as Date).toISOString(),
  parseValue: parseDateTime,
});

const Byte = new GraphQLScalarType({
  name: 'Byte',
  description: 'Binary data: { type: "Buffer", data: [...] }. Hex and base64 are accepted too.',
  serialize: (value) => Buffer.from(value as Uint8Array).toJSON(),
  parseValue: parseByte,
  parseLiteral: (node, variables) => parseByte(valueFromASTUntyped(node, variables)),
});

const NumericBigInt = new GraphQLScalarType({
  ...defaultScalars.BigInt.toConfig(),
  description: 'A 64-bit integer: a number where that is exact, and otherwise a string.',
  serialize: (value) => (Number.isSafeInteger(Number(value)) ? Number(value) : String(value)),
});

function unlessReplaced(name: 'BigInt' | 'Bytes', own: GraphQLScalarType): GraphQLScalarType {
  return scalars[name] === defaultScalars[name] ? own : scalars[name];
}

export const compatScalars = {
  DateTime: DateTimeISO,
  get BigInt(): GraphQLScalarType {
    return unlessReplaced('BigInt', NumericBigInt);
  },
  get Bytes(): GraphQLScalarType {
    return unlessReplaced('Bytes', Byte);
  },
};
