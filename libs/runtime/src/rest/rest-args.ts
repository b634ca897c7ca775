/**
 * What a REST route was asked, checked and under GraphQL's names. An override hands it on, or a
 * copy with changes.
 *
 * @example
 * ```ts
 * class NewestFirst extends FindManyPostController {
 *   override findMany(context: object, args: RestArgs) {
 *     return super.findMany(context, { orderBy: [{ createdAt: 'desc' }], ...args });
 *   }
 * }
 * ```
 */
export interface RestArgs {
  /**
   * A list's filter, or the key of the row that the path names.
   *
   * @example
   * ```ts
   * const changed: RestArgs = {
   *   ...args,
   *   where: { AND: [args.where ?? {}, { published: { equals: true } }] },
   * };
   * ```
   */
  where?: Record<string, unknown>;
  /**
   * A list's order, with one field in each item.
   *
   * @example
   * ```ts
   * const changed: RestArgs = { ...args, orderBy: [{ views: 'desc' }, { title: 'asc' }] };
   * ```
   */
  orderBy?: Record<string, unknown>[];
  /**
   * The size of a list's page.
   *
   * @defaultValue The generator's `defaultTake`
   * @example
   * ```ts
   * const changed: RestArgs = { ...args, take: args.take ?? 50 };
   * ```
   */
  take?: number;
  /**
   * How many rows of a list come before its page.
   *
   * @defaultValue `0`
   * @example
   * ```ts
   * const changed: RestArgs = { ...args, skip: 100 };
   * ```
   */
  skip?: number;
  /**
   * Words that must each be in some searched column.
   *
   * @example
   * ```ts
   * const changed: RestArgs = { ...args, search: args.search?.replaceAll('#', '') };
   * ```
   */
  search?: string;
  /**
   * Lists the soft-deleted rows that the caller may restore, beside the others or alone.
   *
   * @defaultValue They are left out
   * @example
   * ```ts
   * const changed: RestArgs = { ...args, deleted: 'only' };
   * ```
   */
  deleted?: 'include' | 'only';
  /**
   * Adds `X-Total-Count` to a list, which needs the guards of `count`.
   *
   * @defaultValue `false`
   * @example
   * ```ts
   * const changed: RestArgs = { ...args, count: true };
   * ```
   */
  count?: boolean;
  /**
   * The fields of the answer. A dot leads into a relation.
   *
   * @defaultValue Every column
   * @example
   * ```ts
   * const changed: RestArgs = { ...args, select: ['id', 'title', 'author.name'] };
   * ```
   */
  select?: string[];
  /**
   * The relations to answer with, besides the columns. `_count` counts lists.
   *
   * @defaultValue None
   * @example
   * ```ts
   * const changed: RestArgs = { ...args, include: ['author', '_count.comments'] };
   * ```
   */
  include?: string[];
  /**
   * How many rows each included list has.
   *
   * @defaultValue The generator's `defaultTake`
   * @example
   * ```ts
   * const changed: RestArgs = { ...args, include: ['comments'], includeTake: 3 };
   * ```
   */
  includeTake?: number;
  /**
   * The body of a create or an update: plain values, foreign keys and lists of ids.
   *
   * @example
   * ```ts
   * const changed: RestArgs = { ...args, data: { ...args.data, published: false } };
   * ```
   */
  data?: Record<string, unknown>;
  /**
   * The version that the row must still have, from the header `If-Match`.
   *
   * @example
   * ```ts
   * if (args.ifVersion === undefined)
   *   throw new PrismaGraphQLError('BAD_USER_INPUT', 'Send If-Match.');
   * ```
   */
  ifVersion?: number;
}
