import type { CanActivate, Type } from '@nestjs/common';
import type { Action } from '../../../../schema/src/actions.js';
import type { Models, Of } from './client-types.js';

/**
 * Who may run an operation. At the top, a key such as `write` or `delete` covers every model. Under
 * a model it covers that one, and so may the name of a relation. A guard is a class, an instance or
 * a list of them, and all that apply must pass.
 *
 * @example
 * ```ts
 * const guards: Guards<PrismaClient> = {
 *   write: LoggedInGuard,
 *   Post: { anyDelete: AdminGuard },
 *   User: { sessions: AdminGuard },
 *   Invoice: AdminGuard,
 * };
 * ```
 */
export type Guards<Client> = string extends keyof Models<Client>
  ? Record<string, GuardList | Record<string, GuardList>>
  : GuardsBy<never> & {
      /**
       * For every model: a guard for all that can be done to it, or guards by action.
       *
       * @example
       * ```ts
       * const guards: Guards<PrismaClient> = { '*': LoggedInGuard };
       * ```
       */
      '*'?: GuardList | GuardsBy<never>;
    } & {
      [Name in keyof Models<Client>]?:
        GuardList | GuardsBy<keyof Of<Client, Name>['payload']['objects']>;
    };

type GuardList = CanActivate | Type<CanActivate> | readonly (CanActivate | Type<CanActivate>)[];
type GuardsBy<Key extends PropertyKey> = Partial<GuardKeys & Record<Key, GuardList>>;

// The actions are written out, since the keys of a Record can have no comments.
interface GuardKeys extends Record<Action, GuardList> {
  /**
   * Guards every query and subscription, and every relation to the model.
   *
   * @example
   * ```ts
   * const guards: Guards<PrismaClient> = { Invoice: { read: LoggedInGuard } };
   * ```
   */
  read: GuardList;
  /**
   * Guards every mutation, nested ones too.
   *
   * @example
   * ```ts
   * const guards: Guards<PrismaClient> = {
   *   write: LoggedInGuard,
   *   Category: { write: AdminGuard },
   * };
   * ```
   */
  write: GuardList;
  /**
   * Guards every way to make a row: `create`, `createMany` and `upsert`, nested too.
   *
   * @example
   * ```ts
   * const guards: Guards<PrismaClient> = { User: { anyCreate: AdminGuard } };
   * ```
   */
  anyCreate: GuardList;
  /**
   * Guards every way to change a row: `update`, `updateMany`, `upsert`, and a nested write on
   * another model that changes this one's foreign key.
   *
   * @example
   * ```ts
   * const guards: Guards<PrismaClient> = { User: { anyUpdate: AdminGuard } };
   * ```
   */
  anyUpdate: GuardList;
  /**
   * Guards every way to delete a row: `delete` and `deleteMany`, nested too.
   *
   * @example
   * ```ts
   * const guards: Guards<PrismaClient> = { anyDelete: AdminGuard };
   * ```
   */
  anyDelete: GuardList;
  /**
   * Guards the look-up by a unique key, such as `post`. For all reads, use `read`.
   *
   * @example
   * ```ts
   * const guards: Guards<PrismaClient> = { Post: { findOne: LoggedInGuard } };
   * ```
   */
  findOne: GuardList;
  /**
   * Guards the first match of a filter, such as `findFirstPost`. For all reads, use `read`.
   *
   * @example
   * ```ts
   * const guards: Guards<PrismaClient> = { Post: { findFirst: LoggedInGuard } };
   * ```
   */
  findFirst: GuardList;
  /**
   * Guards the list, such as `users`, but no relation that leads to those rows. `read` does both.
   *
   * @example
   * ```ts
   * const guards: Guards<PrismaClient> = { User: { findMany: AdminGuard } };
   * ```
   */
  findMany: GuardList;
  /**
   * Guards the count, such as `countUser`, and that of a REST list.
   *
   * @example
   * ```ts
   * const guards: Guards<PrismaClient> = { User: { count: AdminGuard } };
   * ```
   */
  count: GuardList;
  /**
   * Guards sums, averages and the like, at the root and over a relation.
   *
   * @example
   * ```ts
   * const guards: Guards<PrismaClient> = { Invoice: { aggregate: AdminGuard } };
   * ```
   */
  aggregate: GuardList;
  /**
   * Guards the grouping of rows, such as `groupByInvoice`.
   *
   * @example
   * ```ts
   * const guards: Guards<PrismaClient> = { groupBy: AdminGuard };
   * ```
   */
  groupBy: GuardList;
  /**
   * Guards `create`, and leaves a root `createMany` or `upsert` open. `anyCreate` covers all.
   *
   * @example
   * ```ts
   * const guards: Guards<PrismaClient> = {
   *   Post: { create: LoggedInGuard, createMany: AdminGuard, upsert: AdminGuard },
   * };
   * ```
   */
  create: GuardList;
  /**
   * Guards the bulk create alone.
   *
   * @example
   * ```ts
   * const guards: Guards<PrismaClient> = {
   *   Post: { anyCreate: LoggedInGuard, createMany: AdminGuard },
   * };
   * ```
   */
  createMany: GuardList;
  /**
   * Guards `update`, and leaves a root `updateMany` or `upsert` open. `anyUpdate` covers all.
   *
   * @example
   * ```ts
   * const guards: Guards<PrismaClient> = {
   *   Post: { update: LoggedInGuard, updateMany: AdminGuard, upsert: AdminGuard },
   * };
   * ```
   */
  update: GuardList;
  /**
   * Guards the bulk update alone.
   *
   * @example
   * ```ts
   * const guards: Guards<PrismaClient> = {
   *   Post: { anyUpdate: LoggedInGuard, updateMany: AdminGuard },
   * };
   * ```
   */
  updateMany: GuardList;
  /**
   * Guards `upsert` alone, whether it comes to create or to update.
   *
   * @example
   * ```ts
   * const guards: Guards<PrismaClient> = {
   *   Post: { write: LoggedInGuard, upsert: AdminGuard },
   * };
   * ```
   */
  upsert: GuardList;
  /**
   * Guards `delete` and a restore, and leaves a root `deleteMany` open. `anyDelete` covers all.
   *
   * @example
   * ```ts
   * const guards: Guards<PrismaClient> = {
   *   Post: { delete: LoggedInGuard, deleteMany: AdminGuard },
   * };
   * ```
   */
  delete: GuardList;
  /**
   * Guards the bulk delete alone.
   *
   * @example
   * ```ts
   * const guards: Guards<PrismaClient> = { anyDelete: LoggedInGuard, deleteMany: AdminGuard };
   * ```
   */
  deleteMany: GuardList;
}
