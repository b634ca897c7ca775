// pg's pool stops listening to a connection as it lends it, and Prisma's adapter begins a promise
// later. A server that shuts down can send its last word in the same packet as its greeting, and an
// 'error' event that nobody hears ends the process.
import type { EventEmitter } from 'node:events';
import { connectionOf } from './client.js';

interface PgFactory {
  adapterName?: string;
  /** The app's own pool, if it gave one. */
  externalPool?: EventEmitter | null;
  connect(): Promise<{ underlyingDriver?(): EventEmitter }>;
}

const watched = new WeakSet<object>();

/**
 * Gives each new connection a listener for life. Its statements fail all the same. A pool that the
 * adapter has made already is out of reach, so this must come before the client connects.
 */
export function hearPoolErrors(client: unknown): void {
  const { adapter } = connectionOf(Object(client) as object) as { adapter?: PgFactory };
  if (adapter?.adapterName !== '@prisma/adapter-pg' || watched.has(adapter)) return;
  watched.add(adapter);
  watch(adapter.externalPool);
  const connect = adapter.connect.bind(adapter);
  adapter.connect = async () => {
    const connected = await connect();
    watch(connected.underlyingDriver?.());
    return connected;
  };
}

function watch(pool: EventEmitter | null | undefined): void {
  if (!pool || watched.has(pool)) return;
  watched.add(pool);
  pool.on('connect', (connection: EventEmitter) => connection.on('error', () => {}));
}
