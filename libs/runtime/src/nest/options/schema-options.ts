import type { GraphQLScalarType } from 'graphql';
import type { JsonType } from '../../wire/app-types.js';
import type { Scalars } from '../../wire/scalars.js';
import type { Filters, Operators } from './filter-types.js';

/** The module's options that give a meaning to what the schema only names. */
export interface SchemaOptions<Client, Context> {
  /**
   * The Prisma filter that each `@@NestJS.filter` stands for, by model and name. The start fails if
   * one is missing.
   *
   * @example
   * ```ts
   * PrismaGraphQLModule.forRoot({
   *   prisma,
   *   resolvers,
   *   filters: {
   *     Task: {
   *       overdue: (on: boolean) => ({
   *         dueAt: on ? { lt: new Date() } : { gte: new Date() },
   *       }),
   *     },
   *   },
   * });
   * ```
   */
  filters?: Filters<NoInfer<Client>, Context>;
  /**
   * The filter on one column that each of the generator's `operators` stands for. A function gets
   * the value and the context.
   *
   * @example
   * ```ts
   * // With operators = ["notEq"], for where: { title: { notEq: "Rest" } }
   * PrismaGraphQLModule.forRoot({
   *   prisma,
   *   resolvers,
   *   operators: { notEq: (value) => ({ not: value }) },
   * });
   * ```
   */
  operators?: Operators<Context>;
  /**
   * The type that each `@NestJS.scalar` names, and replacements for `JSON`, `BigInt`, `Decimal` and
   * `Bytes`. A scalar must parse to a value that Prisma takes for its column.
   *
   * @example
   * ```ts
   * // For a column with `@NestJS.scalar("EmailAddress")`
   * PrismaGraphQLModule.forRoot({
   *   prisma,
   *   resolvers,
   *   scalars: { EmailAddress: emailScalar },
   * });
   * ```
   */
  scalars?: Partial<Scalars> | Record<string, GraphQLScalarType>;
  /**
   * The GraphQL types that each `@NestJS.json` names, in place of the scalar `JSON`. `output` is an
   * `@ObjectType` class and `input` an `@InputType` class, or either is a scalar.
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
  jsonTypes?: Record<string, JsonType>;
}
