// Sees what a call of ours comes to once the client's extensions and proxies have had their way.
// Prisma has no hook that late, so this stands before the method by which every client sends a
// request. It does nothing outside `intercepting`.
import { AsyncLocalStorage } from 'node:async_hooks';
import type { Row } from '../query/row.js';
import type { Client } from './client.js';
import { unextended } from './extensions.js';

export interface SentRequest {
  model?: string;
  action: string;
  /** For a raw call, its text and then its values. */
  args?: unknown;
  transaction?: { kind: string; id: unknown };
}

export interface Passage {
  proceed(): Promise<unknown>;
  /** Sends a statement in its place, by the same client and in the same transaction. */
  queryInstead(text: string, values: unknown[]): Promise<Row[]>;
  client: Client;
}

export type Interceptor = (request: SentRequest, passage: Passage) => Promise<unknown>;

interface Sender {
  _executeRequest(request: SentRequest): Promise<unknown>;
  _createPrismaPromise?(work: (transaction?: { id: unknown }) => unknown): PromiseLike<unknown>;
  $queryRawInternal(transaction: unknown, method: string, args: unknown[]): Promise<Row[]>;
}

const active = new AsyncLocalStorage<Interceptor[]>();
const patched = new WeakSet<object>();

/** False for a client that is not of a Prisma which we know. */
export function canIntercept(client: Client): boolean {
  let holder: object | null = unextended(client);
  while (holder && !Object.hasOwn(holder, '_executeRequest'))
    holder = Object.getPrototypeOf(holder) as object | null;
  if (holder && !patched.has(holder)) patch(holder as Sender);
  return holder !== null;
}

function patch(prototype: Sender): void {
  // eslint-disable-next-line @typescript-eslint/unbound-method -- It is called with its `this`.
  const send = prototype._executeRequest;
  patched.add(prototype);
  prototype._executeRequest = function (this: Sender, request) {
    const interceptors = active.getStore();
    if (!interceptors) return send.call(this, request);
    const client = unextended(this) as Sender;
    const queryInstead = (text: string, values: unknown[]): Promise<Row[]> =>
      client.$queryRawInternal(request.transaction, '$queryRawUnsafe', [text, ...values]);
    const from = (index: number): Promise<unknown> =>
      interceptors[index]?.(request, { proceed: () => from(index + 1), queryInstead, client }) ??
      send.call(this, request);
    return from(0);
  };
}

export async function intercepting<T>(
  interceptor: Interceptor,
  work: () => Promise<T>,
): Promise<T> {
  // What an extension leaves running after the call is no longer part of it.
  let isOver = false;
  const own: Interceptor = (request, passage) =>
    isOver ? passage.proceed() : interceptor(request, passage);
  try {
    // Prisma's promises start when they are awaited, so that must happen inside.
    return await active.run([own, ...(active.getStore() ?? [])], async () => await work());
  } finally {
    isOver = true;
  }
}

export async function transactionIdOf(client: Client): Promise<unknown> {
  return (client as Sender)._createPrismaPromise?.((transaction) =>
    Promise.resolve(transaction?.id),
  );
}
