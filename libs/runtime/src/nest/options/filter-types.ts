import type { Models, Of, Where } from './client-types.js';
import type { MaybePromise, UnknownContext } from './context-types.js';

/** A method's type, so that a function may say what its value is. */
type Meaning<Context, Result> = {
  of(value: unknown, context: Context): MaybePromise<Result>;
}['of'];

/**
 * The Prisma filter that each `@@NestJS.filter` stands for. A function gets the value and the
 * context, and may be async. `true` is every row, and `false` is none.
 *
 * @example
 * ```ts
 * const filters: Filters<PrismaClient> = {
 *   Task: {
 *     overdue: (on: boolean) => ({ dueAt: on ? { lt: new Date() } : { gte: new Date() } }),
 *   },
 * };
 * ```
 */
export type Filters<Client, Context = UnknownContext> = {
  [Name in keyof Models<Client>]?: Record<
    string,
    Meaning<Context, Where<Of<Client, Name>> | boolean>
  >;
};

/** The filter on one column that each operator stands for. */
export type Operators<Context = UnknownContext> = Record<string, Meaning<Context, object>>;
