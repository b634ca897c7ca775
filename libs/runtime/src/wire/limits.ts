/** The limits that are plain numbers. Each is an option of the module. */
export interface Limits {
  /**
   * The most fields on one path of a selection: `{ users { posts { id } } }` has 3. Past any such
   * limit the error is `QUERY_TOO_COMPLEX`, and `Infinity` turns it off.
   *
   * @defaultValue `12`
   * @example
   * ```ts
   * PrismaGraphQLModule.forRoot({ prisma, resolvers, maxDepth: 6 });
   * ```
   */
  maxDepth: number;
  /**
   * The most input objects inside one another, in a filter or a nested write.
   *
   * @defaultValue `32`
   * @example
   * ```ts
   * PrismaGraphQLModule.forRoot({ prisma, resolvers, maxInputDepth: 10 });
   * ```
   */
  maxInputDepth: number;
  /**
   * The most items in one list of an argument, such as `in`. Lists inside JSON do not count.
   *
   * @defaultValue `10000`
   * @example
   * ```ts
   * PrismaGraphQLModule.forRoot({ prisma, resolvers, maxListLength: 500 });
   * ```
   */
  maxListLength: number;
  /**
   * The most values in all of an operation's arguments, with a variable counted at each use.
   *
   * @defaultValue `200000`
   * @example
   * ```ts
   * PrismaGraphQLModule.forRoot({ prisma, resolvers, maxInputValues: 20_000 });
   * ```
   */
  maxInputValues: number;
  /**
   * The most conditions in all of an operation's filters and orderings. Relations and sort keys
   * count by their square.
   *
   * @defaultValue `5000`
   * @example
   * ```ts
   * PrismaGraphQLModule.forRoot({ prisma, resolvers, maxConditions: 500 });
   * ```
   */
  maxConditions: number;
  /**
   * The most rows that one mutation lists, in a bulk create or in nested writes. It also bounds a
   * bulk write that goes a row at a time, as under a `before…` hook.
   *
   * @defaultValue `5000`
   * @example
   * ```ts
   * PrismaGraphQLModule.forRoot({ prisma, resolvers, maxBulkRows: 1000 });
   * ```
   */
  maxBulkRows: number;
  /**
   * The most aliases in a GraphQL document.
   *
   * @defaultValue `500`
   * @example
   * ```ts
   * PrismaGraphQLModule.forRoot({ prisma, resolvers, maxAliases: 20 });
   * ```
   */
  maxAliases: number;
  /**
   * The most times that a GraphQL document selects one name, or spreads fragments.
   *
   * @defaultValue `1000`
   * @example
   * ```ts
   * PrismaGraphQLModule.forRoot({ prisma, resolvers, maxRepeats: 200 });
   * ```
   */
  maxRepeats: number;
  /**
   * The most characters in a GraphQL document. The HTTP server's body limit comes first.
   *
   * @defaultValue `100000`
   * @example
   * ```ts
   * PrismaGraphQLModule.forRoot({ prisma, resolvers, maxDocumentSize: 20_000 });
   * ```
   */
  maxDocumentSize: number;
}

export const DEFAULT_LIMITS: Readonly<Limits> = {
  maxDepth: 12,
  maxInputDepth: 32,
  maxListLength: 10_000,
  maxInputValues: 200_000,
  maxConditions: 5000,
  maxBulkRows: 5000,
  maxAliases: 500,
  maxRepeats: 1000,
  maxDocumentSize: 100_000,
};

/** The strictest of each. With none given, nothing is limited. */
export function strictest(all: Partial<Limits>[]): Limits {
  const names = Object.keys(DEFAULT_LIMITS) as (keyof Limits)[];
  const least = (name: keyof Limits): number =>
    Math.min(...all.map((limits) => limits[name] ?? DEFAULT_LIMITS[name]));
  return Object.fromEntries(names.map((name) => [name, least(name)])) as Record<
    keyof Limits,
    number
  >;
}
