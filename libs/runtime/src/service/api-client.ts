import type { Args, Result } from '@prisma/client/runtime/client';
import type { TransactionOptions } from '../backend/backend.js';

/** What Prisma attaches to each model of a client. */
type IsModel<T> = T extends { [key: symbol]: { types: object }; findMany: unknown } ? true : false;

/**
 * What `PrismaApi` gives: Prisma's models and methods under the module's rules, with no raw
 * queries. Hidden columns are left out of results unless `select` names them.
 *
 * @example
 * ```ts
 * function drafts(client: PrismaApiClient<PrismaClient>) {
 *   return client.post.findMany({ where: { published: false } });
 * }
 * ```
 */
export type PrismaApiClient<Client> = {
  readonly [
    Name in keyof Client & string as true extends IsModel<Client[Name]> ? Name : never
  ]: Pick<Client[Name], (ModelMethod | 'fields') & keyof Client[Name]> &
    BoundedWrites<Client[Name]> &
    SchemaFeatures<Client[Name]>;
} & {
  /**
   * Runs `work` in one transaction, under the same rules. Its events go out after the commit.
   *
   * @example
   * ```ts
   * await api.for(context).$transaction(async (tx) => {
   *   const team = await tx.team.create({ data: { name: 'Garden' } });
   *   await tx.member.create({ data: { teamId: team.id, userId: 1 } });
   * });
   * ```
   */
  $transaction<T>(
    work: (client: PrismaApiClient<Client>) => Promise<T>,
    options?: TransactionOptions,
  ): Promise<T>;
};

/** With `atMost`, a bulk write that would change more rows changes none, and fails with CONFLICT. */
type BoundedWrites<Delegate> = Delegate extends {
  [key: symbol]: {
    types: { operations: { updateMany: { args: infer U }; deleteMany: { args: infer D } } };
  };
}
  ? {
      /**
       * With `atMost`, an update that would change more rows changes none, and fails with `CONFLICT`.
       *
       * @example
       * ```ts
       * await api
       *   .for(context)
       *   .post.updateMany({ where: { authorId: 1 }, data: { published: false }, atMost: 100 });
       * ```
       */
      updateMany(args: U & { atMost: number }): Promise<{ count: number }>;
      /**
       * With `atMost`, a delete that would take more rows takes none, and fails with `CONFLICT`.
       *
       * @example
       * ```ts
       * await api.for(context).comment.deleteMany({ where: { postId: 1 }, atMost: 100 });
       * ```
       */
      deleteMany(args: D & { atMost: number }): Promise<{ count: number }>;
    }
  : unknown;

type Deleted = {
  /**
   * Shows soft-deleted rows beside the others, or alone.
   *
   * @defaultValue They are left out
   * @example
   * ```ts
   * await api.for(context).post.findMany({ deleted: 'include' });
   * ```
   */
  deleted: 'include' | 'only';
};
type IfVersion = {
  /**
   * The version that the row must still have.
   *
   * @defaultValue Any
   * @example
   * ```ts
   * await api.for(context).post.delete({ where: { id: 1 }, ifVersion: 4 });
   * ```
   */
  ifVersion: number;
};

/** Prisma's types do not tell which models have a soft delete or a version, so each has these. */
interface SchemaFeatures<Delegate> {
  /**
   * With `deleted`, also or only lists the soft-deleted rows that the caller may restore.
   *
   * @example
   * ```ts
   * const bin = await api.for(context).post.findMany({ deleted: 'only' });
   * ```
   */
  findMany<const A extends Args<Delegate, 'findMany'> & Deleted>(
    args: A,
  ): Promise<Result<Delegate, A, 'findMany'>>;
  /**
   * With `deleted`, also or only counts the soft-deleted rows that the caller may restore.
   *
   * @example
   * ```ts
   * const total = await api.for(context).post.count({ deleted: 'include' });
   * ```
   */
  count<const A extends Args<Delegate, 'count'> & Deleted>(
    args: A,
  ): Promise<Result<Delegate, A, 'count'>>;
  /**
   * With `ifVersion`, fails with `CONFLICT` if the row's `@NestJS.version` has moved on.
   *
   * @example
   * ```ts
   * await api
   *   .for(context)
   *   .post.update({ where: { id: 1 }, data: { title: 'Kale' }, ifVersion: 4 });
   * ```
   */
  update<const A extends Args<Delegate, 'update'> & IfVersion>(
    args: A,
  ): Promise<Result<Delegate, A, 'update'>>;
  /**
   * With `ifVersion`, fails with `CONFLICT` if the row's `@NestJS.version` has moved on.
   *
   * @example
   * ```ts
   * await api.for(context).post.delete({ where: { id: 1 }, ifVersion: 4 });
   * ```
   */
  delete<const A extends Args<Delegate, 'delete'> & IfVersion>(
    args: A,
  ): Promise<Result<Delegate, A, 'delete'>>;
  /**
   * Brings a deleted row back, on a model with `@@NestJS.softDelete`.
   *
   * @example
   * ```ts
   * await api.for(context).post.restore({ where: { id: 1 } });
   * ```
   */
  restore<const A extends Args<Delegate, 'delete'>>(
    args: A,
  ): Promise<Result<Delegate, A, 'delete'>>;
}

type ModelMethod =
  | `find${'Unique' | 'First'}${'' | 'OrThrow'}`
  | `${'create' | 'update'}${'' | 'Many' | 'ManyAndReturn'}`
  | 'findMany'
  | 'count'
  | 'aggregate'
  | 'groupBy'
  | 'upsert'
  | 'delete'
  | 'deleteMany';
