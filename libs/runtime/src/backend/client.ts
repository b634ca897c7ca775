// The one place that calls Prisma by name, and so the one place that casts it.
import type { Model } from '../../../schema/src/model.js';
import { RequestError } from '../query/request-error.js';
import type { Row } from '../query/row.js';
import { repairRows } from './repair-rows.js';
import { isTracing, traced, type SpanDetails } from './tracing.js';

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
  const supervisor = supervisorOf(client);
  if (supervisor) return supervisedDelegate(supervisor, model);
  return model.schema.hasConstructorField || isTracing()
    ? wrapped(delegate, model)
    : (delegate as Delegate);
}

/** A model call, or a raw one with its text. */
export interface ClientCall {
  model?: Model;
  method: string;
  text?: string;
}

/** Stands around each call, and chooses the client that it is sent by. It may change a raw call's text. */
export type Supervisor = <T>(
  call: ClientCall,
  send: (client: Client, text?: string) => Promise<T>,
) => Promise<T>;

const SUPERVISOR = Symbol('prisma-nestjs supervisor');

/** A stand-in for the client, for this file's functions alone. */
export function supervised(client: Client, supervisor: Supervisor): Client {
  return Object.create(client, { [SUPERVISOR]: { value: supervisor } }) as Client;
}

function supervisorOf(client: Client): Supervisor | undefined {
  return Object.hasOwn(client, SUPERVISOR)
    ? (client as Record<symbol, Supervisor>)[SUPERVISOR]
    : undefined;
}

function supervisedDelegate(supervisor: Supervisor, model: Model): Delegate {
  return new Proxy({} as Delegate, {
    get: (_, method: keyof Delegate) => (args: object) =>
      supervisor<unknown>({ model, method }, (client) => delegateOf(client, model)[method](args)),
  });
}

function wrapped(delegate: object, model: Model): Delegate {
  const methods = delegate as Record<string, (args: object) => Promise<unknown>>;
  return new Proxy({} as Delegate, {
    get: (_, method: string) => (args: object) =>
      traced(
        () => statementSpan({ 'db.operation.name': method, 'db.collection.name': model.table }),
        async () => {
          const result = await methods[method]!(args);
          return model.schema.hasConstructorField ? repairRows(result) : result;
        },
      ),
  });
}

function statementSpan(attributes: Record<string, string>): SpanDetails {
  return { name: 'prisma-nestjs statement', attributes, callsDatabase: true };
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

interface Raw {
  $queryRawUnsafe(sql: string, ...values: unknown[]): Promise<Row[]>;
  $executeRawUnsafe(sql: string, ...values: unknown[]): Promise<number>;
}

const MAX_RESENDS = 50;

/**
 * In a transaction, Prisma sends the calls of one tick as a batch. Those behind one that fails are
 * never run, and give undefined.
 */
export async function queryRaw(client: Client, sql: string, values: unknown[]): Promise<Row[]> {
  for (let resends = 0; resends <= MAX_RESENDS; resends++) {
    const rows = await raw(client, '$queryRawUnsafe', sql, values);
    if (rows !== undefined) return rows as Row[];
    if (!isTransaction(client)) break;
  }
  throw new Error('The Prisma client gave no result for a raw query.');
}

export function executeRaw(client: Client, sql: string, values: unknown[]): Promise<number> {
  return raw(client, '$executeRawUnsafe', sql, values) as Promise<number>;
}

function raw(client: Client, method: keyof Raw, sql: string, values: unknown[]): Promise<unknown> {
  return (
    supervisorOf(client)?.({ method, text: sql }, (own, text = sql) =>
      raw(own, method, text, values),
    ) ??
    traced<unknown>(
      () => statementSpan({ 'db.query.text': sql }),
      () => (client as Raw)[method](sql, ...values),
    )
  );
}

interface Configured {
  _engineConfig?: {
    adapter?: { adapterName?: string; options?: { schema?: string } };
    transactionOptions?: object;
  };
}

export function transactionOptionsOf(client: Client): object {
  return (client as Configured)._engineConfig?.transactionOptions ?? {};
}

/** One object for a client, its extended forms and its transactions. */
export function connectionOf(client: Client): object {
  return (client as Configured)._engineConfig ?? client;
}

export function adapterOf(client: Client): { name?: string; schema?: string } {
  const adapter = (client as Configured)._engineConfig?.adapter;
  return { name: adapter?.adapterName, schema: adapter?.options?.schema };
}

export function hasPreviewFeature(client: Client, name: string): boolean {
  return (client as { _previewFeatures?: string[] })._previewFeatures?.includes(name) ?? false;
}
