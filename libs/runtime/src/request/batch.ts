import DataLoader from 'dataloader';
import type { Row } from '../query/row.js';
import type { Caller } from './caller.js';

/**
 * Gathers what one caller asks of one client, row by row, into one call of `fetch`. That gives a
 * value or an error for each row. Calls with the same `question` must mean the same.
 */
export function batched<T>(
  caller: Caller,
  client: object,
  question: string,
  row: Row,
  fetch: (rows: Row[]) => Promise<(T | Error)[]>,
): Promise<T> {
  const loaders = caller.once(client, () => new Map<string, DataLoader<Row, unknown>>());
  let loader = loaders.get(question);
  if (!loader) {
    // Without a cache, a mutation's response always shows the writes before it.
    loader = new DataLoader<Row, unknown>((rows) => fetch([...rows]), { cache: false });
    loaders.set(question, loader);
  }
  return loader.load(row) as Promise<T>;
}
