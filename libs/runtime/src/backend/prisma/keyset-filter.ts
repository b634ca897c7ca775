// "The rows beyond this position", as a filter.
import type { Column, Model, Relation } from '../../../../schema/src/model.js';
import { matchNone, type Filter } from '../../query/filter.js';
import type { Term } from '../../query/keyset.js';

/** For each enum column, its values in the order in which the database sorts them. */
export type EnumOrders = ReadonlyMap<Column, string[]>;

/** With `inclusive`, a row at the position too. */
export function beyondFilter(
  model: Model,
  terms: Term[],
  values: unknown[],
  { forwards, inclusive, orders }: { forwards: boolean; inclusive: boolean; orders: EnumOrders },
): Filter {
  const from = (index: number): Filter | boolean => {
    const term = terms[index];
    if (!term) return inclusive;
    const value = values[index];
    const nullsAhead = term.nullsLast === forwards;
    const rest = from(index + 1);
    const tied =
      rest === false
        ? []
        : [rest === true ? equalTo(term, value) : { AND: [equalTo(term, value), rest] }];
    if (value === null) return any([...tied, ...(nullsAhead ? [] : [isNotNull(term)])]);

    const upwards = term.ascending === forwards;
    const past = any([
      onTerm(term, compare(term.column, value, upwards, orders)),
      ...tied,
    ]) as Filter;
    // The bound says nothing new, but lets an index start at the cursor.
    const bounded =
      rest !== false && hasRange(term.column)
        ? { AND: [onTerm(term, { [upwards ? 'gte' : 'lte']: value }), past] }
        : past;
    return any([bounded, ...(nullsAhead && term.nullable ? [equalTo(term, null)] : [])]);
  };
  return (from(0) as Filter | false) || matchNone(model);
}

function any(branches: Filter[]): Filter | false {
  return branches.length > 1 ? { OR: branches } : (branches[0] ?? false);
}

function hasRange({ type }: Column): boolean {
  return type !== 'Boolean' && type !== 'Enum';
}

function compare(column: Column, value: unknown, upwards: boolean, orders: EnumOrders): Filter {
  if (hasRange(column)) return { [upwards ? 'gt' : 'lt']: value };
  if (column.type === 'Boolean')
    return value === upwards ? { equals: value, not: value } : { equals: upwards };
  const order = orders.get(column) ?? column.values!;
  const place = order.indexOf(value as string);
  return { in: upwards ? order.slice(place + 1) : order.slice(0, place) };
}

function through(path: Relation[], where: Filter): Filter {
  return path.reduceRight((inner, { name }) => ({ [name]: { is: inner } }), where);
}

export function onTerm({ path, column }: Term, filter: Filter): Filter {
  return through(path, { [column.name]: filter });
}

export function equalTo(term: Term, value: unknown): Filter {
  if (value !== null) return onTerm(term, { equals: value });
  const { path, column } = term;
  const missing = path.flatMap(({ name, nullable }, index) =>
    nullable ? [through(path.slice(0, index), { [name]: { is: null } })] : [],
  );
  return any([...missing, ...(column.nullable ? [onTerm(term, { equals: null })] : [])]) as Filter;
}

function isNotNull(term: Term): Filter {
  return term.column.nullable
    ? onTerm(term, { not: null })
    : through(term.path.slice(0, -1), { [term.path.at(-1)!.name]: { isNot: null } });
}
