import type { Model } from '../../../schema/src/model.js';
import { keyColumns, parentColumns } from '../query/keys.js';
import type { Omissions } from '../query/row.js';
import type { Selection } from '../query/selection.js';

/** A selection's `omit`, but for the columns that its relations are found by. */
export function keepingLinks({ omit, relations }: Selection): Omissions | undefined {
  if (!omit || relations.length === 0) return omit;
  const links = new Set(
    relations.flatMap(({ relation }) => parentColumns(relation).map(({ name }) => name)),
  );
  return Object.fromEntries(
    Object.entries(omit).filter(([name, isOmitted]) => !isOmitted || !links.has(name)),
  );
}

/** The key columns that the client's `omit` would take. They are read all the same, and stowed. */
export function omittedKeys(model: Model, omitted: Omissions): string[] {
  if (Object.keys(omitted).length === 0) return [];
  return keyColumns(model).flatMap(({ name }) => (omitted[name] === true ? name : []));
}
