import {
  getNullableType,
  isInputObjectType,
  isListType,
  isNonNullType,
  type GraphQLInputObjectType,
  type GraphQLInputType,
} from 'graphql';
import { isPlainObject, type PlainObject } from '../../../schema/src/objects.js';
import { LOGICAL_OPERATORS } from '../query/filter.js';
import { pastLimit, RequestError } from '../query/request-error.js';
import type { InputCount } from './input-count.js';

/** Text and bytes count as one more value for each so many, since a variable can repeat them too. */
const LENGTH_OF_A_VALUE = 100;
/** Much deeper, and whatever walks the value runs out of stack. */
const MAX_JSON_DEPTH = 1000;
/** A database plans each relation of a filter with all the others, so n of them count as this times n squared. */
const RELATION_WEIGHT = 3;

/**
 * Checks and counts one argument, whose variables are put in. It goes by the shapes of the types,
 * which hold for hand-written filters and under a schema's transforms too.
 */
export function checkInput(
  argument: unknown,
  argumentType: GraphQLInputType,
  path: string,
  count: InputCount,
  isOrdering: boolean,
): void {
  const { limits } = count;
  /** In the filter that is being visited. */
  let relations = 0;

  const visit = (
    value: unknown,
    given: GraphQLInputType,
    depth: number,
    isCondition: boolean,
  ): void => {
    if (value === undefined) return;
    const type = getNullableType(given);
    if (value !== null && isListType(type)) {
      const items = value as unknown[];
      if (items.length > limits.maxListLength)
        throw pastLimit(`A list in ${path} has more items`, 'maxListLength', limits);
      // The values of an `in` are one condition, and the branches of an `OR` are each their own.
      const areBranches = isCondition && isInputObjectType(getNullableType(type.ofType));
      count.addValues(1);
      if (isCondition && !(areBranches && items.length > 0)) count.addConditions(1);
      for (const item of items) visit(item, type.ofType, depth, areBranches);
    } else if (value !== null && isInputObjectType(type)) {
      if (depth >= limits.maxInputDepth)
        throw pastLimit(`${path} is nested deeper`, 'maxInputDepth', limits);
      count.addValues(1);
      visitFields(value as PlainObject, type, depth + 1, isCondition);
    } else {
      if (isCondition) count.addConditions(1);
      countScalar(value, count);
      // Prisma writes a decimal out in full.
      if (typeof value === 'string' && 'name' in type && type.name === 'Decimal')
        countLength(Number(/e[+-]?(\d+)$/i.exec(value)?.[1] ?? 0), count);
    }
  };

  const visitFields = (
    object: PlainObject,
    type: GraphQLInputObjectType,
    depth: number,
    isCondition: boolean,
  ): void => {
    const fields = type.getFields();
    const names = Object.keys(object);
    const isOutermost = !isCondition && isFilter(type);
    if (isOutermost) relations = 0;
    if (isCondition && names.length === 0) count.addConditions(1);
    for (const name of names) {
      const [value, field] = [object[name], fields[name]!];
      const inner = getNullableType(field.type);
      // A key names a row, of which a write may list as many as maxBulkRows allows.
      const isCounted = isCondition || (isOutermost && !isKey(inner));
      // The odd numbers add up to the squares.
      if (isCounted && isPlainObject(value) && isSubquery(name, inner, isOrdering))
        count.addConditions(isOrdering ? 1 : RELATION_WEIGHT * (2 * ++relations - 1));
      visit(value, inner, depth, isCounted);
    }
  };

  const before = count.conditions;
  visit(argument, argumentType, 0, isOrdering && argument !== null);
  // Finding a cursor's place takes each sort key with all the others.
  const keys = isOrdering ? count.conditions - before : 0;
  count.addConditions(keys * keys - keys);
}

function isFilter(type: GraphQLInputObjectType): boolean {
  const fields = type.getFields();
  return 'AND' in fields || 'OR' in fields;
}

/** A bare value, or an object that requires all its parts. */
function isKey(type: GraphQLInputType): boolean {
  if (!isInputObjectType(type)) return !isListType(type);
  return Object.values(type.getFields()).every((field) => isNonNullType(field.type));
}

/** Whether an object under this field leads through a relation. In an ordering, nearly every one does. */
function isSubquery(name: string, type: GraphQLInputType, isOrdering: boolean): boolean {
  if (!isInputObjectType(type)) return false;
  return isOrdering
    ? !('sort' in type.getFields())
    : isFilter(type) && !LOGICAL_OPERATORS.has(name);
}

/** A JSON value counts with all that is inside it. */
function countScalar(value: unknown, count: InputCount, depth = 0): void {
  if (depth > MAX_JSON_DEPTH)
    throw new RequestError(
      'QUERY_TOO_COMPLEX',
      `A JSON value is nested deeper than the maximum of ${MAX_JSON_DEPTH}.`,
      { maximum: MAX_JSON_DEPTH },
    );
  count.addValues(1);
  if (typeof value === 'string') countLength(value.length, count);
  else if (ArrayBuffer.isView(value)) countLength(value.byteLength, count);
  else if (Array.isArray(value)) for (const item of value) countScalar(item, count, depth + 1);
  else if (isPlainObject(value)) {
    for (const name of Object.keys(value)) {
      countLength(name.length, count);
      countScalar(value[name], count, depth + 1);
    }
  }
}

function countLength(length: number, count: InputCount): void {
  count.addValues(Math.floor(length / LENGTH_OF_A_VALUE));
}
