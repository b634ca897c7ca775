// The database may find two keys equal that JavaScript does not: by a collation, citext or padding.
// Rows are therefore handed to keys only where the spelling is the same, and the rest are asked for alone.
import type { Column } from '../../../../schema/src/model.js';
import { keyOf, type KeyValue } from '../../query/keys.js';
import type { Row } from '../../query/row.js';

export function hasSpellings({ type }: Column): boolean {
  return type === 'String';
}

export function areAmong(found: Iterable<KeyValue>, keys: Row[], columns: Column[]): boolean {
  const asked = new Set(keys.map((key) => keyOf(key, columns)));
  return [...found].every((key) => asked.has(key));
}
