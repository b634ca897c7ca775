import type { Column, Field, Key, Model } from '../../../../schema/src/model.js';
import { isPlainObject, type PlainObject } from '../../../../schema/src/objects.js';
import { CustomCondition } from '../custom-condition.js';
import { LOGICAL_OPERATORS, matchNone, narrow, type Filter } from '../filter.js';
import { badInput } from '../request-error.js';
import { parseColumnFilter } from './column-filter.js';
import { each, fieldNamed, nameOf, sent, type Spelling } from './spelling.js';
import { checkedValue, isOperators } from './values.js';

const RELATION_OPERATORS = new Set(['some', 'every', 'none', 'is', 'isNot']);

/** `none` gives a condition that nothing meets, of the kind that may stand in this filter. */
export function parseWhere(
  spelling: Spelling,
  model: Model,
  input: unknown,
  path: string,
  none = matchNone,
): Filter {
  const where: PlainObject = {};
  for (const [name, value] of sent(input, path))
    addCondition(spelling, model, where, name, value, `${path}.${name}`, none);
  return where;
}

/** A filter that names one row by a key, and may narrow it further. */
export function parseWhereUnique(
  spelling: Spelling,
  model: Model,
  input: unknown,
  path: string,
): Filter {
  const where: PlainObject = {};
  let named = false;
  for (const [name, value] of sent(input, path)) {
    const at = `${path}.${name}`;
    const key = model.keys.find((item) => nameOf(spelling, item) === name);
    if (key) {
      where[key.name] = keyValue(spelling, model, key, value, at);
      named = true;
    } else addCondition(spelling, model, where, name, value, at);
  }
  if (!named) {
    const keys = model.keys.filter(({ columns }) => !columns.some((column) => column.hidden));
    throw badInput(path, `needs one of: ${keys.map((key) => nameOf(spelling, key)).join(', ')}.`);
  }
  return where;
}

function keyValue(
  spelling: Spelling,
  { schema }: Model,
  { columns }: Key,
  input: unknown,
  path: string,
): unknown {
  const value = (column: Column, given: unknown, at: string): unknown => {
    // Either would turn the key into a filter, which may match any row.
    if (given === undefined || (column.type !== 'Json' && isOperators(given)))
      throw badInput(at, 'must be a value, since it is part of a unique key.');
    return checkedValue(spelling, column, given, at);
  };
  if (input === null) throw badInput(path, 'cannot be null, since null names no row.');
  if (columns.length === 1) return value(columns[0]!, input, path);
  const parts = new Map(sent(input, path));
  return Object.fromEntries(
    columns.map((column) => {
      const name = schema.compat ? column.name : nameOf(spelling, column);
      return [column.name, value(column, parts.get(name), `${path}.${name}`)];
    }),
  );
}

function addCondition(
  spelling: Spelling,
  model: Model,
  where: PlainObject,
  name: string,
  value: unknown,
  path: string,
  none = matchNone,
): void {
  if (LOGICAL_OPERATORS.has(name)) {
    where[name] = each(value, path, (item, at) => {
      const branch = parseWhere(spelling, model, item, at, none);
      // Prisma would drop it. It stays beside the condition, for a bulk write to refuse.
      const hasEmptyOr = (branch.OR as Filter[] | undefined)?.length === 0;
      return hasEmptyOr ? narrow(branch, none(model)) : branch;
    });
    return;
  }
  const custom = (own: string, given: unknown): void => {
    if (none !== matchNone) throw badInput(path, 'can stand only in a where.');
    where[own] = new CustomCondition(model.name, own, given);
  };
  // toPrismaArgs has parsed it once already.
  if (value instanceof CustomCondition) return custom(name, value.value);
  if (model.filters.includes(name)) {
    if (value === null) throw badInput(path, 'cannot be null. Leave it out instead.');
    return custom(name, value);
  }
  const field = fieldNamed(spelling, model, name, path);
  if (field.kind === 'relation') {
    where[field.name] = nestedFilter(spelling, field, field.target, value, path);
  } else if (field.composite) {
    where[field.name] = nestedFilter(
      spelling,
      field,
      model.schema.model(field.composite),
      value,
      path,
    );
  } else {
    const filter = parseColumnFilter(spelling, model, field, value, path);
    const isCustom =
      isPlainObject(filter) && model.schema.operators.some((own) => Object.hasOwn(filter, own));
    if (isCustom) custom(field.name, filter);
    else where[field.name] = filter;
  }
}

/** Always gives operators, so that later steps meet one form. */
function nestedFilter(
  spelling: Spelling,
  field: Field,
  target: Model,
  input: unknown,
  path: string,
): PlainObject {
  const operators = input === null && field.nullable ? [['is', null] as const] : sent(input, path);
  const isFlag = (name: string): boolean =>
    field.kind === 'column' && (name === 'isSet' || name === 'isEmpty');
  if (!operators.every(([name]) => RELATION_OPERATORS.has(name) || isFlag(name))) {
    return { is: parseWhere(spelling, target, input, path) };
  }
  const filter: PlainObject = {};
  for (const [name, value] of operators) {
    const bare = (value === null && field.nullable) || (isFlag(name) && !isOperators(value));
    filter[name] = bare ? value : parseWhere(spelling, target, value, `${path}.${name}`);
  }
  return filter;
}
