// An ordering as a list of terms, and the filter for "the rows after these values".
import type { Column, Model, Relation } from '../../../schema/src/model.js';
import { matchNone, type Filter } from './filter.js';
import type { Ordering, OrderItem } from './ordering.js';
import { badInput } from './request-error.js';

export interface Term {
  /** The to-one relations that lead to the column. */
  path: Relation[];
  column: Column;
  ascending: boolean;
  nullsLast: boolean;
}

const NULL_IS_LARGEST = ['postgresql'];

export function termsOf(model: Model, orderBy: Ordering): Term[] {
  return orderBy.map((item) => termOf(model, item, []));
}

function termOf(model: Model, item: OrderItem, path: Relation[]): Term {
  const [name, value] = Object.entries(item)[0]!;
  const field = model.field(name)!;
  if (
    field.list ||
    (field.kind === 'column' && (field.type === 'Json' || field.type === 'Bytes'))
  ) {
    throw badInput(
      'orderBy',
      `has ${field.graphqlName}, but a connection cannot be ordered by a count, a list, Json or Bytes.`,
    );
  }
  if (field.kind === 'relation') return termOf(field.target, value as OrderItem, [...path, field]);
  const { sort, nulls } = (typeof value === 'string' ? { sort: value } : value) as {
    sort: string;
    nulls?: string;
  };
  const ascending = sort === 'asc';
  const nullsLast = nulls
    ? nulls === 'last'
    : ascending === NULL_IS_LARGEST.includes(model.schema.provider);
  return { path, column: field, ascending, nullsLast };
}

/** The rows that come after these values, or before them. With `inclusive`, a row that has them too. */
export function beyond(
  model: Model,
  terms: Term[],
  values: unknown[],
  forwards: boolean,
  inclusive = false,
): Filter {
  const from = (index: number): Filter | boolean => {
    const term = terms[index];
    if (!term) return inclusive;
    const value = values[index];
    const nullsAhead = term.nullsLast === forwards;
    const rest = from(index + 1);
    const tied = (equal: Filter): Filter[] =>
      rest === false ? [] : [rest === true ? equal : { AND: [equal, rest] }];
    if (value === null)
      return any([...tied(isNull(term)), ...(nullsAhead ? [] : [isNotNull(term)])]);

    const upwards = term.ascending === forwards;
    const past = any([
      at(term, compare(term.column, value, upwards)),
      ...tied(at(term, { equals: value })),
    ]) as Filter;
    // The bound says nothing new, but lets an index start at the cursor.
    const bounded =
      rest !== false && hasRange(term.column)
        ? { AND: [at(term, { [upwards ? 'gte' : 'lte']: value }), past] }
        : past;
    return any([bounded, ...(nullsAhead && canBeNull(term) ? [isNull(term)] : [])]);
  };
  return (from(0) as Filter | false) || matchNone(model);
}

function any(branches: Filter[]): Filter | false {
  return branches.length > 1 ? { OR: branches } : (branches[0] ?? false);
}

function hasRange({ type }: Column): boolean {
  return type !== 'Boolean' && type !== 'Enum';
}

function compare(column: Column, value: unknown, upwards: boolean): Filter {
  if (hasRange(column)) return { [upwards ? 'gt' : 'lt']: value };
  if (column.type === 'Boolean')
    return value === upwards ? { equals: value, not: value } : { equals: upwards };
  const position = column.values!.indexOf(value as string);
  return { in: upwards ? column.values!.slice(position + 1) : column.values!.slice(0, position) };
}

export function canBeNull({ path, column }: Term): boolean {
  return Boolean(column.nullable) || path.some(({ nullable }) => nullable);
}

function through(path: Relation[], where: Filter): Filter {
  return path.reduceRight((inner, { name }) => ({ [name]: { is: inner } }), where);
}

function at({ path, column }: Term, filter: Filter): Filter {
  return through(path, { [column.name]: filter });
}

function isNull(term: Term): Filter {
  const { path, column } = term;
  const missing = path.flatMap(({ name, nullable }, index) =>
    nullable ? [through(path.slice(0, index), { [name]: { is: null } })] : [],
  );
  return any([...missing, ...(column.nullable ? [at(term, { equals: null })] : [])]) as Filter;
}

function isNotNull(term: Term): Filter {
  return term.column.nullable
    ? at(term, { not: null })
    : through(term.path.slice(0, -1), { [term.path.at(-1)!.name]: { isNot: null } });
}
