import type { Column, Model, Relation } from '../../../schema/src/model.js';
import { isPlainObject, toArray, type PlainObject } from '../../../schema/src/objects.js';
import { SetupError } from '../errors/setup-error.js';
import { LOGICAL_OPERATORS, matchNone, narrow, nestable } from '../metadata/filters.js';

const MODIFIERS = new Set(['mode', 'path']);
const LIST_OPERATORS = new Set(['some', 'every', 'none']);

/**
 * Makes the filter that a rule returned safe to combine with a caller's.
 *
 * It refuses `undefined`, which Prisma would read as "any row". And it makes each comparison true
 * or false, never SQL's NULL: under a caller's NOT, "NULL and x" would tell whether a hidden row has x.
 */
export function policyFilter(model: Model, where: PlainObject, rule: string): PlainObject {
  refuseUndefined(where, rule);
  return nestable(model, definite(model, where, true));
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
function definite(model: Model, where: PlainObject, wanted: boolean): PlainObject {
  const conditions = Object.entries(where).flatMap(([name, value]): PlainObject[] => {
    if (LOGICAL_OPERATORS.has(name)) {
      const branches = toArray(value as PlainObject[]).map((item) =>
        definite(model, item, name === 'NOT' ? !wanted : wanted),
      );
      return [
        name === 'OR' && branches.length === 0
          ? matchNone(model)
          : nestableOr(model, name, branches),
      ];
    }
    const field = model.field(name);
    if (field?.kind === 'relation') return [{ [name]: throughRelation(field, value, wanted) }];
    return field?.nullable ? onNullable(field, value, wanted) : [{ [name]: value }];
  });
  return conditions.length === 1 ? conditions[0]! : narrow(undefined, ...conditions);
}

function nestableOr(model: Model, operator: string, branches: PlainObject[]): PlainObject {
  return operator === 'OR' ? nestable(model, { OR: branches }) : { [operator]: branches };
}

function throughRelation({ target, list }: Relation, filter: unknown, wanted: boolean): unknown {
  if (!isPlainObject(filter)) return filter;
  const entries = Object.entries(filter);
  const hasOperators = entries.every(([name]) =>
    list ? LIST_OPERATORS.has(name) : name === 'is' || name === 'isNot',
  );
  if (!hasOperators) return { is: definite(target, filter, wanted) };
  // A list relation is a subquery, which is never NULL. In `every`, SQL lets a NULL pass.
  const inner = (name: string): boolean => (list ? name !== 'every' : wanted === (name === 'is'));
  return Object.fromEntries(
    entries.map(([name, value]) => [
      name,
      isPlainObject(value) ? definite(target, value, inner(name)) : value,
    ]),
  );
}

function onNullable({ name, type }: Column, filter: unknown, wanted: boolean): PlainObject[] {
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
