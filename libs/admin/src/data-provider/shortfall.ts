import { DataProviderError } from './errors.js';

export type BulkVerb = 'updated' | 'deleted' | 'restored';

/** How far a bulk write got. The panel says it in the user's language. */
export interface Shortfall {
  verb: BulkVerb;
  done: number;
  total: number;
  /** The message of the error that stopped it. With none, every record was tried. */
  cause?: string;
}

/** The server passes over rows that a policy protects, and that must not look like success. */
export function requireAll(shortfall: Shortfall): void {
  if (shortfall.done >= shortfall.total) return;
  const error = new DataProviderError('The others are gone, or you may not change them.', 409);
  throw withShortfall(error, shortfall);
}

export function stop(error: unknown, shortfall: Shortfall): never {
  throw shortfall.done > 0 && error instanceof Error
    ? withShortfall(error, { ...shortfall, cause: error.message })
    : error;
}

function withShortfall(error: Error, shortfall: Shortfall): Error {
  const { done, total, verb } = shortfall;
  const message = `Only ${done} of ${total} were ${verb}. ${error.message}`;
  return Object.assign(error, { message, shortfall });
}
