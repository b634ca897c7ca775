// The one place that calls Prisma by name, and so the one place that casts it.
import { PrismaGraphQLError } from '../errors/request-error.js';
import type { Model } from '../metadata/model.js';
import type { Fields } from '../metadata/row.js';
import type { Call } from './call.js';
import { repairRows } from './repair-rows.js';

/** A Prisma client, an extended one, or the client of a transaction. */
export type Client = object;

export interface Delegate {
  findUnique(args: object): Promise<Fields | null>;
  findFirst(args: object): Promise<Fields | null>;
  findUniqueOrThrow(args: object): Promise<Fields>;
  findFirstOrThrow(args: object): Promise<Fields>;
  createManyAndReturn(args: object): Promise<Fields[]>;
  findMany(args: object): Promise<Fields[]>;
  count(args: object): Promise<number>;
  aggregate(args: object): Promise<Fields>;
  groupBy(args: object): Promise<Fields[]>;
  create(args: object): Promise<Fields>;
  createMany(args: object): Promise<{ count: number }>;
  update(args: object): Promise<Fields>;
  updateMany(args: object): Promise<{ count: number }>;
  upsert(args: object): Promise<Fields>;
  delete(args: object): Promise<Fields>;
  deleteMany(args: object): Promise<{ count: number }>;
}

export function delegateOf(client: Client, model: Model): Delegate {
  const name = model.name.charAt(0).toLowerCase() + model.name.slice(1);
  const delegate = (client as Record<string, Partial<Delegate> | undefined>)[name];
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
): Promise<T> {
  // An older Prisma gives a transaction's client no way to nest another; it is in one already.
  return (client as Transactional).$transaction?.(work, settings.transaction) ?? work(client);
}
