import type { Field, Key, Model } from '../../../schema/src/model.js';
import type { PlainObject } from '../../../schema/src/objects.js';
import { badInput } from '../errors/request-error.js';
import { LOGICAL_OPERATORS } from '../metadata/filters.js';
import { translateColumnFilter } from './column-filter.js';
import { each, fieldNamed, sent, type Translation } from './translation.js';
import { checkedValue, isOperators } from './values.js';

const RELATION_OPERATORS = new Set(['some', 'every', 'none', 'is', 'isNot']);

export function translateWhere(
  t: Translation,
  model: Model,
  input: unknown,
  path: string,
): PlainObject {
  const where: PlainObject = {};
  for (const [name, value] of sent(input, path))
    addCondition(t, model, where, name, value, `${path}.${name}`);
  return where;
}

/** A filter that names one row by a key, and may narrow it further. */
export function translateWhereUnique(
  t: Translation,
  model: Model,
  input: unknown,
  path: string,
): PlainObject {
  const where: PlainObject = {};
  let named = false;
  for (const [name, value] of sent(input, path)) {
    const at = `${path}.${name}`;
    const key = model.keys.find(({ graphqlName }) => graphqlName === name);
    if (key) {
      where[key.name] = keyValue(model, key, value, at);
      named = true;
    } else addCondition(t, model, where, name, value, at);
  }
  if (!named) {
    const keys = model.keys.filter(({ columns }) => !columns.some((column) => column.hidden));
    throw badInput(path, `needs one of: ${keys.map((key) => key.graphqlName).join(', ')}.`);
  }
  return where;
}

function keyValue({ schema }: Model, { columns }: Key, input: unknown, path: string): unknown {
  if (input === null) throw badInput(path, 'cannot be null, since null names no row.');
  if (columns.length === 1) return checkedValue(columns[0]!, input, path);
  const parts = new Map(sent(input, path));
  return Object.fromEntries(
    columns.map((column) => {
      const name = schema.compat ? column.name : column.graphqlName;
      return [column.name, checkedValue(column, parts.get(name), `${path}.${name}`)];
    }),
  );
}

function addCondition(
  t: Translation,
  model: Model,
  where: PlainObject,
  name: string,
  value: unknown,
  path: string,
): void {
  if (LOGICAL_OPERATORS.has(name)) {
    where[name] = each(value, path, (item, at) => translateWhere(t, model, item, at));
    return;
  }
  const field = fieldNamed(model, name, path);
  if (field.kind === 'relation') {
    t.relations.add(field);
    where[field.name] = nestedFilter(t, field, field.target, value, path);
  } else if (field.composite) {
    where[field.name] = nestedFilter(t, field, model.schema.model(field.composite), value, path);
  } else {
    where[field.name] = translateColumnFilter(model, field, value, path);
  }
}

/** Always gives operators, so that later steps meet one form. */
function nestedFilter(
  t: Translation,
  field: Field,
  target: Model,
  input: unknown,
  path: string,
): PlainObject {
  const operators = input === null && field.nullable ? [['is', null] as const] : sent(input, path);
  const isFlag = (name: string): boolean =>
    field.kind === 'column' && (name === 'isSet' || name === 'isEmpty');
  if (!operators.every(([name]) => RELATION_OPERATORS.has(name) || isFlag(name))) {
    return { is: translateWhere(t, target, input, path) };
  }
  const filter: PlainObject = {};
  for (const [name, value] of operators) {
    const bare = (value === null && field.nullable) || (isFlag(name) && !isOperators(value));
    filter[name] = bare ? value : translateWhere(t, target, value, `${path}.${name}`);
  }
  return filter;
}
