import type { Limits } from '../../wire/limits.js';
import type { FromContext } from './context-types.js';

/** The module's options that bound a request. */
export interface LimitOptions<Context> extends Partial<Limits> {
  /**
   * The highest cost of an operation, where a scalar costs 1 and a list `take` times its fields. A
   * function runs before the guards, so it sees only what middleware has put in the context.
   *
   * @defaultValue `250000`
   * @example
   * ```ts
   * PrismaGraphQLModule.forRoot({
   *   prisma,
   *   resolvers,
   *   maxComplexity: ({ user }: AppContext) => (user ? 250_000 : 5000),
   * });
   * ```
   */
  maxComplexity?: number | FromContext<Context, number | Promise<number>>;
  /**
   * The largest `take` of any generated list, by absolute value. A larger one is `BAD_USER_INPUT`.
   *
   * @defaultValue `1000`
   * @example
   * ```ts
   * PrismaGraphQLModule.forRoot({ prisma, resolvers, maxTake: 100 });
   * ```
   */
  maxTake?: number;
  /**
   * The most rows that one mutation may change where a hook, a subscriber or a rule must see them,
   * since they are kept until the commit. Other bulk writes have no bound.
   *
   * @defaultValue `50000`
   * @example
   * ```ts
   * PrismaGraphQLModule.forRoot({ prisma, resolvers, maxChangedRows: 10_000 });
   * ```
   */
  maxChangedRows?: number;
  /**
   * The milliseconds that one statement may run. Past them the error is `UNAVAILABLE`, and its
   * mutation is undone. SQLite cannot be stopped.
   *
   * @defaultValue The database's own limit
   * @example
   * ```ts
   * PrismaGraphQLModule.forRoot({ prisma, resolvers, statementTimeout: 5000 });
   * ```
   */
  statementTimeout?: number;
}
