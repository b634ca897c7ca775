import type { Column, Model } from '../../../schema/src/model.js';
import type { PlainObject } from '../../../schema/src/objects.js';
import { badInput } from '../errors/request-error.js';
import { AGGREGATE_OPERATORS } from './column-filter.js';
import { each, fieldNamed, sent, type Translation } from './translation.js';

export function translateOrderBy(
  t: Translation,
  model: Model,
  input: unknown,
  path: string,
): PlainObject[] {
  return each(input, path, (item, at) => translateItem(t, model, item, at) ?? []).flat();
}

/** An item with no field, as an unset variable leaves, orders by nothing. */
function translateItem(
  t: Translation,
  model: Model,
  input: unknown,
  path: string,
): PlainObject | undefined {
  const given = sent(input, path).filter(([, value]) => value !== null);
  const nulls = given.find(([name]) => name === '_nulls')?.[1];
  const fields = given.filter(([name]) => name !== '_nulls');
  if (fields.length > 1) {
    throw badInput(
      path,
      `has ${fields.map(([name]) => name).join(' and ')}, but GraphQL does not keep the order of an ` +
        'object. Give each its own item: [{ a: asc }, { b: desc }].',
    );
  }
  if (!fields[0]) return undefined;

  const [name, value] = fields[0];
  const at = `${path}.${name}`;
  const field = AGGREGATE_OPERATORS.has(name) ? undefined : fieldNamed(model, name, at);
  if (field?.kind === 'column') return { [field.name]: direction(field, value, nulls) };
  if (nulls !== undefined)
    throw badInput(`${path}._nulls`, 'must stand beside the column that it is for.');

  if (field) t.relations.add(field);
  const inner = field?.list
    ? countOrder(value, at)
    : translateItem(t, field?.target ?? model, value, at);
  return inner && { [field?.name ?? name]: inner };
}

function direction(column: Column, value: unknown, nulls: unknown): unknown {
  const order = typeof value === 'object' ? (value as PlainObject) : { sort: value, nulls };
  return column.nullable && order.nulls ? { sort: order.sort, nulls: order.nulls } : order.sort;
}

function countOrder(input: unknown, path: string): PlainObject | undefined {
  const count = new Map(sent(input, path)).get('_count');
  return count ? { _count: count } : undefined;
}

/** Ends an ordering with columns that tell all rows apart, so that pages never overlap. */
export function breakTies(orderBy: PlainObject[], columns: Column[]): PlainObject[] {
  const missing = columns.filter(({ name }) => !orderBy.some((item) => Object.hasOwn(item, name)));
  return [...orderBy, ...missing.map(({ name }) => ({ [name]: 'asc' }))];
}

export function tieBreakers(model: Model): Column[] {
  if (model.identity.length > 0) return model.identity;
  // A view with no key: rows that are equal in all of these can hardly be told apart anyway.
  return model.columns.filter(({ type, list, hidden }) => type !== 'Json' && !list && !hidden);
}
