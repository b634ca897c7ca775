import type { Model, Schema } from '../../../schema/src/model.js';
import type { PlainObject } from '../../../schema/src/objects.js';
import type { Backend } from '../backend/backend.js';
import type { Call } from '../engine/call.js';
import type { RequestOperation } from '../query/request.js';
import type { Lookahead } from '../query/selection.js';

/** Whom a client acts for, and what it is let off. */
export interface Access {
  context: object;
  skips: 'nothing' | 'guards' | 'rules';
  info?: object;
  /** The context that this one was copied from for a transaction. */
  source?: object;
}

export interface Opening {
  /** The call's arguments, in the API's spelling. */
  args: () => PlainObject;
  isWrite: boolean;
  /** The operation, where it is another name for an action. */
  variant?: string;
}

/** One client's way to the engine. */
export interface Session {
  /** Whether it acts for the very caller of a GraphQL request. */
  readonly isRequests: boolean;
  open(opening: Opening): Promise<Call>;
  /** What the GraphQL field that the client was given selects, if it gives rows of this model. */
  lookahead(model: Model, operation: RequestOperation): Lookahead | undefined;
  /** Forgets what a write may have changed, such as the answers of rules. */
  afterWrite(): void;
  /** The same caller, in this transaction. */
  within(transaction: Backend): Session;
}

/** What the service needs of the app that it is in. */
export interface ServiceHost {
  schema(): Schema;
  session(access: Access): Session;
  fieldsOf(model: Model): object | undefined;
}
