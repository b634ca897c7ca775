import type { Column, Model, Relation } from '../../../../schema/src/model.js';
import { isPlainObject, toArray } from '../../../../schema/src/objects.js';
import { checkColumnFilter, knownField } from '../../query/field-checks.js';
import {
  LOGICAL_OPERATORS,
  matchNone,
  MODIFIERS,
  narrow,
  nestable,
  type Filter,
} from '../../query/filter.js';
import { SetupError } from '../../query/setup-error.js';

const LIST_OPERATORS = new Set(['some', 'every', 'none']);

/**
 * Makes the filter that a rule returned safe to combine with a caller's.
 *
 * It refuses a name or a value that the model cannot have, and `undefined`, which Prisma would read as "any row". And it makes each comparison true
 * or false, never SQL's NULL: under a caller's NOT, "NULL and x" would tell whether a hidden row has x.
 */
export function policyFilter(model: Model, where: Filter, rule: string): Filter {
  refuseUndefined(where, rule);
  return nestable(model, definite(model, where, true, rule));
}

function refuseUndefined(value: unknown, path: string): void {
  if (value === undefined) {
    throw new SetupError(
      `${path} is undefined, which would match every row. Return false when there is no such value.`,
    );
  }
  if (!Array.isArray(value) && !isPlainObject(value)) return;
  for (const [key, item] of Object.entries(value)) refuseUndefined(item, `${path}.${key}`);
}

/** `wanted` is what a comparison must be for the row to match: false under an odd number of NOTs. */
function definite(model: Model, where: Filter, wanted: boolean, rule: string): Filter {
  const conditions = Object.entries(where).flatMap(([name, value]): Filter[] => {
    if (LOGICAL_OPERATORS.has(name)) {
      const branches = toArray(value as Filter[]).map((item) =>
        definite(model, item, name === 'NOT' ? !wanted : wanted, rule),
      );
      return [
        name === 'OR' && branches.length === 0
          ? matchNone(model)
          : nestableOr(model, name, branches),
      ];
    }
    const field = knownField(model, name, rule);
    if (field.kind === 'relation') return [{ [name]: throughRelation(field, value, wanted, rule) }];
    checkColumnFilter(field, value, rule);
    if (field.list && !field.composite) return onList(field, value, wanted);
    return field.nullable ? onNullable(field, value, wanted) : [{ [name]: value }];
  });
  return conditions.length === 1 ? conditions[0]! : narrow(undefined, ...conditions);
}

function nestableOr(model: Model, operator: string, branches: Filter[]): Filter {
  return operator === 'OR' ? nestable(model, { OR: branches }) : { [operator]: branches };
}

function throughRelation(
  { name, target, list }: Relation,
  filter: unknown,
  wanted: boolean,
  rule: string,
): unknown {
  if (filter === null && !list) return filter;
  if (!isPlainObject(filter)) throw new SetupError(`${rule} must give a filter for ${name}.`);
  const entries = Object.entries(filter);
  const hasOperators = entries.every(([name]) =>
    list ? LIST_OPERATORS.has(name) : name === 'is' || name === 'isNot',
  );
  if (!hasOperators && list)
    throw new SetupError(`${rule} must have some, every or none under ${name}, which is a list.`);
  if (!hasOperators) return { is: definite(target, filter, wanted, rule) };
  // A list relation is a subquery, which is never NULL. In `every`, SQL lets a NULL pass.
  const inner = (name: string): boolean => (list ? name !== 'every' : wanted === (name === 'is'));
  return Object.fromEntries(
    entries.map(([name, value]) => [
      name,
      isPlainObject(value) ? definite(target, value, inner(name), rule) : value,
    ]),
  );
}

function onNullable({ name, type }: Column, filter: unknown, wanted: boolean): Filter[] {
  if (type === 'Json' || type === 'Composite') return [{ [name]: filter }];
  const entries = Object.entries(isPlainObject(filter) ? filter : { equals: filter });
  const modifiers = Object.fromEntries(entries.filter(([operator]) => MODIFIERS.has(operator)));
  return entries
    .filter(([operator]) => !MODIFIERS.has(operator))
    .map(([operator, value]) => {
      const comparison = { [name]: { ...modifiers, [operator]: value } };
      const isDefinite =
        value === null ||
        (isPlainObject(value) && value.equals === null) ||
        (Array.isArray(value) && value.length === 0);
      if (isDefinite) return comparison;
      return wanted
        ? { AND: [comparison, { [name]: { not: null } }] }
        : { OR: [comparison, { [name]: null }] };
    });
}

/** Prisma shows a list that was never given as empty, but its column is NULL. */
function onList({ name }: Column, filter: unknown, wanted: boolean): Filter[] {
  const [comparison, isNull] = [{ [name]: filter }, { [name]: { equals: null } }];
  if (isPlainObject(filter) && filter.equals === null) return [comparison];
  return [wanted ? { AND: [comparison, { NOT: [isNull] }] } : { OR: [comparison, isNull] }];
}
