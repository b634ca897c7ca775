import type { Row } from '../../draft/draft.js';

/** A missing key is null, even one called `constructor`. */
export function valueIn(row: Row, name: string): unknown {
  return Object.hasOwn(row, name) ? (row[name] ?? null) : null;
}
