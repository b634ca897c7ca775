// Rewrites a filter, so that it sees no more than a view of the data has.
import {
  describeField,
  type Column,
  type Model,
  type Relation,
} from '../../../schema/src/model.js';
import { isPlainObject, toArray, type PlainObject } from '../../../schema/src/objects.js';
import { LOGICAL_OPERATORS, MODIFIERS, narrow, nestable, type Filter } from './filter.js';
import { referencedNames } from './inspected-columns.js';
import { truthOfNull } from './masks.js';
import { RequestError } from './request-error.js';

export interface View {
  /** The rows that there are, among those that a relation leads to. Nothing, where all are. */
  rows(model: Model, relation: Relation): Filter | undefined;
  /** The rows in which a column has its value. */
  mask(model: Model, column: Column): Filter | undefined;
}

/** `wanted` is what a comparison must be to count: false under an odd number of NOTs. */
export function restrictFilter(view: View, model: Model, where: Filter, wanted = true): Filter {
  const restricted: PlainObject = {};
  const conditions: Filter[] = [];
  for (const [name, value] of Object.entries(where)) {
    const field = model.field(name);
    if (LOGICAL_OPERATORS.has(name)) {
      restricted[name] = toArray(value as Filter[]).map((branch) =>
        restrictFilter(view, model, branch, name === 'NOT' ? !wanted : wanted),
      );
    } else if (field?.kind === 'relation') {
      const operators = Object.entries((value ?? { is: null }) as Record<string, Filter | null>);
      for (const [operator, filter] of operators)
        conditions.push({ [name]: restrictOperator(view, field, operator, filter, wanted) });
    } else if (field) {
      const mask = comparedMask(view, model, field, value);
      // A hidden row must fare as a NULL would. Under a NOT, all but false is alike.
      if (mask && (truthOfNull(value) ?? !wanted))
        conditions.push({ OR: [{ NOT: [mask] }, { [name]: value }] });
      else {
        restricted[name] = value;
        if (mask) conditions.push(mask);
      }
    } else {
      restricted[name] = value;
      conditions.push(
        ...keyMasks(view, model, model.keys.find((key) => key.name === name)?.columns ?? []),
      );
    }
  }
  return narrow(restricted, ...conditions);
}

/** The conditions under which a row can be found by these columns. */
export function keyMasks(view: View, model: Model, columns: Column[]): Filter[] {
  return columns.map((column) => view.mask(model, column)).filter((mask) => mask !== undefined);
}

function comparedMask(
  view: View,
  model: Model,
  column: Column,
  filter: unknown,
): Filter | undefined {
  const refuse = (field: Column): never => {
    throw new RequestError(
      'FORBIDDEN',
      `You may not filter by ${describeField(model, field)} in this way, since you may not read it in every row.`,
    );
  };
  for (const other of referencedNames(filter).map((name) => model.field(name)))
    if (other?.kind === 'column' && view.mask(model, other)) refuse(other);
  const mask = view.mask(model, column);
  if (!mask || isEmptyFilter(filter)) return undefined;
  return column.composite || mayBeNull(model, mask) ? refuse(column) : mask;
}

function isEmptyFilter(filter: unknown): boolean {
  return (
    isPlainObject(filter) &&
    Object.entries(filter).every(
      ([operator, inner]) =>
        MODIFIERS.has(operator) || (operator === 'not' && isEmptyFilter(inner)),
    )
  );
}

/** A rule's comparisons are made true or false, but for those that look inside a value or at another column. */
function mayBeNull(model: Model, rule: Filter): boolean {
  return Object.entries(rule).some(([name, value]) => {
    const field = model.field(name);
    if (!field) return toArray(value as Filter[]).some((branch) => mayBeNull(model, branch));
    if (field.kind === 'column')
      return (
        field.type === 'Json' || field.type === 'Composite' || referencedNames(value).length > 0
      );
    const inner = field.list ? [] : Object.values((value ?? {}) as Record<string, Filter | null>);
    return inner.some((item) => item && mayBeNull(field.target, item));
  });
}

function restrictOperator(
  view: View,
  relation: Relation,
  operator: string,
  filter: Filter | null,
  wanted: boolean,
): Filter {
  const { target, list } = relation;
  const visible = view.rows(target, relation);
  const isWantedInside = list ? operator !== 'every' : wanted === (operator === 'is');
  const inner = filter && restrictFilter(view, target, filter, isWantedInside);
  if (!visible) return { [operator]: inner };
  if (inner === null) return { [operator === 'is' ? 'isNot' : 'is']: visible };
  // Where the rule is NULL, so is this, whatever the caller's filter says of the hidden row.
  if (!list && !isWantedInside && mayBeNull(target, visible))
    return { [operator]: narrow({ OR: [nestable(target, inner), { NOT: [visible] }] }, visible) };
  if (operator === 'every') return { every: { OR: [{ NOT: [visible] }, nestable(target, inner)] } };
  return { [operator]: narrow(inner, visible) };
}
