// The one place that calls Prisma by name, and so the one place that casts it.
import type { Model } from '../../../schema/src/model.js';
import { RequestError } from '../query/request-error.js';
import type { Omissions, Row } from '../query/row.js';
import { repairRows } from './repair-rows.js';

/** A Prisma client, an extended one, or the client of a transaction. */
export type Client = object;

export interface Delegate {
  findUnique(args: object): Promise<Row | null>;
  findFirst(args: object): Promise<Row | null>;
  findUniqueOrThrow(args: object): Promise<Row>;
  findFirstOrThrow(args: object): Promise<Row>;
  createManyAndReturn(args: object): Promise<Row[]>;
  updateManyAndReturn(args: object): Promise<Row[]>;
  findMany(args: object): Promise<Row[]>;
  count(args: object): Promise<number>;
  aggregate(args: object): Promise<Row>;
  groupBy(args: object): Promise<Row[]>;
  create(args: object): Promise<Row>;
  createMany(args: object): Promise<{ count: number }>;
  update(args: object): Promise<Row>;
  updateMany(args: object): Promise<{ count: number }>;
  upsert(args: object): Promise<Row>;
  delete(args: object): Promise<Row>;
  deleteMany(args: object): Promise<{ count: number }>;
}

export function delegateOf(client: Client, model: Model): Delegate {
  const delegate = (client as Record<string, Partial<Delegate> | undefined>)[model.clientName];
  if (typeof delegate?.findMany !== 'function') {
    throw new RequestError(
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

export function runTransaction<T>(
  client: Client,
  work: (client: Client) => Promise<T>,
  options: object,
): Promise<T> {
  // An older Prisma gives a transaction's client no way to nest another; it is in one already.
  return (client as Transactional).$transaction?.(work, options) ?? work(client);
}

/** The client of a transaction cannot be extended. */
export function isTransaction(client: Client): boolean {
  return !('$extends' in client) || (client as { $extends?: unknown }).$extends === undefined;
}

export function hasReplicas(client: Client): boolean {
  return typeof (client as { $primary?: unknown }).$primary === 'function';
}

export function queryRaw(client: Client, sql: string, values: unknown[]): Promise<Row[]> {
  return (
    client as { $queryRawUnsafe(sql: string, ...values: unknown[]): Promise<Row[]> }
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
    getAllComputedFields?(model: string): object | undefined;
  };
  _appliedParent?: unknown;
  _globalOmit?: Record<string, Omissions | undefined>;
}

/**
 * Whether a call on this model gives just what its table holds: no extension, `omit`, proxy or
 * replaced method comes between. Where the client does not tell, one may.
 */
export function isDirect(client: Client, model: Model): boolean {
  const { _extensions, _appliedParent, _globalOmit } = client as Extensible;
  if (_appliedParent !== client || _extensions?.isEmpty?.() !== true) return false;
  const name = model.clientName;
  const delegate = (client as Record<string, Record<string, unknown> | undefined>)[name];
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
    model.clientName,
    operation,
  );
  // The read-replicas extension sees every read, and changes none.
  return callbacks?.length !== (hasReplicas(client) ? 1 : 0);
}

export function omittedByClient(client: Client, model: Model): Omissions {
  return (client as Extensible)._globalOmit?.[model.clientName] ?? {};
}

/** The fields that result extensions add to a model's rows. */
export function addedByClient(client: Client, model: Model): string[] {
  return Object.keys((client as Extensible)._extensions?.getAllComputedFields?.(model.name) ?? {});
}

export function hasPreviewFeature(client: Client, name: string): boolean {
  return (client as { _previewFeatures?: string[] })._previewFeatures?.includes(name) ?? false;
}
