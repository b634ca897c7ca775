import type { Model } from '../../../schema/src/model.js';
import { keyColumns } from '../query/keys.js';
import type { Omissions } from '../query/row.js';

/** The key columns that the client's `omit` would take. They are read all the same, and stowed. */
export function omittedKeys(model: Model, omitted: Omissions): string[] {
  if (Object.keys(omitted).length === 0) return [];
  return keyColumns(model).flatMap(({ name }) => (omitted[name] === true ? name : []));
}
