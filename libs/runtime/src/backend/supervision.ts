// What must stand around the calls of one client. For most, nothing does.
import type { TransactionOptions } from './backend.js';
import { catalogOf } from './catalog.js';
import { isTransaction, supervised, type Client } from './client.js';
import type { Connection } from './connection.js';
import { keepInTransaction } from './escapes.js';
import { hasExtensions, isProxy } from './extensions.js';
import { limitEachCall } from './time-limit.js';
import { transactionOptions } from './transaction-options.js';

type Alone = <T>(work: (client: Client) => Promise<T>, options: TransactionOptions) => Promise<T>;

export function superviseCalls(client: Client, connection: Connection, alone: Alone): Client {
  const { schema, origin } = connection;
  if (client !== origin)
    return hasExtensions(client) || isProxy(origin)
      ? supervised(client, keepInTransaction(client))
      : client;

  // A transaction that the app opened is the app's to limit.
  const limit = timeLimitOf(client, connection);
  if (limit === Infinity || isTransaction(client)) return client;
  // A model call may be several statements, and it is the database that must stop the slow one.
  const { timeout = 0 } = transactionOptions(client, schema, connection.options.transaction);
  const options = { timeout: Math.max(timeout, 2 * limit) };
  return supervised(
    client,
    limitEachCall(client, schema, limit, (work) => alone(work, options)),
  );
}

/** Nothing need be done where the database's own limit is as low. */
export function timeLimitOf(client: Client, { schema, options }: Connection): number {
  const limit = options.statementTimeout;
  return limit === Infinity || catalogOf(client, schema).statementTimeout <= limit
    ? Infinity
    : limit;
}
