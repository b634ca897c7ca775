// A column that a caller may read in some rows alone is NULL to that caller in the others.
import type { Column, Model } from '../../../schema/src/model.js';
import { isPlainObject, toArray } from '../../../schema/src/objects.js';
import { isFieldReference } from './arguments/values.js';
import { flattenKeys, LOGICAL_OPERATORS, MODIFIERS, type Filter } from './filter.js';
import type { OrderItem } from './ordering.js';
import type { ReadQuery } from './read-query.js';
import { aggregatedNames, type Aggregates } from './request.js';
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

/** The columns that a query looks at outside its filter, each with its model. */
export function inspectedColumns(
  model: Model,
  { orderBy = [], distinct = [], by = [], cursor, having }: ReadQuery,
  aggregates: Aggregates | undefined,
): [Model, Column][] {
  const named = (owner: Model, names: readonly string[]): [Model, Column][] =>
    names.flatMap((name) => {
      const field = owner.field(name);
      return field?.kind === 'column' ? [[owner, field]] : [];
    });
  const ordered = (owner: Model, item: OrderItem): [Model, Column][] =>
    Object.entries(item).flatMap(([name, value]) => {
      const field = owner.field(name);
      if (name === '_relevance')
        return named(owner, toArray((value as { fields: string[] }).fields));
      if (field?.kind === 'column') return [[owner, field]];
      return isPlainObject(value) ? ordered(field?.target ?? owner, value) : [];
    });
  return [
    ...orderBy.flatMap((item) => ordered(model, item)),
    ...named(model, [...distinct, ...by, ...aggregatedNames(aggregates)]),
    ...named(model, cursor ? namesIn(model, flattenKeys(model, cursor)) : []),
    ...named(model, having ? namesIn(model, having) : []),
  ];
}

/** The fields of its own model that a filter compares, and those that it compares them with. */
export function namesIn(model: Model, where: Filter): string[] {
  return Object.entries(where).flatMap(([name, value]) =>
    LOGICAL_OPERATORS.has(name)
      ? toArray(value as Filter[]).flatMap((branch) => namesIn(model, branch))
      : [name, ...(model.field(name)?.kind === 'column' ? referencedNames(value) : [])],
  );
}

/** The columns that stand as operands in a column's filter. */
export function referencedNames(filter: unknown): string[] {
  if (isPlainObject(filter)) return Object.values(filter).flatMap(referencedNames);
  return typeof filter === 'object' && filter && isFieldReference(filter) ? [filter.name] : [];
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
