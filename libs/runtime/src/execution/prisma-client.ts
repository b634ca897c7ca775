// The one place that calls Prisma by name, and so the one place that casts it.
import { OperationTypeNode } from 'graphql';
import type { Model } from '../../../schema/src/model.js';
import type { PlainObject } from '../../../schema/src/objects.js';
import { PrismaGraphQLError } from '../errors/request-error.js';
import type { Call } from './call.js';
import { repairRows } from './repair-rows.js';

/** A Prisma client, an extended one, or the client of a transaction. */
export type Client = object;

export interface Delegate {
  findUnique(args: object): Promise<PlainObject | null>;
  findFirst(args: object): Promise<PlainObject | null>;
  findUniqueOrThrow(args: object): Promise<PlainObject>;
  findFirstOrThrow(args: object): Promise<PlainObject>;
  createManyAndReturn(args: object): Promise<PlainObject[]>;
  findMany(args: object): Promise<PlainObject[]>;
  count(args: object): Promise<number>;
  aggregate(args: object): Promise<PlainObject>;
  groupBy(args: object): Promise<PlainObject[]>;
  create(args: object): Promise<PlainObject>;
  createMany(args: object): Promise<{ count: number }>;
  update(args: object): Promise<PlainObject>;
  updateMany(args: object): Promise<{ count: number }>;
  upsert(args: object): Promise<PlainObject>;
  delete(args: object): Promise<PlainObject>;
  deleteMany(args: object): Promise<{ count: number }>;
}

function delegateName({ name }: Model): string {
  return name.charAt(0).toLowerCase() + name.slice(1);
}

export function delegateOf(client: Client, model: Model): Delegate {
  const delegate = (client as Record<string, Partial<Delegate> | undefined>)[delegateName(model)];
  if (typeof delegate?.findMany !== 'function') {
    throw new PrismaGraphQLError(
      'INTERNAL_SERVER_ERROR',
      `"${model.schema.contextKey}" in the GraphQL context has no model ${model.graphqlName}. Pass a ` +
        'Prisma client of the schema that these resolvers come from, and run "prisma generate".',
    );
  }
  return model.schema.hasConstructorField ? repairing(delegate) : (delegate as Delegate);
}

function repairing(delegate: object): Delegate {
  const methods = delegate as Record<string | symbol, (args: object) => Promise<unknown>>;
  return new Proxy({} as Delegate, {
    get: (_, name) => async (args: object) => repairRows(await methods[name]!(args)),
  });
}

interface Transactional {
  $transaction?<T>(work: (client: Client) => Promise<T>, options: object): Promise<T>;
}

export function inTransaction<T>(
  { client, settings }: Call,
  work: (client: Client) => Promise<T>,
  defaults: object = {},
): Promise<T> {
  const options = isTransaction(client)
    ? settings.transaction
    : { ...defaults, ...settings.transaction };
  // An older Prisma gives a transaction's client no way to nest another; it is in one already.
  return (client as Transactional).$transaction?.(work, options) ?? work(client);
}

/** The client of a transaction cannot be extended. */
export function isTransaction(client: Client): boolean {
  return !('$extends' in client) || (client as { $extends?: unknown }).$extends === undefined;
}

function hasReplicas(client: Client): boolean {
  return typeof (client as { $primary?: unknown }).$primary === 'function';
}

/**
 * After a write, a replica may be behind. The read-replicas extension sends a transaction to the
 * primary, and unlike its `$primary()`, that keeps the extensions that were added after it.
 */
export function onCurrentData<T>(call: Call, work: (client: Client) => Promise<T>): Promise<T> {
  const { client, scope } = call;
  const followsWrite =
    scope.info !== undefined && scope.info.operation.operation !== OperationTypeNode.QUERY;
  return followsWrite && hasReplicas(client) && !isTransaction(client)
    ? inTransaction(call, work)
    : work(client);
}

export function queryRaw(client: Client, sql: string, values: unknown[]): Promise<PlainObject[]> {
  return (
    client as { $queryRawUnsafe(sql: string, ...values: unknown[]): Promise<PlainObject[]> }
  ).$queryRawUnsafe(sql, ...values);
}

/** The PostgreSQL schema that Prisma puts before a table's name. Nothing, if the client does not tell. */
export function defaultDatabaseSchema(client: Client): string | undefined {
  const adapter = (
    client as {
      _engineConfig?: { adapter?: { adapterName?: string; options?: { schema?: string } } };
    }
  )._engineConfig?.adapter;
  return adapter?.adapterName === '@prisma/adapter-pg'
    ? (adapter.options?.schema ?? 'public')
    : undefined;
}

interface Extensible {
  _extensions?: {
    isEmpty?(): boolean;
    getAllQueryCallbacks?(model: string, operation: string): unknown[];
  };
  _appliedParent?: unknown;
  _globalOmit?: PlainObject;
}

/**
 * Whether a call on this model gives just what its table holds: no extension, `omit`, proxy or
 * replaced method comes between. Where the client does not tell, one may.
 */
export function isUntouched(client: Client, model: Model): boolean {
  const { _extensions, _appliedParent, _globalOmit } = client as Extensible;
  if (_appliedParent !== client || _extensions?.isEmpty?.() !== true) return false;
  const name = delegateName(model);
  const delegate = (client as Record<string, PlainObject | undefined>)[name];
  // Prisma's own delegate knows its client, and makes a method anew each time that it is read.
  return (
    !_globalOmit?.[name] &&
    delegate?.$parent === client &&
    ['findMany', 'findUnique', 'count'].every((method) => delegate[method] !== delegate[method])
  );
}

/** Whether a query extension sees this model's reads. Where the client does not tell, one may. */
export function isExtended(client: Client, model: Model, operation = 'count'): boolean {
  const callbacks = (client as Extensible)._extensions?.getAllQueryCallbacks?.(
    delegateName(model),
    operation,
  );
  // The read-replicas extension sees every read, and changes none.
  return callbacks?.length !== (hasReplicas(client) ? 1 : 0);
}
