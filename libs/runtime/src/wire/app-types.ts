// The app's own types for single fields. Emitted code names them, and the module's options have them.
import type { GraphQLScalarType } from 'graphql';
import { defaultScalars, scalars, type Scalars } from './scalars.js';

export type JsonType = {
  /**
   * The `@InputType` class, or the scalar, that writes take. The value is stored as GraphQL parsed
   * it, so give its fields no other `name`.
   *
   * @example
   * ```ts
   * PrismaGraphQLModule.forRoot({
   *   prisma,
   *   resolvers,
   *   jsonTypes: { Address: { input: AddressInput, output: Address } },
   * });
   * ```
   */
  input: (new () => object) | GraphQLScalarType;
  /**
   * The `@ObjectType` class, or the scalar, that results have. A stored value that does not fit it
   * is an error at that field.
   *
   * @example
   * ```ts
   * PrismaGraphQLModule.forRoot({
   *   prisma,
   *   resolvers,
   *   jsonTypes: { Address: { output: Address, input: AddressInput } },
   * });
   * ```
   */
  output: (new () => object) | GraphQLScalarType;
};

export interface AppTypes {
  scalars: Partial<Record<string, GraphQLScalarType>>;
  jsonTypes: Record<string, JsonType>;
}

let current: AppTypes | undefined;

/** Those of the schema being built. */
export function useAppTypes(types: AppTypes | undefined): void {
  current = types;

  for (const name of Object.keys(defaultScalars) as (keyof Scalars)[])
    scalars[name] = types?.scalars[name] ?? defaultScalars[name];
}

// Nest asks every class of the process for its types, served or not. An endpoint that serves one
// of these fields has checked that it has the entry, so a stand-in never reaches a client.

export function customScalar(name: string): GraphQLScalarType {
  return current?.scalars[name] ?? defaultScalars[name as keyof Scalars] ?? defaultScalars.JSON;
}

export function jsonType(name: string, side: keyof JsonType): object {
  return current?.jsonTypes[name]?.[side] ?? defaultScalars.JSON;
}
