import type { ListArguments } from './list-argument-options.js';

export const ROLES = ['list', 'count', 'one', 'create', 'update', 'delete'] as const;
export type Role = (typeof ROLES)[number];

/** An operation is a root field, an operation id, or `"GET /pets"`. `false` takes away one that a convention found. */
export interface ResourceOptions extends Partial<Record<Role, string | false>> {
  /**
   * The operation that lists the records, without which there is no resource: a root field, an
   * operation id, or a method and a path.
   *
   * @defaultValue Found by convention
   * @example
   * ```ts
   * PrismaAdminModule.forRoot({ source, resources: { Book: { list: 'GET /catalogue' } } });
   * ```
   */
  list?: string | false;
  /**
   * The operation that counts the records, where the list gives no total. `false` takes it away.
   *
   * @defaultValue Found by convention
   * @example
   * ```ts
   * PrismaAdminModule.forRoot({ source, resources: { Book: { count: 'catalogueSize' } } });
   * ```
   */
  count?: string | false;
  /**
   * The operation that gets a record by its id. With none, its page looks through the list.
   *
   * @defaultValue Found by convention
   * @example
   * ```ts
   * PrismaAdminModule.forRoot({ source, resources: { Book: { one: 'lookUp' } } });
   * ```
   */
  one?: string | false;
  /**
   * The operation that makes a record. `false` takes its button away.
   *
   * @defaultValue Found by convention
   * @example
   * ```ts
   * PrismaAdminModule.forRoot({ source, resources: { Book: { create: 'acquire' } } });
   * ```
   */
  create?: string | false;
  /**
   * The operation that changes a record. `false` takes its button away.
   *
   * @defaultValue Found by convention
   * @example
   * ```ts
   * PrismaAdminModule.forRoot({
   *   source,
   *   resources: { Book: { update: 'PUT /books/{isbn}' } },
   * });
   * ```
   */
  update?: string | false;
  /**
   * The operation that deletes a record. `false` takes its button away.
   *
   * @defaultValue Found by convention
   * @example
   * ```ts
   * PrismaAdminModule.forRoot({ source, resources: { Book: { delete: false } } });
   * ```
   */
  delete?: string | false;
  /**
   * The field that tells records apart. Without one, they are only listed.
   *
   * @defaultValue The field that its operations take, or else `id`, `_id`, `bookId` or `uuid`
   * @example
   * ```ts
   * PrismaAdminModule.forRoot({ source, resources: { Book: { id: 'isbn' } } });
   * ```
   */
  id?: string;
  /**
   * The service's names for the list's arguments, where they are not the usual ones.
   *
   * @example
   * ```ts
   * PrismaAdminModule.forRoot({
   *   source,
   *   resources: { Book: { arguments: { offset: 'from', limit: 'most' } } },
   * });
   * ```
   */
  arguments?: ListArguments;
  /**
   * Where the parts of the list's result are, as dotted paths.
   *
   * @example
   * ```ts
   * PrismaAdminModule.forRoot({
   *   source,
   *   resources: { Book: { result: { rows: 'hits', total: 'found' } } },
   * });
   * ```
   */
  result?: {
    /**
     * The path to the records.
     *
     * @defaultValue The result itself, or its `items`, `data` or the like
     * @example
     * ```ts
     * PrismaAdminModule.forRoot({
     *   source,
     *   resources: { Book: { result: { rows: 'shelf.hits' } } },
     * });
     * ```
     */
    rows?: string;
    /**
     * The path to the number of records that match.
     *
     * @defaultValue `totalCount`, `total` or `count`, or the header `X-Total-Count`
     * @example
     * ```ts
     * PrismaAdminModule.forRoot({
     *   source,
     *   resources: { Book: { result: { total: 'shelf.found' } } },
     * });
     * ```
     */
    total?: string;
    /**
     * The path to the cursor of the next page.
     *
     * @example
     * ```ts
     * PrismaAdminModule.forRoot({
     *   source,
     *   resources: {
     *     Book: { arguments: { cursor: 'resume' }, result: { nextCursor: 'paging.resume' } },
     *   },
     * });
     * ```
     */
    nextCursor?: string;
  };
  /**
   * The number of the list's first page.
   *
   * @defaultValue The argument's default or minimum, 0 in the simple grammar, and otherwise 1
   * @example
   * ```ts
   * PrismaAdminModule.forRoot({ source, resources: { Book: { firstPage: 0 } } });
   * ```
   */
  firstPage?: 0 | 1;
  /**
   * The fields that hold the id of another resource, or a list of ids, with its name.
   *
   * @defaultValue Those called `userId` or `user_id`, where `User` is a resource
   * @example
   * ```ts
   * PrismaAdminModule.forRoot({
   *   source,
   *   resources: { Book: { references: { owner: 'User' } } },
   * });
   * ```
   */
  references?: Record<string, string>;
  /**
   * Values for arguments that the panel cannot fill in. Users can see and change them.
   *
   * @example
   * ```ts
   * PrismaAdminModule.forRoot({
   *   source,
   *   resources: { Book: { fixed: { branch: 'north' } } },
   * });
   * ```
   */
  fixed?: Record<string, unknown>;
}
