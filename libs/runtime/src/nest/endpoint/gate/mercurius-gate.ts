// Mercurius also gets documents that its HTTP request does not show: over a socket, from the
// store of persisted queries, and as a tree in JSON.
import type { DocumentNode, GraphQLSchema } from 'graphql';
import { toArray, type PlainObject } from '../../../../../schema/src/objects.js';
import type { RequestGate } from './request-gate.js';

/** The option `hooks`. The first runs only for a document that Mercurius has not cached. */
export function gatedHooks(given: PlainObject | undefined, gate: RequestGate): PlainObject {
  const check = (_schema: GraphQLSchema, query: DocumentNode): void => gate.check({ query });
  return {
    ...given,
    preValidation: [check, ...toArray(given?.preValidation ?? [])],
    preSubscriptionExecution: [check, ...toArray(given?.preSubscriptionExecution ?? [])],
  };
}
