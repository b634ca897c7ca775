import type { Action } from '../../../../schema/src/actions.js';
import type { Models, Of, Row } from './client-types.js';
import type { MaybePromise, UnknownContext } from './context-types.js';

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
