import type { Schema } from '../../../schema/src/model.js';
import type { PlainObject } from '../../../schema/src/objects.js';
import { blame } from '../engine/callbacks.js';
import type { Caller } from '../request/caller.js';
import type { Registration } from './registration.js';

/** The client that we put on each context that had none. */
const lent = new WeakMap<object, unknown>();

/**
 * Outside a resolver: the context's own client, or else the module's, which rules then find there
 * as in GraphQL. `original` is the context of the request that this one may be a copy of.
 */
export async function clientFor(
  registration: Registration,
  { contextKey }: Schema,
  caller: Caller,
  original?: object,
  place = 'The prisma function',
): Promise<unknown> {
  const { context } = caller;
  const given = (context as PlainObject)[contextKey];
  // A copy may be for another tenant, and has that request's client by accident.
  const isCopied =
    registration.isPerRequest &&
    original &&
    original !== context &&
    given === (original as PlainObject)[contextKey];
  if (given !== undefined && given !== lent.get(context) && !isCopied) return given;

  let client: unknown;
  try {
    client = await registration.client(caller);
  } catch (error) {
    throw blame(error, place);
  }
  if (
    Reflect.defineProperty(context, contextKey, {
      value: client,
      configurable: true,
      writable: true,
    })
  )
    lent.set(context, client);
  return client;
}
