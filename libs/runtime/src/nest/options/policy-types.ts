import type { FieldName, Models, ModelTypes, Of, Where } from './client-types.js';
import type { FromContext, MaybePromise, UnknownContext } from './context-types.js';

type Rule<Model extends ModelTypes, Context> =
  boolean | FromContext<Context, MaybePromise<Where<Model> | boolean | null | undefined>>;

/**
 * Which rows a caller may touch, by model. A rule is `true`, `false`, or a function of the context
 * that gives one of those or a Prisma filter, and may be async. Once a model has a policy, a
 * missing rule denies, and so does one that gives nothing.
 *
 * @example
 * ```ts
 * const policies: Policies<PrismaClient, AppContext> = {
 *   Post: { read: true, update: ({ user }) => user && { authorId: user.id } },
 * };
 * ```
 */
export type Policies<Client, Context = UnknownContext> = {
  [Name in keyof Models<Client>]?: Policy<Of<Client, Name>, Context>;
};

type Policy<Model extends ModelTypes, Context> = {
  /**
   * The rows that the caller sees. Any other is as one that does not exist, in lists, counts,
   * relations and filters. An update or a delete needs this too.
   *
   * @defaultValue Denied
   * @example
   * ```ts
   * const policies: Policies<PrismaClient, AppContext> = {
   *   Post: { read: ({ user }) => user?.admin || { published: true } },
   * };
   * ```
   */
  read?: Rule<Model, Context>;
  /**
   * What a new row must match, once the whole mutation is written.
   *
   * @defaultValue Denied
   * @example
   * ```ts
   * const policies: Policies<PrismaClient, AppContext> = {
   *   Post: { read: true, create: ({ user }) => user && { authorId: user.id } },
   * };
   * ```
   */
  create?: Rule<Model, Context>;
  /**
   * What a row must match both before and after an update. A bulk update leaves out the rows that
   * do not match before.
   *
   * @defaultValue Denied
   * @example
   * ```ts
   * const policies: Policies<PrismaClient, AppContext> = {
   *   Post: { read: true, update: ({ user }) => user && { authorId: user.id } },
   * };
   * ```
   */
  update?: Rule<Model, Context>;
  /**
   * The rows that the caller may delete. A bulk delete leaves out the others.
   *
   * @defaultValue Denied
   * @example
   * ```ts
   * const policies: Policies<PrismaClient, AppContext> = {
   *   Post: { read: true, delete: ({ user }) => user?.admin },
   * };
   * ```
   */
  delete?: Rule<Model, Context>;
  /**
   * The rows that the caller may link to, from either side of a relation.
   *
   * @defaultValue The `read` rule, and in an implicit many-to-many relation `update` too
   * @example
   * ```ts
   * // Anyone may file a post under a category, though nobody may edit one.
   * const policies: Policies<PrismaClient, AppContext> = {
   *   Category: { read: true, connect: true },
   * };
   * ```
   */
  connect?: Rule<Model, Context>;
  /**
   * The soft-deleted rows that the caller may list and bring back. Only for a model with
   * `@@NestJS.softDelete`.
   *
   * @defaultValue The `delete` rule
   * @example
   * ```ts
   * const policies: Policies<PrismaClient, AppContext> = {
   *   Post: { read: true, delete: true, restore: ({ user }) => user?.admin },
   * };
   * ```
   */
  restore?: Rule<Model, Context>;
};

/**
 * Who may read and write single fields, by model and field. The rules have the form of a policy's,
 * and come on top of it. A missing one allows.
 *
 * @example
 * ```ts
 * const fieldPolicies: FieldPolicies<PrismaClient, AppContext> = {
 *   User: { email: { read: ({ user }) => user && (user.admin || { id: user.id }) } },
 * };
 * ```
 */
export type FieldPolicies<Client, Context = UnknownContext> = {
  // Prisma's types know no derived field, so any name passes here. The start checks them.
  [Name in keyof Models<Client>]?: Partial<
    Record<FieldName<Of<Client, Name>> | (string & {}), FieldPolicy<Of<Client, Name>, Context>>
  >;
};

type FieldPolicy<Model extends ModelTypes, Context> = {
  /**
   * The rows in which the caller sees this field. In any other it is null, to filters and orderings
   * too. A required field needs `@NestJS.restricted`.
   *
   * @defaultValue Allowed
   * @example
   * ```ts
   * const fieldPolicies: FieldPolicies<PrismaClient, AppContext> = {
   *   User: { email: { read: ({ user }) => user && { id: user.id } } },
   * };
   * ```
   */
  read?: Rule<Model, Context>;
  /**
   * Who may give this field in a create. For anyone else, naming it is `FORBIDDEN`.
   *
   * @defaultValue Allowed
   * @example
   * ```ts
   * const fieldPolicies: FieldPolicies<PrismaClient, AppContext> = {
   *   User: { role: { create: ({ user }) => user?.admin } },
   * };
   * ```
   */
  create?: Rule<Model, Context>;
  /**
   * Who may give this field in an update. For anyone else, naming it is `FORBIDDEN`, even if the
   * value would stay the same.
   *
   * @defaultValue Allowed
   * @example
   * ```ts
   * const fieldPolicies: FieldPolicies<PrismaClient, AppContext> = {
   *   Post: { published: { update: ({ user }) => user?.admin } },
   * };
   * ```
   */
  update?: Rule<Model, Context>;
};
