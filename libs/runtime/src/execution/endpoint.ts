import type { Translation } from '../arguments/translation.js';
import { DEFAULT_MAX_TAKE } from '../arguments/page.js';
import type { Relation, Schema } from '../metadata/model.js';
import type { RequestScope } from './request-scope.js';

/** What a resolver needs to know of the GraphQL endpoint that it serves. */
export interface Endpoint {
  maxTake(schema: Schema): number;
  /** The client to use, given the one in the context that the resolver was handed. */
  client(schema: Schema, given: unknown, scope: RequestScope): unknown;
  /** Whether a generated resolver serves the relation's field. */
  serves(relation: Relation): boolean;
  /** Refuses arguments that reach what the caller may not. */
  authorize(translation: Translation, scope: RequestScope): Promise<void>;
}

/** For a resolver that the app's own code creates and calls, outside any GraphQL request. */
export const DIRECT_CALL: Endpoint = {
  maxTake: (schema) => Math.max(DEFAULT_MAX_TAKE, schema.defaultTake),
  client: (_schema, given) => given,
  serves: () => true,
  authorize: () => Promise.resolve(),
};

/** By resolver instance, and by class for the request-scoped ones, which have many instances. */
export const endpoints = new WeakMap<object, Endpoint>();
