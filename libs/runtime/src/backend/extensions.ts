// What stands between a client's caller and the tables, as far as its private fields tell.
import type { Model } from '../../../schema/src/model.js';
import type { Omissions, Row } from '../query/row.js';
import { hasReplicas, type Client } from './client.js';

const READ_METHODS = ['findMany', 'findUnique', 'findFirst', 'count', 'aggregate', 'groupBy'];

interface Extensible {
  _extensions?: {
    isEmpty?(): boolean;
    getAllQueryCallbacks?(model: string, operation: string): unknown[];
    getAllComputedFields?(model: string): Record<string, AddedField> | undefined;
  };
  _appliedParent?: unknown;
  _globalOmit?: Record<string, Omissions | undefined>;
}

export interface AddedField {
  needs: string[];
  compute(row: Row): unknown;
}

/** For a question about the database itself, which no extension need see. */
export function unextended(client: Client): Client {
  return (client as { _originalClient?: Client })._originalClient ?? client;
}

export function hasExtensions(client: Client): boolean {
  return (client as Extensible)._extensions?.isEmpty?.() === false;
}

/** Whether it is the app's own object before a client, which may lead to another one at each call. */
export function isProxy(client: Client): boolean {
  return (client as Extensible)._appliedParent !== client;
}

/**
 * Whether a call on this model gives just the rows that its table holds: no extension, proxy or
 * replaced method comes between. Where the client does not tell, one may.
 */
export function isDirect(client: Client, model: Model, methods = READ_METHODS): boolean {
  if (isProxy(client) || (client as Extensible)._extensions?.isEmpty?.() !== true) return false;
  const delegate = (client as Record<string, Record<string, unknown> | undefined>)[
    model.clientName
  ];
  // Prisma's own delegate knows its client. It makes a method anew each time that it is read.
  return (
    delegate?.$parent === client && methods.every((method) => delegate[method] !== delegate[method])
  );
}

/** Whether a model extension, or other code, has put a method of its own in the place of Prisma's. */
export function isReplaced(client: Client, model: Model, method: string): boolean {
  const delegate = (client as Record<string, Record<string, unknown> | undefined>)[
    model.clientName
  ];
  return delegate?.$name !== model.name || delegate[method] === delegate[method];
}

/** Whether a query extension sees this model's reads. Where the client does not tell, one may. */
export function isExtended(client: Client, model: Model, operation = 'count'): boolean {
  const callbacks = (client as Extensible)._extensions?.getAllQueryCallbacks?.(
    model.clientName,
    operation,
  );
  // The read-replicas extension sees every read, and changes none.
  return callbacks?.length !== (hasReplicas(client) ? 1 : 0);
}

/** Whether something in the client sees a call, and so may change what it does. */
export function isWatched(client: Client, model: Model, method: string): boolean {
  return hasExtensions(client)
    ? isExtended(client, model, method) || isReplaced(client, model, method)
    : !isDirect(client, model, [method]);
}

export function omittedByClient(client: Client, model: Model): Omissions {
  return (client as Extensible)._globalOmit?.[model.clientName] ?? {};
}

/** The fields that result extensions add to a model's rows. */
export function addedByClient(client: Client, model: Model): Record<string, AddedField> {
  return (client as Extensible)._extensions?.getAllComputedFields?.(model.name) ?? {};
}

/** Whether a read may give other rows or values than the table has. */
export function altersRows(client: Client, model: Model): boolean {
  return (
    isProxy(client) ||
    ['findFirst', 'findMany'].some((method) => isWatched(client, model, method)) ||
    Object.keys(addedByClient(client, model)).some((name) => model.field(name))
  );
}
