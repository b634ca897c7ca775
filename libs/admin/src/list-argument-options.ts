export type ListArguments = {
  /**
   * The argument that skips records.
   *
   * @defaultValue `offset`, `skip`, `start` or the like
   * @example
   * ```ts
   * PrismaAdminModule.forRoot({
   *   source,
   *   resources: { Book: { arguments: { offset: 'from' } } },
   * });
   * ```
   */
  offset?: string;
  /**
   * The argument that numbers a page. See also `firstPage`.
   *
   * @defaultValue `page` or the like
   * @example
   * ```ts
   * PrismaAdminModule.forRoot({ source, resources: { Book: { arguments: { page: 'p' } } } });
   * ```
   */
  page?: string;
  /**
   * The argument that continues after a cursor, which `result.nextCursor` finds.
   *
   * @defaultValue `after`, `cursor`, `pageToken` or the like
   * @example
   * ```ts
   * PrismaAdminModule.forRoot({
   *   source,
   *   resources: { Book: { arguments: { cursor: 'resume' } } },
   * });
   * ```
   */
  cursor?: string;
  /**
   * The argument that sizes a page.
   *
   * @defaultValue `limit`, `perPage`, `take` or the like
   * @example
   * ```ts
   * PrismaAdminModule.forRoot({
   *   source,
   *   resources: { Book: { arguments: { limit: 'most' } } },
   * });
   * ```
   */
  limit?: string;
  /**
   * The argument that names the field to sort by.
   *
   * @defaultValue `sortField`, `sortBy`, `orderBy` or the like
   * @example
   * ```ts
   * PrismaAdminModule.forRoot({ source, resources: { Book: { arguments: { sort: 'by' } } } });
   * ```
   */
  sort?: string;
  /**
   * The argument that gives the direction of the sort.
   *
   * @defaultValue `sortOrder`, `order`, `direction` or the like
   * @example
   * ```ts
   * PrismaAdminModule.forRoot({
   *   source,
   *   resources: { Book: { arguments: { sort: 'by', order: 'way' } } },
   * });
   * ```
   */
  order?: string;
  /**
   * The argument that takes the text of the search box.
   *
   * @defaultValue `q`, `search`, `query` or the like
   * @example
   * ```ts
   * PrismaAdminModule.forRoot({
   *   source,
   *   resources: { Book: { arguments: { search: 'words' } } },
   * });
   * ```
   */
  search?: string;
};

export type ListArgument = keyof ListArguments;
