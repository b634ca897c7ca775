/**
 * What a route was asked, checked and under GraphQL's names. An override hands it on, or a copy.
 *
 * @example
 * ```ts
 * override findMany(context: object, args: RestArgs) {
 *   return super.findMany(context, { orderBy: [{ createdAt: 'desc' }], ...args });
 * }
 * ```
 */
export interface RestArgs {
  /** A list's filter, or the key of the row that the path names. */
  where?: Record<string, unknown>;
  orderBy?: Record<string, unknown>[];
  take?: number;
  skip?: number;
  search?: string;
  deleted?: 'include' | 'only';
  count?: boolean;
  select?: string[];
  include?: string[];
  includeTake?: number;
  /** The body. */
  data?: Record<string, unknown>;
  /** From `If-Match`. */
  ifVersion?: number;
}
