// A column that a caller may read in some rows alone is NULL to that caller in the others.
import type { Column } from '../../../schema/src/model.js';
import { isPlainObject } from '../../../schema/src/objects.js';
import { MODIFIERS, type Filter } from './filter.js';
import { conceal, type Row } from './row.js';

/** For some columns, the rows in which they have their values. */
export type Masks = ReadonlyMap<Column, Filter>;

export function masksAmong(masks: Masks | undefined, columns: Column[]): Filter[] {
  return columns.map((column) => masks?.get(column)).filter((mask) => mask !== undefined);
}

const MASKED = Symbol('prisma-nestjs masked');

/** Notes that the caller's field rules have been applied to a row. A copy does not keep the note. */
export function markMasked(row: Row): Row {
  conceal(row, MASKED, true);
  return row;
}

export function isMasked(row: Row): boolean {
  return MASKED in row;
}

/** What a column's filter says of NULL: true, false, or as in SQL neither. */
export function truthOfNull(filter: unknown, isTurned = false): boolean | undefined {
  const operators = isPlainObject(filter) ? filter : { equals: filter };
  const truths = Object.entries(operators)
    .filter(([operator]) => !MODIFIERS.has(operator))
    .map(([operator, operand]) => {
      if (operator === 'not') return truthOfNull(operand, !isTurned);
      const truth = comparisonWithNull(operator, operand);
      return truth === undefined ? truth : truth !== isTurned;
    });
  return truths.includes(false) ? false : truths.includes(undefined) ? undefined : true;
}

function comparisonWithNull(operator: string, operand: unknown): boolean | undefined {
  if (operator === 'equals')
    return operand === null || /^Prisma\.(Db|Any)Null$/.test(markerName(operand)) || undefined;
  const isEmpty = Array.isArray(operand) && operand.length === 0;
  return isEmpty && (operator === 'in' || operator === 'notIn') ? operator === 'notIn' : undefined;
}

function markerName(operand: unknown): string {
  const isInstance =
    typeof operand === 'object' && !isPlainObject(operand) && !Array.isArray(operand);
  return isInstance ? String(operand) : '';
}
