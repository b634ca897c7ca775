// The options that are keyed by model, typed against the app's own Prisma client.
import type { CanActivate, Type } from '@nestjs/common';
import type { GraphQLResolveInfo } from 'graphql';
import type { Action } from '../../../../schema/src/actions.js';
import type { FromContext, UnknownContext } from './context-types.js';

type MaybePromise<T> = T | Promise<T>;

/** What Prisma attaches to each delegate for the types of extensions. */
interface ModelTypes {
  payload: { name: string; scalars: object; objects: object };
  operations: { findMany: { args: { where?: object } } };
}

type TypesOf<Delegate> = Delegate extends {
  [key: symbol]: { types: infer Types extends ModelTypes };
}
  ? Types
  : never;

type KnownModels<Client> = {
  [Key in keyof Client & string as TypesOf<Client[Key]>['payload']['name']]: TypesOf<Client[Key]>;
};

interface UnknownModel {
  payload: { name: string; scalars: Record<string, unknown>; objects: Record<string, unknown> };
  operations: { findMany: { args: { where?: Record<string, unknown> } } };
}

/** The client's models by their Prisma names. Where its type does not tell, any name will do. */
type Models<Client> = 0 extends 1 & Client
  ? Record<string, UnknownModel>
  : [keyof KnownModels<Client>] extends [never]
    ? Record<string, UnknownModel>
    : KnownModels<Client>;

type Of<Client, Name extends keyof Models<Client>> = Extract<Models<Client>[Name], ModelTypes>;
type Where<Model extends ModelTypes> = NonNullable<
  Model['operations']['findMany']['args']['where']
>;
type Row<Model extends ModelTypes> = Model['payload']['scalars'];
type FieldName<Model extends ModelTypes> = keyof Row<Model> | keyof Model['payload']['objects'];

type AnyFieldName<Client> = {
  [Name in keyof Models<Client>]: FieldName<Of<Client, Name>>;
}[keyof Models<Client>];

type Rule<Model extends ModelTypes, Context> =
  boolean | FromContext<Context, MaybePromise<Where<Model> | boolean | null | undefined>>;

/** Which rows a caller may touch. Once a model has a policy, a missing rule denies. */
export type Policies<Client, Context = UnknownContext> = {
  [Name in keyof Models<Client>]?: Partial<
    Record<
      'read' | 'create' | 'update' | 'delete' | 'connect' | 'restore',
      Rule<Of<Client, Name>, Context>
    >
  >;
};

/**
 * Who may read and write single fields. A missing rule allows. Where `read` fails, the field is null.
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
    Record<
      FieldName<Of<Client, Name>> | (string & {}),
      Partial<Record<'read' | 'create' | 'update', Rule<Of<Client, Name>, Context>>>
    >
  >;
};

/** A method's type, so that a function may say what its value is. */
type Meaning<Context, Result> = {
  of(value: unknown, context: Context): MaybePromise<Result>;
}['of'];

/**
 * The filter that each `@@NestJS.filter` stands for. True is every row, and false is none.
 *
 * @example
 * ```ts
 * const filters: Filters<PrismaClient> = {
 *   Task: { overdue: (value: boolean) => ({ dueAt: value ? { lt: new Date() } : { gte: new Date() } }) },
 * };
 * ```
 */
export type Filters<Client, Context = UnknownContext> = {
  [Name in keyof Models<Client>]?: Record<
    string,
    Meaning<Context, Where<Of<Client, Name>> | boolean>
  >;
};

/** The filter on one column that each operator stands for. */
export type Operators<Context = UnknownContext> = Record<string, Meaning<Context, object>>;

type Compute<Context> = FromContext<
  {
    context: Context;
    args: Record<string, unknown>;
    info: GraphQLResolveInfo | undefined;
    model: string;
  },
  unknown
>;
type Computed<Context> =
  Compute<Context> | { create?: Compute<Context>; update?: Compute<Context> };

/** Values that the server sets. A function is for creates; `'*'` is every model with that field. */
export type ComputedInputs<Client, Context = UnknownContext> = {
  [Name in keyof Models<Client>]?: Partial<Record<FieldName<Of<Client, Name>>, Computed<Context>>>;
} & { '*'?: Partial<Record<AnyFieldName<Client>, Computed<Context>>> };

interface HookEvent<Client, Context> {
  /** The model's name in Prisma. */
  model: string;
  context: Context;
  /** In a mutation, the client of its transaction. */
  prisma: Client;
}

/** In an update, a number may also be an operation such as `{ increment: 1 }`. */
type Changes<R> = {
  [Column in keyof R]?: R[Column] extends string | boolean | null ? R[Column] : R[Column] | object;
};

interface ActionEvent {
  action: Action;
  args: Record<string, unknown>;
  /** Set on the `update` that undoes a soft delete. */
  isRestore?: true;
}

/** A hook may also add nested writes, which go to Prisma as they are. */
interface ModelHooks<R, Event, Nested = unknown> {
  before?(event: Event & ActionEvent): unknown;
  after?(event: Event & ActionEvent & { result: unknown }): unknown;
  beforeCreate?(event: Event & { data: Partial<R> }): MaybePromise<(Partial<R> & Nested) | void>;
  afterCreate?(event: Event & { row: R }): unknown;
  beforeUpdate?(
    event: Event & { data: Changes<R>; row: R },
  ): MaybePromise<(Changes<R> & Nested) | void>;
  afterUpdate?(event: Event & { row: R; previous: R }): unknown;
  beforeDelete?(event: Event & { row: R }): unknown;
  afterDelete?(event: Event & { row: R }): unknown;
}

/** Code to run around an action, or around each row that is written. `'*'` is every model. */
export type Hooks<Client, Context = UnknownContext> = {
  [Name in keyof Models<Client>]?: ModelHooks<
    Row<Of<Client, Name>>,
    HookEvent<Client, Context>,
    Partial<Record<keyof Of<Client, Name>['payload']['objects'], unknown>>
  >;
} & { '*'?: ModelHooks<Record<string, unknown>, HookEvent<Client, Context>> };

type GuardList = CanActivate | Type<CanActivate> | readonly (CanActivate | Type<CanActivate>)[];
type GuardsBy<Key extends PropertyKey> = Partial<
  Record<Key | Action | 'read' | 'write' | 'anyCreate' | 'anyUpdate' | 'anyDelete', GuardList>
>;

/** Nest guards: for all models by `read`, `write`, `anyDelete` and the like or an action, and for one by those or a relation. */
export type Guards<Client> = string extends keyof Models<Client>
  ? Record<string, GuardList | Record<string, GuardList>>
  : GuardsBy<never> & { '*'?: GuardList | GuardsBy<never> } & {
      [Name in keyof Models<Client>]?:
        GuardList | GuardsBy<keyof Of<Client, Name>['payload']['objects']>;
    };
