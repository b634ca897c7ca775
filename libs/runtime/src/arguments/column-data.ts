import { badInput } from '../errors/request-error.js';
import type { Column, Model } from '../metadata/model.js';
import type { Fields } from '../metadata/row.js';
import { each, fieldNamed, sent } from './translation.js';
import { checkedValue, isJson, isOperators, JSON_NULLS, jsonValue } from './values.js';

export type WriteMode = 'create' | 'update';

/** What Prisma is to write to a column: a value, or in an update one operation. */
export function translateColumnData(
  model: Model,
  column: Column,
  input: unknown,
  mode: WriteMode,
  path: string,
): unknown {
  if (isJson(column)) {
    if (input !== null || model.schema.provider === 'mongodb') return jsonValue(input);
    return column.nullable ? JSON_NULLS.DbNull : JSON_NULLS.JsonNull;
  }
  const wrapped = isOperators(input) && (mode === 'update' || !column.composite);
  if (!wrapped) return storedValue(model, column, input, path);

  const operations = sent(input, path);
  const [operation, value] = operations[0] ?? [];
  if (operation === undefined) return undefined;
  if (operations.length > 1) {
    throw badInput(
      path,
      `has ${operations.map(([name]) => name).join(' and ')}, but takes one operation.`,
    );
  }
  const at = `${path}.${operation}`;
  if (value === null && operation !== 'set') throw badInput(at, 'cannot be null.');
  // SQLite would store null for it.
  if (operation === 'divide' && Number(value) === 0) throw badInput(at, 'cannot be zero.');
  return { [operation]: operation === 'unset' ? value : storedValue(model, column, value, at) };
}

function storedValue(model: Model, column: Column, value: unknown, path: string): unknown {
  checkedValue(column, value, path);
  if (!column.composite || value === null) return value;
  const composite = model.schema.model(column.composite);
  const items = each(value, path, (item, at) => compositeValue(composite, item, at));
  return column.list ? items : items[0];
}

function compositeValue(composite: Model, input: unknown, path: string): Fields {
  const value: Fields = {};
  for (const [name, item] of sent(input, path)) {
    const column = fieldNamed(composite, name, `${path}.${name}`) as Column;
    value[column.name] = translateColumnData(composite, column, item, 'create', `${path}.${name}`);
  }
  return value;
}
