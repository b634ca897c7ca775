import type { Column, Model } from '../../../../schema/src/model.js';
import type { PlainObject } from '../../../../schema/src/objects.js';
import { AGGREGATE_OPERATORS } from '../filter.js';
import type { Ordering, OrderItem } from '../ordering.js';
import { badInput } from '../request-error.js';
import { each, fieldNamed, sent, type Spelling } from './spelling.js';

export function parseOrderBy(
  spelling: Spelling,
  model: Model,
  input: unknown,
  path: string,
): Ordering {
  return each(input, path, (item, at) => parseItem(spelling, model, item, at) ?? []).flat();
}

/** An item with no field, as an unset variable leaves, orders by nothing. */
function parseItem(
  spelling: Spelling,
  model: Model,
  input: unknown,
  path: string,
): OrderItem | undefined {
  const given = sent(input, path).filter(([, value]) => value !== null);
  const nulls = given.find(([name]) => name === '_nulls')?.[1];
  const fields = given.filter(([name]) => name !== '_nulls');
  if (fields.length > 1) {
    throw badInput(
      path,
      `has ${fields.map(([name]) => name).join(' and ')}, but ${spelling.names === 'api' ? 'GraphQL' : 'Prisma'} does not keep the order of an ` +
        'object. Give each its own item: [{ a: asc }, { b: desc }].',
    );
  }
  if (!fields[0]) return undefined;

  const [name, value] = fields[0];
  const at = `${path}.${name}`;
  if (name === '_relevance' && spelling.names === 'prisma') return { _relevance: value };
  const field = AGGREGATE_OPERATORS.has(name) ? undefined : fieldNamed(spelling, model, name, at);
  if (field?.kind === 'column') return { [field.name]: direction(field, value, nulls, at) };
  if (nulls !== undefined)
    throw badInput(`${path}._nulls`, 'must stand beside the column that it is for.');

  const inner = field?.list
    ? countOrder(value, at)
    : parseItem(spelling, field?.target ?? model, value, at);
  return inner && { [field?.name ?? name]: inner };
}

function direction(column: Column, value: unknown, nulls: unknown, path: string): unknown {
  const order = typeof value === 'object' ? (value as PlainObject) : { sort: value, nulls };
  if (order.sort !== 'asc' && order.sort !== 'desc') throw badInput(path, 'must be asc or desc.');
  if (order.nulls && order.nulls !== 'first' && order.nulls !== 'last')
    throw badInput(`${path}.nulls`, 'must be first or last.');
  return column.nullable && order.nulls ? { sort: order.sort, nulls: order.nulls } : order.sort;
}

function countOrder(input: unknown, path: string): OrderItem | undefined {
  const count = new Map(sent(input, path)).get('_count');
  return count ? { _count: count } : undefined;
}
