// statementTimeout. A setting on a pooled connection would reach the app's own statements, and
// PgBouncer would lose it, so it is made for one transaction or one statement.
import type { Schema } from '../../../schema/src/model.js';
import { RequestError } from '../query/request-error.js';
import { executeRaw, hasReplicas, type Client, type Supervisor } from './client.js';

const MYSQL_RESET =
  'SET /*M! max_statement_time = DEFAULT, */ /*!50708 max_execution_time = DEFAULT, */ @prisma_nestjs = NULL';

/** Whether the database can be told to stop a statement. */
function isStoppable(provider: string): boolean {
  return ['postgresql', 'cockroachdb', 'mysql'].includes(provider);
}

/** Limits each statement of a transaction that has just begun. */
export async function withTimeLimit<T>(
  client: Client,
  { provider }: Schema,
  limit: number,
  work: () => Promise<T>,
): Promise<T> {
  if (!isStoppable(provider)) return work();
  if (provider !== 'mysql') {
    await executeRaw(client, `SET LOCAL statement_timeout = ${limit}`, []);
    return work();
  }
  // MariaDB skips the comments of MySQL 5.7 and later, and MySQL those of MariaDB.
  await executeRaw(
    client,
    `SET /*M! max_statement_time = ${limit / 1000}, */ /*!50708 max_execution_time = ${limit}, */ @prisma_nestjs = NULL`,
    [],
  );
  try {
    return await work();
  } finally {
    await executeRaw(client, MYSQL_RESET, []).catch(() => undefined);
  }
}

/** Limits each call on a client that is in no transaction. `alone` opens one that has the limit. */
export function limitEachCall(
  client: Client,
  { provider }: Schema,
  limit: number,
  alone: <T>(work: (client: Client) => Promise<T>) => Promise<T>,
): Supervisor {
  return (call, send) => {
    const isRead = /^(find|count|aggregate|groupBy|\$queryRaw)/.test(call.method);
    // A transaction would take the read from its replica.
    const isReplicas = isRead && call.model !== undefined && hasReplicas(client);
    if (!isStoppable(provider) || isReplicas)
      return isRead ? abandonedAfter(limit, send(client)) : send(client);
    if (provider !== 'mysql' || !call.text?.startsWith('SELECT ')) return alone(send);
    return send(
      client,
      `/*M! SET STATEMENT max_statement_time = ${limit / 1000} FOR */ ` +
        `SELECT /*+ MAX_EXECUTION_TIME(${limit}) */${call.text.slice('SELECT'.length)}`,
    );
  };
}

/** Never for a write, which might still be committed. */
function abandonedAfter<T>(limit: number, read: Promise<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    const message = `The statement ran longer than ${limit} ms (statementTimeout).`;
    const timer = setTimeout(() => reject(new RequestError('UNAVAILABLE', message)), limit);
    void read.then(resolve, reject).then(() => clearTimeout(timer));
  });
}
