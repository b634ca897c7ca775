// Our transactions, and the events that wait for their commit.
import { AsyncLocalStorage } from 'node:async_hooks';
import type { Backend, TransactionOptions } from '../backend/backend.js';
import type { Call } from './call.js';
import type { RowEvent } from './events/event-bus.js';

/** It is given a backend outside any transaction, and must not fail. */
type Afterwards = (backend: Backend, isCommitted: boolean) => Promise<void>;

interface Transaction {
  events: RowEvent[];
  afterwards: Afterwards[];
  /** A failed part that could not be undone by itself. */
  failure?: { error: unknown };
}

/** By their clients, so that a write finds its transaction by whichever way it came. */
const open = new WeakMap<object, Transaction>();

/** The last savepoint that was asked of each transaction's client. Prisma allows one at a time. */
const lastInLine = new WeakMap<object, Promise<unknown>>();

/** The savepoint that some code runs inside, and the clients of all that are around it. */
const savepoints = new AsyncLocalStorage<{ backend: Backend; around: object[]; isOpen: boolean }>();

/** Inside a transaction it is a savepoint, and waits for those before it. */
export function inTransaction<T>(
  call: Call,
  work: (call: Call) => Promise<T>,
  options?: TransactionOptions,
): Promise<T> {
  if (!call.backend.isTransaction) return begin(call, work, options);
  // A hook may hold the client of an outer transaction, and must not wait for its own write.
  const current = savepoints.getStore();
  const outer =
    current?.isOpen && current.around.includes(call.backend.client) ? current : undefined;
  const backend = outer?.backend ?? call.backend;
  const around = [...(current?.around ?? []), backend.client];

  const inSavepoint = (inside: Call): Promise<T> => {
    const own = { backend: inside.backend, around, isOpen: true };
    return savepoints.run(own, work, inside).finally(() => (own.isOpen = false));
  };
  const start = (): Promise<T> => begin({ ...call, backend }, inSavepoint, options);
  // Where Prisma has no savepoints, the outer client is this one, and it is this code's turn already.
  if (outer?.around.includes(backend.client)) return start();
  const result = (lastInLine.get(backend.client) ?? Promise.resolve()).then(start);
  lastInLine.set(
    backend.client,
    result.catch(() => undefined),
  );
  return result;
}

async function begin<T>(
  call: Call,
  work: (call: Call) => Promise<T>,
  options?: TransactionOptions,
): Promise<T> {
  const { backend } = call;
  const own: Transaction = { events: [], afterwards: [] };
  const running = backend.transaction(async (inside) => {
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
  }, options);
  const result = await running.catch(async (error: unknown) => {
    for (const task of own.afterwards)
      await afterTransaction(call, (outside) => task(outside, false));
    throw error;
  });
  publish(call, own.events);
  for (const task of own.afterwards) await afterTransaction(call, task);
  return result;
}

/** Now, or once the call's transaction has been committed. */
export function publish({ backend, settings }: Call, events: RowEvent[]): void {
  const waiting = open.get(backend.client)?.events;
  if (waiting) for (const event of events) waiting.push(event);
  // Inside the app's own transaction, nobody here knows whether it will be committed.
  else if (!backend.isTransaction) settings.events.publish(events);
}

/** Now, or once the outermost transaction has ended either way. Never inside the app's own, whose end is not known. */
export async function afterTransaction({ backend }: Call, task: Afterwards): Promise<void> {
  if (backend.isTransaction) open.get(backend.client)?.afterwards.push(task);
  else await task(backend, true);
}
