import { createHash, randomUUID } from 'node:crypto';
import { connectionOf, queryRaw, type Client } from '../client.js';
import type { Dialect } from './dialects/dialect.js';
import type { Target } from './statement.js';

/** A copy of a PostgreSQL server keeps all its identifiers, but not the microsecond of its start. */
const QUESTIONS: Record<Dialect['name'], string> = {
  postgresql:
    "SELECT concat_ws('/', extract(epoch FROM pg_postmaster_start_time()), current_database()) AS id",
  mysql: "SELECT CONCAT_WS('/', @@hostname, @@port, @@datadir, DATABASE()) AS id",
  sqlite: "SELECT file AS id FROM pragma_database_list WHERE name = 'main'",
};

const inMemory = new WeakMap<object, string>();

/** The same for all clients of the same tables, by whatever address they reach them. */
export async function databaseId(client: Client, target: Target | undefined): Promise<string> {
  const [row] = target ? await queryRaw(client, QUESTIONS[target.dialect.name], []) : [];
  if (row?.id)
    return createHash('sha256')
      .update(`${row.id as string}/${target!.catalog.defaultSchema}`)
      .digest('base64url')
      .slice(0, 22);
  const connection = connectionOf(client);
  if (!inMemory.has(connection)) inMemory.set(connection, randomUUID());
  return inMemory.get(connection)!;
}
