import type { Model } from '../../../../schema/src/model.js';
import { isPlainObject } from '../../../../schema/src/objects.js';
import { LOGICAL_OPERATORS, MODIFIERS, type Filter } from '../filter.js';
import { badInput } from '../request-error.js';
import { isOperators } from './values.js';

/**
 * An unset variable vanishes from a filter, and what is left matches every row. This refuses a
 * parsed filter in which any branch has no condition.
 */
export function refuseEmptyBranch(model: Model, where: Filter, path: string, remedy: string): void {
  const empty = findEmptyBranch(model, where, path);
  if (empty !== undefined) {
    throw badInput(
      empty,
      `has no condition, so it would match every row. Is a variable unset? ${remedy}`,
    );
  }
}

function findEmptyBranch(model: Model, where: Filter, path: string): string | undefined {
  const conditions = Object.entries(where);
  if (conditions.length === 0) return path;
  for (const [name, value] of conditions) {
    const empty = LOGICAL_OPERATORS.has(name)
      ? inBranches(model, value as Filter[], `${path}.${name}`)
      : inField(model, name, value, path);
    if (empty !== undefined) return empty;
  }
  return undefined;
}

function inBranches(model: Model, branches: Filter[], path: string): string | undefined {
  if (branches.length === 0) return path;
  return branches
    .map((branch, index) => findEmptyBranch(model, branch, `${path}[${index}]`))
    .find(Boolean);
}

function inField(
  model: Model,
  name: string,
  filter: unknown,
  parentPath: string,
): string | undefined {
  if (!isPlainObject(filter)) return undefined;
  const field = model.field(name)!;
  const path = `${parentPath}.${field.graphqlName}`;
  const operators = Object.entries(filter).filter(([operator]) => !MODIFIERS.has(operator));
  if (operators.length === 0) return path;

  const target =
    field.kind === 'relation' ? field.target : model.schema.models.get(field.composite ?? '');
  for (const [operator, value] of operators) {
    if (!isPlainObject(value)) continue;
    if (target) {
      const empty = findEmptyBranch(target, value, `${path}.${operator}`);
      if (empty !== undefined) return empty;
    } else if (operator === 'not' && field.kind === 'column' && field.type !== 'Json') {
      if (inField(model, name, value, parentPath) !== undefined) return `${path}.not`;
    }
  }
  return undefined;
}

/** Whether Prisma's arguments leave a condition out, which their author may not have meant. */
export function hasUndefined(input: unknown): boolean {
  if (!Array.isArray(input) && !isOperators(input)) return input === undefined;
  return Object.values(input as object).some(hasUndefined);
}
