import type { Schema } from '../../../schema/src/model.js';
import type { TransactionOptions } from './backend.js';
import { isTransaction, transactionOptionsOf, type Client } from './client.js';

/** Longer than Prisma's own, within which a burst of writes does not get its turn. */
const OURS: TransactionOptions = { maxWait: 15_000, timeout: 30_000 };

/** A client that was given no options has these, so they cannot be told from a choice. */
const PRISMAS: TransactionOptions = { maxWait: 2000, timeout: 5000 };

/** The module's options come before the client's, and those before our defaults. */
export function transactionOptions(
  client: Client,
  { provider }: Schema,
  given: TransactionOptions,
): TransactionOptions {
  // On MySQL, Prisma checks an update by a SELECT, which would otherwise see an old snapshot.
  const isolation = provider === 'mysql' &&
    !isTransaction(client) && { isolationLevel: 'ReadCommitted' };
  const chosen = (options: object, unchosen: TransactionOptions = {}): TransactionOptions =>
    Object.fromEntries(
      Object.entries(options).filter(
        ([name, value]) =>
          value !== undefined && value !== unchosen[name as keyof TransactionOptions],
      ),
    );
  return {
    ...OURS,
    ...isolation,
    ...chosen(transactionOptionsOf(client), PRISMAS),
    ...chosen(given),
  };
}
