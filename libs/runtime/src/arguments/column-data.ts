import type { Column, Model } from '../../../schema/src/model.js';
import type { PlainObject } from '../../../schema/src/objects.js';
import { badInput } from '../errors/request-error.js';
import { each, fieldNamed, sent, type Translation } from './translation.js';
import { rangeFilter, validate } from './validate.js';
import { checkedValue, isJson, isOperators, JSON_NULLS, jsonValue } from './values.js';

export type WriteMode = 'create' | 'update';

/** What Prisma is to write to a column: a value, or in an update one operation. */
export function translateColumnData(
  t: Translation,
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
  if (!wrapped) return storedValue(t, model, column, input, path);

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
  if (operation === 'set' || operation === 'push')
    return { [operation]: storedValue(t, model, column, value, at) };
  if (rangeFilter(column)) t.hasCheckedArithmetic = true;
  return { [operation]: value };
}

function storedValue(
  t: Translation,
  model: Model,
  column: Column,
  value: unknown,
  path: string,
): unknown {
  const checked = checkedValue(column, value, path);
  t.failures.push(...validate(column, value, path));
  if (!column.composite || value === null) return checked;
  const composite = model.schema.model(column.composite);
  const items = each(value, path, (item, at) => compositeValue(t, composite, item, at));
  return column.list ? items : items[0];
}

function compositeValue(
  t: Translation,
  composite: Model,
  input: unknown,
  path: string,
): PlainObject {
  const value: PlainObject = {};
  for (const [name, item] of sent(input, path)) {
    const column = fieldNamed(composite, name, `${path}.${name}`) as Column;
    value[column.name] = translateColumnData(
      t,
      composite,
      column,
      item,
      'create',
      `${path}.${name}`,
    );
  }
  return value;
}
