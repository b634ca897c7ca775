import type { Action } from '../../../../schema/src/actions.js';
import type { Models, Of, Row } from './client-types.js';
import type { MaybePromise, UnknownContext } from './context-types.js';

interface HookEvent<Client, Context> {
  /** The model's name in Prisma. */
  model: string;
  /** The caller's context. */
  context: Context;
  /** In a mutation, the client of its transaction. No rule holds for what you do with it. */
  prisma: Client;
}

/** In an update, a number may also be an operation such as `{ increment: 1 }`. */
type Changes<R> = {
  [Column in keyof R]?: R[Column] extends string | boolean | null ? R[Column] : R[Column] | object;
};

interface ActionEvent {
  /** What the caller asked of the model, such as `findMany`. */
  action: Action;
  /** The action's arguments, for reading only. */
  args: Record<string, unknown>;
  /** Set on the `update` that undoes a soft delete. */
  isRestore?: true;
}

/** A hook may also add nested writes, which go to Prisma as they are. */
interface ModelHooks<R, Event, Nested = unknown> {
  /**
   * Runs before each root action of the model, reads included, once its guards have passed. Throw
   * to refuse it.
   *
   * @example
   * ```ts
   * const hooks: Hooks<PrismaClient, AppContext> = {
   *   Invoice: { before: ({ action, context }) => console.log(context.user?.id, action) },
   * };
   * ```
   */
  before?(event: Event & ActionEvent): unknown;
  /**
   * Runs after each root action of the model, reads included, with its `result`. In a mutation that
   * is before the commit.
   *
   * @example
   * ```ts
   * const hooks: Hooks<PrismaClient, AppContext> = {
   *   Invoice: { after: ({ action, result }) => console.log(action, result) },
   * };
   * ```
   */
  after?(event: Event & ActionEvent & { result: unknown }): unknown;
  /**
   * Runs for each row that is about to be created, in nested and bulk writes too. `data` has its
   * own columns, validated. Change it, or return its replacement.
   *
   * @example
   * ```ts
   * const hooks: Hooks<PrismaClient, AppContext> = {
   *   User: {
   *     async beforeCreate({ data }) {
   *       if (data.password !== undefined) data.password = await hash(data.password);
   *     },
   *   },
   * };
   * ```
   */
  beforeCreate?(event: Event & { data: Partial<R> }): MaybePromise<(Partial<R> & Nested) | void>;
  /**
   * Runs for each new `row`, once all are written and every rule has passed, and before the commit.
   * Write with the `prisma` that it is given.
   *
   * @example
   * ```ts
   * const hooks: Hooks<PrismaClient, AppContext> = {
   *   Team: {
   *     afterCreate: ({ prisma, row }) =>
   *       prisma.task.create({
   *         data: { teamId: row.id, title: 'Invite', dueAt: new Date() },
   *       }),
   *   },
   * };
   * ```
   */
  afterCreate?(event: Event & { row: R }): unknown;
  /**
   * Runs for each `row` that is about to be updated, in nested and bulk writes too. `data` has the
   * changes, with `{ set: x }` as `x`. Change it, or return its replacement.
   *
   * @example
   * ```ts
   * const hooks: Hooks<PrismaClient, AppContext> = {
   *   Post: {
   *     beforeUpdate: ({ data, context }) => ({ ...data, editedBy: context.user?.name }),
   *   },
   * };
   * ```
   */
  beforeUpdate?(
    event: Event & { data: Changes<R>; row: R },
  ): MaybePromise<(Changes<R> & Nested) | void>;
  /**
   * Runs for each updated `row`, with what it was as `previous`, before the commit.
   *
   * @example
   * ```ts
   * const hooks: Hooks<PrismaClient, AppContext> = {
   *   User: {
   *     async afterUpdate({ prisma, row, previous }) {
   *       if (row.password !== previous.password)
   *         await prisma.session.deleteMany({ where: { userId: row.id } });
   *     },
   *   },
   * };
   * ```
   */
  afterUpdate?(event: Event & { row: R; previous: R }): unknown;
  /**
   * Runs for each `row` that is about to be deleted, softly too. Throw to keep it. It does not see
   * the database's own cascades.
   *
   * @example
   * ```ts
   * const hooks: Hooks<PrismaClient, AppContext> = {
   *   Post: {
   *     beforeDelete({ row }) {
   *       if (row.published) throw new PrismaGraphQLError('CONFLICT', 'Withdraw it first.');
   *     },
   *   },
   * };
   * ```
   */
  beforeDelete?(event: Event & { row: R }): unknown;
  /**
   * Runs for each deleted `row`, before the commit.
   *
   * @example
   * ```ts
   * const hooks: Hooks<PrismaClient, AppContext> = {
   *   Member: {
   *     afterDelete: ({ prisma, row }) =>
   *       prisma.session.deleteMany({ where: { userId: row.userId } }),
   *   },
   * };
   * ```
   */
  afterDelete?(event: Event & { row: R }): unknown;
}

/**
 * Code to run around an action, or around each row that is written, by model. A hook may be async,
 * and one that throws undoes the mutation.
 *
 * @example
 * ```ts
 * const hooks: Hooks<PrismaClient, AppContext> = {
 *   Post: { beforeCreate: ({ data }) => ({ ...data, title: data.title?.trim() }) },
 * };
 * ```
 */
export type Hooks<Client, Context = UnknownContext> = {
  [Name in keyof Models<Client>]?: ModelHooks<
    Row<Of<Client, Name>>,
    HookEvent<Client, Context>,
    Partial<Record<keyof Of<Client, Name>['payload']['objects'], unknown>>
  >;
} & {
  /**
   * For every model. These run before a model's own.
   *
   * @example
   * ```ts
   * const hooks: Hooks<PrismaClient, AppContext> = {
   *   '*': { afterDelete: ({ model, row }) => console.log(`Deleted ${model}`, row.id) },
   * };
   * ```
   */
  '*'?: ModelHooks<Record<string, unknown>, HookEvent<Client, Context>>;
};
