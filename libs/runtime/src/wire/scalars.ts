import { GraphQLError, GraphQLScalarType, Kind, type ValueNode } from 'graphql';
import { GraphQLJSON } from 'graphql-type-json';

const INTEGER = /^[+-]?\d{1,19}$/;
// The exponent is bounded because Prisma writes a decimal out in full.
const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)([eE][+-]?\d{1,4})?$/;
/** Any decimal of this many digits survives the trip through a JSON number. */
const EXACT_DIGITS = 15;

export function invalid(message: string): GraphQLError {
  const error = new GraphQLError(message, { extensions: { code: 'BAD_USER_INPUT' } });
  error.stack = message;
  return error;
}

/** A number in the document is taken by its digits, before anything can round it. */
function literalText(node: ValueNode): string | undefined {
  const textual = node.kind === Kind.STRING || node.kind === Kind.INT || node.kind === Kind.FLOAT;
  return textual ? node.value : undefined;
}

function parseBigInt(value: unknown): bigint {
  const exact = Number.isSafeInteger(value) || (typeof value === 'string' && INTEGER.test(value));
  const parsed = exact ? BigInt(value as number | string) : value;
  if (typeof parsed === 'bigint' && BigInt.asIntN(64, parsed) === parsed) return parsed;
  throw invalid('BigInt must be a whole number within 64 bits. Above 2^53, send it as a string.');
}

function parseDecimal(value: unknown): string {
  if (typeof value === 'string' && DECIMAL.test(value)) return value;
  if (typeof value === 'number' && Number.isFinite(value)) {
    if (Number.isSafeInteger(value) || Number(value.toPrecision(EXACT_DIGITS)) === value)
      return String(value);
  }
  throw invalid(
    `Decimal must be a number such as "12.50". Above ${EXACT_DIGITS} digits, send it as a string.`,
  );
}

function serializeDecimal(value: unknown): string {
  return typeof value === 'object' ? (value as { toFixed(): string }).toFixed() : String(value);
}

function parseBytes(value: unknown): Uint8Array {
  if (typeof value === 'string') {
    // Node skips whatever is not base64, so the test is whether the text comes back.
    const bytes = Buffer.from(value, 'base64');
    if ([value, `${value}=`, `${value}==`].includes(bytes.toString('base64'))) return bytes;
  }
  throw invalid('Bytes must be a base64 string, such as "aGVsbG8=".');
}

export interface Scalars {
  /**
   * The scalar of `Json` columns.
   *
   * @defaultValue That of graphql-type-json
   * @example
   * ```ts
   * PrismaGraphQLModule.forRoot({ prisma, resolvers, scalars: { JSON: jsonScalar } });
   * ```
   */
  JSON: GraphQLScalarType;
  /**
   * The scalar of `BigInt` columns.
   *
   * @defaultValue One that sends a string, and also takes a number up to 2^53
   * @example
   * ```ts
   * PrismaGraphQLModule.forRoot({ prisma, resolvers, scalars: { BigInt: bigIntScalar } });
   * ```
   */
  BigInt: GraphQLScalarType;
  /**
   * The scalar of `Decimal` columns.
   *
   * @defaultValue One that sends a string, and also takes a number of up to 15 digits
   * @example
   * ```ts
   * PrismaGraphQLModule.forRoot({ prisma, resolvers, scalars: { Decimal: decimalScalar } });
   * ```
   */
  Decimal: GraphQLScalarType;
  /**
   * The scalar of `Bytes` columns.
   *
   * @defaultValue One that sends and takes base64
   * @example
   * ```ts
   * PrismaGraphQLModule.forRoot({ prisma, resolvers, scalars: { Bytes: hexScalar } });
   * ```
   */
  Bytes: GraphQLScalarType;
}

export const defaultScalars: Readonly<Scalars> = {
  JSON: GraphQLJSON,
  BigInt: new GraphQLScalarType({
    name: 'BigInt',
    description: 'A 64-bit integer, as a string. A number is accepted where it is exact.',
    serialize: (value) => BigInt(value as bigint).toString(),
    parseValue: parseBigInt,
    parseLiteral: (node) => parseBigInt(literalText(node)),
  }),
  Decimal: new GraphQLScalarType({
    name: 'Decimal',
    description: 'An exact decimal, as a string. A number is accepted where it is exact.',
    serialize: serializeDecimal,
    parseValue: parseDecimal,
    parseLiteral: (node) => parseDecimal(literalText(node)),
  }),
  Bytes: new GraphQLScalarType({
    name: 'Bytes',
    description: 'Binary data, as a base64 string.',
    serialize: (value) => Buffer.from(value as Uint8Array).toString('base64'),
    parseValue: parseBytes,
    parseLiteral: (node) => parseBytes(node.kind === Kind.STRING ? node.value : undefined),
  }),
};

/**
 * The scalars of the generated classes, for fields of your own, since a schema can have only one
 * type of each name. Read one inside a type function, so that it follows the module's `scalars`.
 *
 * @example
 * ```ts
 * const DecimalField = () => Field(() => scalars.Decimal);
 * ```
 */
export const scalars: Scalars = { ...defaultScalars };
