import type { Resource } from '../description/description.js';
import { operationOf, type Subject } from './api.js';
import { DataProviderError } from './errors.js';
import { translateFilter } from './filters.js';
import { idBatches, whereIds } from './ids.js';
import type { ListRequest } from './list-methods.js';
import { lookUp } from './look-up.js';
import type { Identifier, Page, Params, Row, Values } from './methods.js';
import { searchingRelations, type Matching } from './search.js';
import { Selection } from './selection.js';
import { translateSort } from './sort.js';

interface ListQuery extends Matching {
  orderBy?: Values[];
  isDeleted?: boolean;
}

interface Answer {
  rows: Values[];
  total?: number | { _count: { _all: number } };
}

const ONLY_DELETED = 'deleted: only';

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
  params: ListRequest,
  reference?: Values,
): Promise<Page<Row>> {
  const { api, resource } = subject;
  const { pagination, sort, meta, signal } = params;
  const selection = new Selection(subject, 'many', meta);
  const orderBy = sort?.field
    ? translateSort(api, resource, sort.field, sort.order === 'DESC' ? 'desc' : 'asc')
    : undefined;
  const { page = 1, perPage = Infinity } = pagination ?? {};
  const skip = page > 1 ? (page - 1) * perPage : 0;
  return reading(subject, params, reference, async (filtered) => {
    const query = { ...filtered, orderBy };
    const isCounted = meta?.total !== false && countField(resource, query) !== undefined;
    // With no count, one row more shows whether there is another page.
    const wanted = isCounted ? perPage : perPage + 1;
    const answer = await readRange(subject, selection, query, skip, wanted, isCounted, signal);
    const { rows } = answer;
    const data = await selection.records(rows.slice(0, perPage), skip, signal);
    return isCounted
      ? { data, total: totalIn(answer) }
      : { data, pageInfo: { hasNextPage: rows.length > perPage, hasPreviousPage: page > 1 } };
  });
}

export function count(subject: Subject, params: ListRequest): Promise<number | undefined> {
  const { api, resource } = subject;
  return reading(subject, params, undefined, async (query) => {
    const field = countField(resource, query);
    if (!field) return undefined;
    const { where, search } = query;
    const declared = `$where: ${resource.inputs.where}${search ? ', $search: String' : ''}`;
    const text = `query (${declared}) { total: ${field} }`;
    return totalIn(await api.send<Answer>(text, { where, search }, params.signal));
  });
}

/** Runs a read of the rows that a list's filter and `meta` ask for. */
function reading<Result>(
  subject: Subject,
  { filter, meta }: ListRequest,
  reference: Values | undefined,
  read: (query: ListQuery) => Promise<Result>,
): Promise<Result> {
  const matching = translateFilter(subject, subject.view.filter, reference, filter);
  const run = (given: Matching): Promise<Result> => read({ ...given, isDeleted: meta?.deleted });
  return meta?.searchRelations ? searchingRelations(subject, matching, run) : run(matching);
}

function countField(
  { operations }: Resource,
  { search, isDeleted }: ListQuery,
): string | undefined {
  const { count, aggregate } = operations;
  const more = (search ? ', search: $search' : '') + (isDeleted ? `, ${ONLY_DELETED}` : '');
  if (count) return `${count}(where: $where${more})`;
  return aggregate && !more ? `${aggregate}(where: $where) { _count { _all } }` : undefined;
}

function totalIn({ total }: Answer): number | undefined {
  return typeof total === 'object' ? total._count._all : total;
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
  const { isDeleted, ...variables } = query;
  const types = {
    where: resource.inputs.where,
    take: 'Int',
    skip: 'Int',
    ...(query.orderBy?.length && { orderBy: `[${resource.inputs.orderBy}!]` }),
    ...(query.search && { search: 'String' }),
  };
  const declared = Object.entries(types).map(([name, type]) => `$${name}: ${type}`);
  const passed = Object.keys(types).map((name) => `${name}: $${name}`);
  if (isDeleted) passed.push(ONLY_DELETED);
  const list = `rows: ${operationOf(resource, 'findMany')}(${passed.join(', ')})`;

  const result: Answer = { rows: [] };
  let size = wanted;
  for (;;) {
    const count = wantsTotal && result.rows.length === 0 && countField(resource, query);
    const take = (): number => Math.min(size, api.maxTake, wanted - result.rows.length);
    const make = (): [string, Values] => [
      `query (${declared.join(', ')}) { ${list} ${selection.text} ${count ? `total: ${count}` : ''} }${selection.definitions}`,
      { ...variables, take: take(), skip: skip + result.rows.length },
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
