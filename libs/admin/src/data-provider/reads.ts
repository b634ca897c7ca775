import type { Resource } from '../description/description.js';
import { operationOf, type Subject } from './api.js';
import { DataProviderError } from './errors.js';
import { translateFilter } from './filters.js';
import { idBatches, whereIds } from './ids.js';
import { lookUp } from './look-up.js';
import type { Identifier, ListParams, Page, Params, Row, Values } from './methods.js';
import { Selection } from './selection.js';
import { translateSort } from './sort.js';

interface ListQuery {
  where?: Values;
  search?: string;
  orderBy?: Values[];
}

interface Answer {
  rows: Values[];
  total?: number | { _count: { _all: number } };
}

export async function getOne(
  subject: Subject,
  { id, meta, signal }: Params & { id: Identifier },
): Promise<Row> {
  const selection = new Selection(subject, 'one', meta);
  const row = await lookUp(subject, id, () => selection.text, signal, selection.definitions);
  if (!row) throw new DataProviderError(`No ${subject.resource.name} has the id ${id}.`, 404);
  return (await selection.records([row], 0, signal))[0]!;
}

/** In the order of the ids. Those that do not exist, or may not be read, are left out. */
export async function getMany(
  subject: Subject,
  { ids, meta, signal }: Params & { ids: Identifier[] },
): Promise<Row[]> {
  const selection = new Selection(subject, 'many', meta);
  const records: Row[] = [];
  for (const batch of idBatches(subject.resource, ids)) {
    const query = { where: whereIds(subject.resource, batch) };
    const { rows } = await readRange(subject, selection, query, 0, batch.length, false, signal);
    records.push(...(await selection.records(rows, 0, signal)));
  }
  const position = new Map(ids.map((id, index) => [String(id), index]));
  const placeOf = ({ id }: Row): number => position.get(String(id)) ?? ids.length;
  return records.sort((a, b) => placeOf(a) - placeOf(b));
}

/** With no pagination, it gives every record. */
export async function getList(
  subject: Subject,
  { pagination, sort, filter, meta, signal }: ListParams,
  reference?: Values,
): Promise<Page<Row>> {
  const { api, resource, view } = subject;
  const selection = new Selection(subject, 'many', meta);
  const query = {
    ...translateFilter(subject, view.filter, reference, filter),
    orderBy: sort?.field
      ? translateSort(api, resource, sort.field, sort.order === 'DESC' ? 'desc' : 'asc')
      : undefined,
  };
  const { page = 1, perPage = Infinity } = pagination ?? {};
  const skip = page > 1 ? (page - 1) * perPage : 0;
  const isCounted = countField(resource, query) !== undefined;
  // With no count, one row more shows whether there is another page.
  const wanted = isCounted ? perPage : perPage + 1;
  const { rows, total } = await readRange(subject, selection, query, skip, wanted, true, signal);
  const data = await selection.records(rows.slice(0, perPage), skip, signal);
  return isCounted
    ? { data, total: typeof total === 'object' ? total._count._all : total }
    : { data, pageInfo: { hasNextPage: rows.length > perPage, hasPreviousPage: page > 1 } };
}

function countField({ operations }: Resource, { search }: ListQuery): string | undefined {
  const { count, aggregate } = operations;
  if (count) return `${count}(where: $where${search ? ', search: $search' : ''})`;
  return aggregate && !search ? `${aggregate}(where: $where) { _count { _all } }` : undefined;
}

/** One request, or as many as the server's limits make of it. */
async function readRange(
  { api, resource }: Subject,
  selection: Selection,
  query: ListQuery,
  skip: number,
  wanted: number,
  wantsTotal: boolean,
  signal: AbortSignal | undefined,
): Promise<Answer> {
  const types = {
    where: resource.inputs.where,
    take: 'Int',
    skip: 'Int',
    ...(query.orderBy?.length && { orderBy: `[${resource.inputs.orderBy}!]` }),
    ...(query.search && { search: 'String' }),
  };
  const declared = Object.entries(types).map(([name, type]) => `$${name}: ${type}`);
  const passed = Object.keys(types).map((name) => `${name}: $${name}`);
  const list = `rows: ${operationOf(resource, 'findMany')}(${passed.join(', ')})`;

  const result: Answer = { rows: [] };
  let size = wanted;
  for (;;) {
    const count = wantsTotal && result.rows.length === 0 && countField(resource, query);
    const take = (): number => Math.min(size, api.maxTake, wanted - result.rows.length);
    const make = (): [string, Values] => [
      `query (${declared.join(', ')}) { ${list} ${selection.text} ${count ? `total: ${count}` : ''} }${selection.definitions}`,
      { ...query, take: take(), skip: skip + result.rows.length },
    ];
    try {
      const { rows, total = result.total } = await api.request<Answer>(make, signal);
      const isLast = rows.length < take();
      Object.assign(result, { rows: result.rows.concat(rows), total });
      if (isLast || result.rows.length >= wanted) return result;
    } catch (error) {
      const { cost, maximum } = (error as DataProviderError).extensions ?? {};
      if (!cost || !maximum || take() <= 1) throw error;
      size = Math.max(1, Math.min(take() - 1, Math.floor((0.9 * take() * maximum) / cost)));
    }
  }
}
