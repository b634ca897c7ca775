// Building filters that mean the same wherever they are nested. Below the top level, Prisma
// drops any branch with no condition, so `{ OR: [] }` there matches every row and not none.
import type { Column, Key, Model } from '../../../schema/src/model.js';
import { isPlainObject, toArray } from '../../../schema/src/objects.js';
import { storedIn, type Row } from './row.js';

/** A Prisma `where`, with no `undefined` in it, and with an operator under each relation. */
export type Filter = Readonly<Record<string, unknown>>;

export const LOGICAL_OPERATORS = new Set(['AND', 'OR', 'NOT']);

/** These compare the aggregate, which has nothing of the column's type but its nulls. */
export const AGGREGATE_OPERATORS = new Set(['_count', '_avg', '_sum', '_min', '_max']);

/** These say how or where to compare, and compare nothing themselves. */
export const MODIFIERS = new Set(['mode', 'path']);

/** Narrows a filter, leaving its own conditions at the level where they were. */
export function narrow(where: Filter | undefined, ...conditions: Filter[]): Filter {
  if (conditions.length === 0) return where ?? {};
  return { ...where, AND: [...toArray((where?.AND ?? []) as Filter[]), ...conditions] };
}

const restrictions = new WeakSet<Filter>();

/** Marks a condition that hides rows from the caller. Not even an error may depend on the rows that fail it. */
export function asRestriction(condition: Filter): Filter {
  restrictions.add(condition);
  return condition;
}

export function isRestriction(condition: Filter): boolean {
  return restrictions.has(condition);
}

/** The marked conditions that a row must meet for the rest of this filter to matter. */
export function restrictionsOf({ AND = [], OR = [] }: Filter): Filter[] {
  // Under `every`, a row is either hidden or must match.
  const unless = toArray(OR as Filter[]).flatMap(({ NOT = [] }) => toArray(NOT as Filter[]));
  return [...toArray(AND as Filter[]), ...unless].filter(isRestriction);
}

function comparableColumn(model: Model): Column {
  const columns = [...model.identity, ...model.columns];
  return (
    columns.find(({ type, list }) => !list && !['Boolean', 'Json', 'Composite'].includes(type)) ??
    columns[0]!
  );
}

export function matchNone(model: Model): Filter {
  const { name, type } = comparableColumn(model);
  return type === 'Boolean'
    ? { AND: [{ [name]: true }, { [name]: false }] }
    : { [name]: { in: [] } };
}

/** The same for a `having`, which may compare only what is grouped or aggregated. */
export function matchNoGroup(model: Model): Filter {
  return { [comparableColumn(model).name]: { _count: { lt: 0 } } };
}

export function matchAll(model: Model): Filter {
  return { NOT: [matchNone(model)] };
}

/** Whether a filter has no condition, and so would be dropped. */
export function isVacuous(where: Filter): boolean {
  return Object.entries(where).every(([name, value]) =>
    LOGICAL_OPERATORS.has(name)
      ? toArray(value as Filter[]).every(isVacuous)
      : isPlainObject(value) && Object.keys(value).length === 0,
  );
}

/** A top-level filter, in a form that keeps its meaning inside AND, OR or NOT. */
export function nestable(model: Model, where: Filter): Filter {
  const matchesNone = where.OR !== undefined && toArray(where.OR as Filter[]).every(isVacuous);
  if (matchesNone) return matchNone(model);
  return isVacuous(where) ? matchAll(model) : where;
}

/** A unique input as a plain filter: a compound key becomes its columns. */
export function flattenKeys(model: Model, where: Filter): Filter {
  const keys = model.keys.filter(
    ({ name, columns }) => columns.length > 1 && Object.hasOwn(where, name),
  );
  const rest = Object.entries(where).filter(([name]) => !keys.some((key) => key.name === name));
  return narrow(Object.fromEntries(rest), ...keys.map(({ name }) => where[name] as Filter));
}

export interface UniqueParts {
  key: Key;
  values: Row;
  /** What narrows it further. */
  rest: Filter;
}

export function splitUnique(model: Model, where: Filter): UniqueParts {
  const key = model.keys.find(({ name }) => Object.hasOwn(where, name))!;
  const { [key.name]: given, ...others } = where;
  const values = key.columns.length > 1 ? (given as Row) : { [key.name]: given };
  return { key, values, rest: flattenKeys(model, others) };
}

/** The unique input that names this row. */
export function uniqueInput(model: Model, row: Row): Filter {
  const { name, columns } = model.keys.find((key) => key.columns === model.identity)!;
  const values = Object.fromEntries(
    columns.map((column) => [column.name, storedIn(row, column.name)]),
  );
  return columns.length === 1 ? values : { [name]: values };
}
