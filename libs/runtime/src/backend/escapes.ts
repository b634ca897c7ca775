// An extension or a proxy may send a call outside the transaction that it was made in. A write
// would then outlive its refusal, and a check would miss the rows that it is about.
import { SetupError } from '../query/setup-error.js';
import type { Client, ClientCall, Supervisor } from './client.js';
import { canIntercept, intercepting, transactionIdOf, type SentRequest } from './interception.js';

const WRITES = /^(create|update|upsert|delete)/;

/** Refuses such a call before it is sent. Other calls of the extension's own, such as an audit row, pass. */
export function keepInTransaction(client: Client): Supervisor {
  return async (call, send) => {
    if (!canIntercept(client)) return send(client);
    const id = await transactionIdOf(client);
    let hasArrived = false;
    return intercepting(
      (request, passage) => {
        if (hasArrived || !standsFor(call, request)) return passage.proceed();
        const { transaction } = request;
        hasArrived = transaction?.kind === 'itx' && transaction.id === id;
        if (hasArrived) return passage.proceed();
        // The other calls of a batch wait for this one.
        void (transaction as { lock?: PromiseLike<void> } | undefined)?.lock?.then();
        return Promise.reject(escapeError(`${call.model?.clientName ?? 'prisma'}.${call.method}`));
      },
      () => send(client),
    );
  };
}

function standsFor({ model, method, text }: ClientCall, { action, ...sent }: SentRequest): boolean {
  if (!model) return Array.isArray(sent.args) && sent.args[0] === text;
  return sent.model === model.name && WRITES.test(action) === WRITES.test(method);
}

export function escapeError(call: string): SetupError {
  return new SetupError(
    `The Prisma client sends ${call} outside the transaction that it was called in, so a refused write ` +
      'could not be undone. Nothing was written. An extension must hand a call in a transaction to ' +
      'query(args), and not to a $transaction or a client of its own: see "Row security" in docs/security.md.',
  );
}
