// A connection's page. Prisma cannot compare enums, and cuts times to the millisecond, so for
// those the database is first asked how it sorts them.
import type { Column, Model } from '../../../../schema/src/model.js';
import { narrow, type Filter } from '../../query/filter.js';
import { keyOf, parentColumns, type KeyValue } from '../../query/keys.js';
import { StoredTime, termsOf, type Bound, type Term } from '../../query/keyset.js';
import type { ReadQuery } from '../../query/read-query.js';
import type { Omissions, Row } from '../../query/row.js';
import { omitOthers } from '../../query/selection.js';
import { delegateOf, type Client } from '../client.js';
import { findRows } from './keys-read.js';
import { beyondFilter, equalTo, onTerm, type EnumOrders } from './keyset-filter.js';
import { MAX_SCANNED, scanTooLong } from './scan.js';

/** The columns of a row itself that its position is made of, or found through. */
export function positionColumns(model: Model, { keyset, orderBy = [] }: ReadQuery): Column[] {
  if (!keyset) return [];
  return termsOf(model, orderBy).flatMap(({ path: [first], column }) =>
    first ? parentColumns(first) : column,
  );
}

export async function findByKeyset(
  client: Client,
  model: Model,
  query: ReadQuery,
  omit: Omissions | undefined,
): Promise<Row[]> {
  const { where, orderBy, take = 1 } = query;
  const [after, before] = await edgesOf(client, model, query);
  const [near, far] = take < 0 ? [before, after] : [after, before];
  const page = {
    where: narrow(where, ...[after, before].flatMap((edge) => (edge ? [edge.filter] : []))),
    orderBy,
    take,
    ...(near?.outside.size && { skip: near.outside.size }),
  } as ReadQuery;
  const rows = await findRows(client, model, page, omit, [
    ...model.cursorKey,
    ...positionColumns(model, query),
  ]);
  return far?.outside.size
    ? rows.filter((row) => !far.outside.has(keyOf(row, model.cursorKey)))
    : rows;
}

/** A bound as a filter, and the rows that this lets through though they are outside the bound. */
interface Edge {
  filter: Filter;
  outside: Set<KeyValue>;
}

export async function edgesOf(
  client: Client,
  model: Model,
  query: ReadQuery,
): Promise<(Edge | undefined)[]> {
  const { after, before } = query.keyset!;
  return [
    after && (await edgeOf(client, model, query, after, true)),
    before && (await edgeOf(client, model, query, before, false)),
  ];
}

async function edgeOf(
  client: Client,
  model: Model,
  { where, orderBy = [] }: ReadQuery,
  { position, inclusive = false }: Bound,
  forwards: boolean,
): Promise<Edge> {
  const terms = termsOf(model, orderBy);
  const values = position.map((value) => (value instanceof StoredTime ? value.date : value));
  const orders = await enumOrders(client, model, terms, values);

  for (const [index, term] of terms.entries()) {
    if (!term.column.isPrecise || values[index] === null) continue;
    const start = values[index] as Date;
    const end = new Date(start.getTime() + 1);
    const tied = (range: Filter): Filter =>
      narrow(
        where,
        ...terms.slice(0, index).map((item, at) => equalTo(item, values[at])),
        onTerm(term, range),
      );
    if (
      (await delegateOf(client, model).count({ where: tied({ gt: start, lt: end }), take: 1 })) ===
      0
    )
      continue;

    // Some times lie within that millisecond. The filter takes it whole, and the cursor's row is found in it.
    const { cursorKey } = model;
    const few = omitOthers(model, new Set(cursorKey));
    const ties = await findRows(
      client,
      model,
      { where: tied({ gte: start, lt: end }), orderBy, take: MAX_SCANNED + 1 },
      few,
      cursorKey,
    );
    if (ties.length > MAX_SCANNED) throw scanTooLong(model, 'This cursor');
    const own = Object.fromEntries(
      terms.flatMap(({ path, column }, at) => (path.length > 0 ? [] : [[column.name, values[at]]])),
    );
    const keys = (forwards ? ties : ties.toReversed()).map((row) => keyOf(row, cursorKey));
    const passed = keys.lastIndexOf(keyOf(own, cursorKey)) + (inclusive ? 0 : 1);
    const upwards = term.ascending === forwards;
    const edge = [...values.slice(0, index), upwards ? start : end];
    return {
      filter: beyondFilter(model, terms.slice(0, index + 1), edge, {
        forwards,
        inclusive: upwards,
        orders,
      }),
      outside: new Set(keys.slice(0, Math.max(0, passed))),
    };
  }
  return {
    filter: beyondFilter(model, terms, values, { forwards, inclusive, orders }),
    outside: new Set(),
  };
}

/** A native enum sorts as the database has it, which `ALTER TYPE ... ADD VALUE` sets apart from the schema. */
async function enumOrders(
  client: Client,
  model: Model,
  terms: Term[],
  values: unknown[],
): Promise<EnumOrders> {
  const orders = new Map<Column, string[]>();
  if (['sqlite', 'mongodb'].includes(model.schema.provider)) return orders;
  for (const [index, { path, column }] of terms.entries()) {
    const value = values[index] as string | null;
    if (column.type !== 'Enum' || value === null) continue;
    const { name, values: declared = [] } = column;
    const groups = await delegateOf(client, path.at(-1)?.target ?? model).groupBy({
      by: [name],
      orderBy: { [name]: 'asc' },
    });
    const order = groups.flatMap((group) => (group[name] ?? []) as string[]);
    // With no row left that has the value, the schema's order stands in.
    if (!order.includes(value)) {
      const next = order.findIndex((other) => declared.indexOf(other) > declared.indexOf(value));
      order.splice(next < 0 ? order.length : next, 0, value);
    }
    orders.set(column, order);
  }
  return orders;
}
