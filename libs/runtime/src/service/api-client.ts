import type { Args, Result } from '@prisma/client/runtime/client';
import type { TransactionOptions } from '../backend/backend.js';

/** What Prisma attaches to each model of a client. */
type IsModel<T> = T extends { [key: symbol]: { types: object }; findMany: unknown } ? true : false;

/** Prisma's client, less raw queries and what manages its connection. */
export type PrismaApiClient<Client> = {
  readonly [
    Name in keyof Client & string as true extends IsModel<Client[Name]> ? Name : never
  ]: Pick<Client[Name], (ModelMethod | 'fields') & keyof Client[Name]> &
    BoundedWrites<Client[Name]> &
    SchemaFeatures<Client[Name]>;
} & {
  /** Runs `work` in one transaction. Its events go out after the commit. */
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
      updateMany(args: U & { atMost: number }): Promise<{ count: number }>;
      deleteMany(args: D & { atMost: number }): Promise<{ count: number }>;
    }
  : unknown;

type Deleted = { deleted: 'include' | 'only' };
type IfVersion = { ifVersion: number };

/** Prisma's types do not tell which models have a soft delete or a version, so each has these. */
interface SchemaFeatures<Delegate> {
  findMany<const A extends Args<Delegate, 'findMany'> & Deleted>(
    args: A,
  ): Promise<Result<Delegate, A, 'findMany'>>;
  count<const A extends Args<Delegate, 'count'> & Deleted>(
    args: A,
  ): Promise<Result<Delegate, A, 'count'>>;
  update<const A extends Args<Delegate, 'update'> & IfVersion>(
    args: A,
  ): Promise<Result<Delegate, A, 'update'>>;
  delete<const A extends Args<Delegate, 'delete'> & IfVersion>(
    args: A,
  ): Promise<Result<Delegate, A, 'delete'>>;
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
