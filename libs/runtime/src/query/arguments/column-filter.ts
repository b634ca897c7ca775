import type { Column, Model } from '../../../../schema/src/model.js';
import { isPlainObject, type PlainObject } from '../../../../schema/src/objects.js';
import { AGGREGATE_OPERATORS } from '../filter.js';
import { literalWord, PATTERN_OPERATORS } from '../patterns.js';
import { badInput } from '../request-error.js';
import { sent, type Spelling } from './spelling.js';
import { checkedValue, isJson, isOperators, JSON_NULLS, jsonValue } from './values.js';

const COMPARES_WITH_NULL = new Set(['equals', 'not']);
const JSON_TEXT_OPERATORS = /^(path|mode|string_.*|_count)$/;
const JSON_ARRAY_OPERATORS = new Set(['array_contains', 'array_starts_with', 'array_ends_with']);
/** PostgreSQL has no ILIKE or LOWER for these. It reads them in any case, and writes them in lower case. */
const CASELESS = new Set(['Uuid', 'Inet', 'Bit', 'VarBit']);

export function parseColumnFilter(
  spelling: Spelling,
  model: Model,
  column: Column,
  input: unknown,
  path: string,
): unknown {
  if (isJson(column) && model.schema.provider !== 'mongodb') return jsonFilter(column, input, path);
  if (literalWord(input) !== undefined) return input;
  if (!isOperators(input)) return checkedValue(spelling, column, input, path);

  const filter: PlainObject = {};
  for (const [operator, value] of sent(input, path)) {
    const at = `${path}.${operator}`;
    if (
      value === null &&
      !COMPARES_WITH_NULL.has(operator) &&
      !model.schema.operators.includes(operator)
    ) {
      throw badInput(at, 'cannot be null. Leave it out, or use { equals: null } to find nulls.');
    }
    if (column.type === 'Json' && operator === 'has') filter.has = jsonValue(value);
    else if ((operator === 'not' && column.type !== 'Json') || AGGREGATE_OPERATORS.has(operator)) {
      filter[operator] = parseColumnFilter(spelling, model, column, value, at);
    } else
      filter[operator] = checkedValue(
        spelling,
        column.list ? { ...column, nullable: true } : column,
        value,
        at,
      );
  }
  return filter.mode === 'insensitive' && CASELESS.has(column.native ?? '')
    ? withoutMode(filter)
    : filter;
}

function withoutMode(filter: PlainObject): PlainObject {
  const operand = (operator: string, value: unknown): unknown => {
    if (isPlainObject(value)) return withoutMode(value);
    return PATTERN_OPERATORS.has(operator) && typeof value === 'string'
      ? value.toLowerCase()
      : value;
  };
  return Object.fromEntries(
    Object.entries(filter)
      .filter(([operator]) => operator !== 'mode')
      .map(([operator, value]) => [operator, operand(operator, value)]),
  );
}

// What is compared here is the user's data, so nothing inside a value is looked at.
function jsonFilter(column: Column, input: unknown, path: string): PlainObject {
  const operators = sent(input ?? { equals: null }, path);
  const withinValue = operators.some(([operator]) => operator === 'path');
  const plainNull = column.nullable && !withinValue ? JSON_NULLS.DbNull : JSON_NULLS.JsonNull;

  const filter: PlainObject = {};
  for (const [operator, value] of operators) {
    const at = `${path}.${operator}`;
    if (value === null && COMPARES_WITH_NULL.has(operator)) filter[operator] = plainNull;
    else if (value === null && !JSON_ARRAY_OPERATORS.has(operator))
      throw badInput(at, 'cannot be null.');
    else if (operator === '_min' || operator === '_max')
      filter[operator] = jsonFilter(column, value, at);
    else if (operator !== 'equalsNull')
      filter[operator] = JSON_TEXT_OPERATORS.test(operator) ? value : jsonValue(value);
    else if (operators.some(([other]) => other === 'equals')) {
      throw badInput(at, 'cannot stand beside equals. Keep one of them.');
    } else filter.equals = JSON_NULLS[value as keyof typeof JSON_NULLS];
  }
  return filter;
}
