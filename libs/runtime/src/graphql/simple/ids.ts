// A row's `id`: the value of its key, or for a compound key the values as a JSON array.
import type { Column, Key, Model } from '../../../../schema/src/model.js';
import type { PlainObject } from '../../../../schema/src/objects.js';
import { badInput } from '../../query/request-error.js';
import type { Row } from '../../query/row.js';
import { fromWire, toWire } from '../../query/wire-values.js';

export function idKey({ keys, simple }: Model): Key | undefined {
  return keys.find(({ name }) => name === simple?.key);
}

export function idOf(model: Model, row: Row): unknown {
  const { columns } = idKey(model)!;
  if (columns.length === 1) return row[columns[0]!.name];
  return JSON.stringify(columns.map((column) => toWire(column, row[column.name])));
}

/** The `where` that names the row of an id. */
export function whereId(model: Model, id: unknown, path: string): PlainObject {
  const { graphqlName, columns } = idKey(model)!;
  const values = parseId(model, id, path);
  if (columns.length === 1) return { [graphqlName]: values[0] };
  const parts = columns.map(
    (column, index) =>
      [model.schema.compat ? column.name : column.graphqlName, values[index]] as const,
  );
  return { [graphqlName]: Object.fromEntries(parts) };
}

/** The `where` that matches the rows of some ids, and no row where there are none. */
export function whereIds(model: Model, ids: unknown, path: string): PlainObject {
  if (!Array.isArray(ids)) throw badInput(path, 'must be a list of ids.');
  const { columns } = idKey(model)!;
  const rows = ids.map((id, index) => parseId(model, id, `${path}[${index}]`));
  const { graphqlName: first, type } = columns[0]!;
  // Prisma has no `in` for a Boolean.
  if (type !== 'Boolean' && (columns.length === 1 || rows.length === 0))
    return { [first]: { in: rows.flat() } };
  if (rows.length === 0) return { AND: [true, false].map((equals) => ({ [first]: { equals } })) };
  return {
    OR: rows.map((values) =>
      Object.fromEntries(
        columns.map(({ graphqlName }, index) => [graphqlName, { equals: values[index] }]),
      ),
    ),
  };
}

/** A value for a column. An argument of type ID arrives as text, even for an integer. */
export function columnValue(column: Column, value: unknown, path: string): unknown {
  const isText = typeof value === 'string' && (column.type === 'Int' || column.type === 'BigInt');
  return isText ? parseText(column, value, path) : value;
}

function parseId(model: Model, id: unknown, path: string): unknown[] {
  if (id == null) throw badInput(path, 'is missing.');
  const { columns } = idKey(model)!;
  if (columns.length === 1) return [parseText(columns[0]!, String(id), path)];

  const parts = parseJson(String(id));
  const isScalar = (part: unknown): boolean => typeof part !== 'object';
  if (!Array.isArray(parts) || parts.length !== columns.length || !parts.every(isScalar)) {
    const names = columns.map(({ graphqlName }) => graphqlName).join(', ');
    throw badInput(path, `must be the id of a ${model.graphqlName}: the JSON array [${names}].`);
  }
  return columns.map((column, index) => parseText(column, String(parts[index]), path));
}

function parseText(column: Column, text: string, path: string): unknown {
  const isLiteral = ['Int', 'Float', 'Boolean'].includes(column.type);
  const value = fromWire(column, isLiteral ? parseJson(text) : text);
  const overflows = typeof value === 'bigint' && BigInt.asIntN(64, value) !== value;
  if (value != null && !overflows) return value;
  throw badInput(
    path,
    `has ${JSON.stringify(text.slice(0, 40))}, which is no value of ${column.graphqlName} (${column.type}).`,
  );
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
