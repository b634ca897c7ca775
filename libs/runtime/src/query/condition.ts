// The Prisma filters whose meaning is simple enough to apply without Prisma: comparisons of a
// row's own columns with values, under AND, OR and NOT.
import type { Column, Model } from '../../../schema/src/model.js';
import { isPlainObject, toArray } from '../../../schema/src/objects.js';
import { isVacuous, LOGICAL_OPERATORS, type Filter } from './filter.js';
import type { Row } from './row.js';

export type Order = 'lt' | 'lte' | 'gt' | 'gte';

export type Condition =
  | { kind: 'and' | 'or'; parts: Condition[] }
  | { kind: 'not'; part: Condition }
  | { kind: 'null'; column: Column }
  | { kind: 'in'; column: Column; values: unknown[] }
  | { kind: 'order'; column: Column; order: Order; value: number | bigint };

const ORDERS = ['lt', 'lte', 'gt', 'gte'];

/** Nothing, where any part of the filter is of another kind. */
export function conditionOf(model: Model, where: Filter = {}): Condition | undefined {
  return join(
    'and',
    Object.entries(where).map(([name, value]) => {
      if (LOGICAL_OPERATORS.has(name)) return logical(model, name, toArray(value));
      const field = model.field(name);
      return field?.kind === 'column' ? onColumn(field, value) : undefined;
    }),
  );
}

function join(kind: 'and' | 'or', parts: (Condition | undefined)[]): Condition | undefined {
  if (parts.includes(undefined)) return undefined;
  return parts.length === 1 ? parts[0] : { kind, parts: parts as Condition[] };
}

function not(part: Condition | undefined): Condition | undefined {
  return part && { kind: 'not', part };
}

/** What an empty branch means depends on where it stands, so that is left to Prisma. */
function logical(model: Model, operator: string, branches: unknown[]): Condition | undefined {
  if (branches.length === 0) return undefined;
  const parts = branches.map((branch) =>
    isPlainObject(branch) && !isVacuous(branch) ? conditionOf(model, branch) : undefined,
  );
  return operator === 'OR'
    ? join('or', parts)
    : join('and', operator === 'NOT' ? parts.map(not) : parts);
}

function onColumn(column: Column, filter: unknown): Condition | undefined {
  const operators = Object.entries(isPlainObject(filter) ? filter : { equals: filter });
  if (column.list || column.type === 'Json' || column.composite || operators.length === 0)
    return undefined;
  return join(
    'and',
    operators.map(([operator, operand]) => comparison(column, operator, operand)),
  );
}

function comparison(column: Column, operator: string, operand: unknown): Condition | undefined {
  const among = (values: unknown): Condition | undefined =>
    Array.isArray(values) && values.every((value) => fits(column, value))
      ? { kind: 'in', column, values }
      : undefined;
  const equal = (): Condition | undefined =>
    operand === null ? (column.nullable ? { kind: 'null', column } : undefined) : among([operand]);

  if (operator === 'equals') return equal();
  if (operator === 'not') return not(equal());
  if (operator === 'in') return among(operand);
  if (operator === 'notIn') return not(among(operand));
  return ORDERS.includes(operator) && isInteger(column) && fits(column, operand)
    ? { kind: 'order', column, order: operator as Order, value: operand as number }
    : undefined;
}

function isInteger({ type }: Column): boolean {
  return type === 'Int' || type === 'BigInt';
}

function fits(column: Column, value: unknown): boolean {
  const { type, values } = column;
  if (isInteger(column))
    return Number.isSafeInteger(value) || (type === 'BigInt' && typeof value === 'bigint');
  if (type === 'Enum') return values!.includes(value as string);
  return type === 'String' ? typeof value === 'string' : type === 'Boolean' && value === !!value;
}

export function comparedColumns(condition: Condition): Column[] {
  if (condition.kind === 'not') return comparedColumns(condition.part);
  return 'parts' in condition ? condition.parts.flatMap(comparedColumns) : [condition.column];
}

/** Null is "not known": SQL's NULL, or text that differs but that a collation may find equal. */
export function evaluate(condition: Condition, row: Row): boolean | null {
  if (condition.kind === 'not') {
    const truth = evaluate(condition.part, row);
    return truth === null ? null : !truth;
  }
  if ('parts' in condition) {
    const truths = condition.parts.map((part) => evaluate(part, row));
    const decisive = condition.kind === 'or';
    return truths.includes(decisive) ? decisive : truths.includes(null) ? null : !decisive;
  }
  const { column } = condition;
  const value = row[column.name];
  if (condition.kind === 'null') return value === undefined ? null : value === null;
  if (value == null) return null;
  if (condition.kind === 'in') {
    const isAmong = condition.values.some((item) => String(item) === String(value));
    return isAmong || (column.type === 'String' ? null : false);
  }
  const [own, other] = [value as number | bigint, condition.value];
  return { lt: own < other, lte: own <= other, gt: own > other, gte: own >= other }[
    condition.order
  ];
}
