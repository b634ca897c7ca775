// A record's `id` is the value of its key. That of a compound key is its values as a JSON array.
import type { Key, Resource } from '../description/description.js';
import { columnNamed } from './api.js';
import { DataProviderError } from './errors.js';
import type { Identifier, Values } from './methods.js';
import { toScalar } from './scalars.js';

export function keyOf({ name, key }: Resource): Key {
  if (key) return key;
  throw new DataProviderError(`${name} has no id, so its records cannot be told apart.`, 405);
}

export function keyColumns({ key }: Resource): string[] {
  return key?.parts.map(({ column }) => column) ?? [];
}

export function idFrom(row: Values, columns: string[]): Identifier | null {
  const values = columns.map((name) => row[name]);
  if (values.some((value) => value == null)) return null;
  return values.length > 1 ? JSON.stringify(values) : (values[0] as Identifier);
}

/** An id from a URL is text, whatever the column's type. */
export function valuesOf(resource: Resource, id: Identifier): unknown[] {
  const { parts } = keyOf(resource);
  const given = parts.length > 1 ? parseArray(String(id)) : [id];
  const values = parts.map(({ column }, index) =>
    toScalar(columnNamed(resource, column), given[index]),
  );
  const fits = (value: unknown, index: number): boolean =>
    columnNamed(resource, parts[index]!.column).type === 'Int'
      ? Number.isInteger(value)
      : value != null;
  if (given.length === parts.length && values.every(fits)) return values;
  throw new DataProviderError(`"${id}" is not an id of ${resource.name}.`, 404);
}

function parseArray(text: string): unknown[] {
  try {
    return [JSON.parse(text) as unknown].flat();
  } catch {
    return [];
  }
}

export function uniqueInput(resource: Resource, id: Identifier): Values {
  const { name, parts } = keyOf(resource);
  const values = valuesOf(resource, id);
  if (parts.length === 1) return { [name]: values[0] };
  return { [name]: Object.fromEntries(parts.map(({ input }, index) => [input, values[index]])) };
}

/** A filter for the records with these ids. */
export function whereIds(resource: Resource, ids: Identifier[]): Values {
  const columns = keyColumns(resource);
  const rows = ids.map((id) => valuesOf(resource, id));
  const [first = keyOf(resource).name] = columns;
  if (columns.length === 1 || rows.length === 0) return { [first]: { in: rows.flat() } };
  return {
    OR: rows.map((values) =>
      Object.fromEntries(columns.map((name, index) => [name, { equals: values[index] }])),
    ),
  };
}

/** In batches that any database can bind: SQLite takes 999 values in a statement. */
export function idBatches(resource: Resource, ids: Identifier[]): Identifier[][] {
  const distinct = [...new Map(ids.map((id) => [String(id), id])).values()];
  const size = Math.floor(500 / keyOf(resource).parts.length ** 2);
  return Array.from({ length: Math.ceil(distinct.length / size) }, (_, index) =>
    distinct.slice(index * size, (index + 1) * size),
  );
}
