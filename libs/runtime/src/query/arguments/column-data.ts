import type { Column, Model } from '../../../../schema/src/model.js';
import type { PlainObject } from '../../../../schema/src/objects.js';
import { badInput } from '../request-error.js';
import type { WriteMode } from '../write.js';
import { each, fieldNamed, sent, type Spelling } from './spelling.js';
import { checkedValue, isJson, isOperators, JSON_NULLS, jsonValue } from './values.js';

/** What Prisma is to write to a column: a value, or in an update one operation. */
export function parseColumnData(
  spelling: Spelling,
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
  const wrapped =
    isOperators(input) && (mode === 'update' || !column.composite || 'set' in (input as object));
  if (!wrapped) return storedValue(spelling, model, column, input, path);

  const operations = sent(input, path);
  const [operation, value] = operations[0] ?? [];
  if (operation === undefined) return undefined;
  if (operations.length > 1) {
    throw badInput(
      path,
      `has ${operations.map(([name]) => name).join(' and ')}, but takes one operation.`,
    );
  }
  return parseOperation(spelling, model, column, operation, value, `${path}.${operation}`);
}

export function parseOperation(
  spelling: Spelling,
  model: Model,
  column: Column,
  operation: string,
  value: unknown,
  at: string,
): PlainObject {
  if (value === null && operation !== 'set') throw badInput(at, 'cannot be null.');
  // SQLite would store null for it.
  if (operation === 'divide' && Number(value) === 0) throw badInput(at, 'cannot be zero.');
  if (operation === 'set' || operation === 'push')
    return { [operation]: storedValue(spelling, model, column, value, at) };

  return { [operation]: value };
}

function storedValue(
  spelling: Spelling,
  model: Model,
  column: Column,
  value: unknown,
  path: string,
): unknown {
  const checked = checkedValue(spelling, column, value, path);

  if (!column.composite || value === null) return checked;
  const composite = model.schema.model(column.composite);
  const items = each(value, path, (item, at) => compositeValue(spelling, composite, item, at));
  return column.list ? items : items[0];
}

function compositeValue(
  spelling: Spelling,
  composite: Model,
  input: unknown,
  path: string,
): PlainObject {
  const value: PlainObject = {};
  for (const [name, item] of sent(input, path)) {
    const column = fieldNamed(spelling, composite, name, `${path}.${name}`) as Column;
    value[column.name] = parseColumnData(
      spelling,
      composite,
      column,
      item,
      'create',
      `${path}.${name}`,
    );
  }
  return value;
}
