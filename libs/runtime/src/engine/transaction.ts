// Our transactions, and the events that wait for their commit.
import type { Schema } from '../../../schema/src/model.js';
import type { TransactionOptions } from '../backend/backend.js';
import type { Call } from './call.js';
import type { RowEvent } from './events/event-bus.js';

interface Transaction {
  events: RowEvent[];
  /** A failed part that could not be undone by itself. */
  failure?: { error: unknown };
}

/** By their clients, so that a write finds its transaction by whichever way it came. */
const open = new WeakMap<object, Transaction>();

export async function inTransaction<T>(
  call: Call,
  { provider }: Schema,
  work: (call: Call) => Promise<T>,
  options?: TransactionOptions,
): Promise<T> {
  const { backend, settings } = call;
  // On MySQL, Prisma checks an update by a SELECT, which would otherwise see an old snapshot.
  const isolation = provider === 'mysql' &&
    !backend.isTransaction && { isolationLevel: 'ReadCommitted' };
  const own: Transaction = { events: [] };

  const result = await backend.transaction(
    async (inside) => {
      // Where Prisma has no savepoints, a nested transaction is its parent.
      const parent = open.get(inside.client);
      open.set(inside.client, own);
      try {
        const value = await work({ ...call, backend: inside });
        if (own.failure) throw own.failure.error;
        return value;
      } catch (error) {
        if (parent) parent.failure ??= { error };
        throw error;
      } finally {
        if (parent) open.set(inside.client, parent);
      }
    },
    { ...isolation, ...settings.transaction, ...options },
  );
  publish(call, own.events);
  return result;
}

/** Now, or once the call's transaction has been committed. */
export function publish({ backend, settings }: Call, events: RowEvent[]): void {
  const waiting = open.get(backend.client)?.events;
  if (waiting) for (const event of events) waiting.push(event);
  // Inside the app's own transaction, nobody here knows whether it will be committed.
  else if (!backend.isTransaction) settings.events.publish(events);
}
