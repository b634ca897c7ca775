// How a list is paged, searched and sorted, by the common names of such arguments.
import type { ListArgument } from '../../list-argument-options.js';
import type { ResourceOptions } from '../../resource-options.js';
import type { ListCall, Paging, Path } from '../binding.js';
import { loose, membersOf, type Operation, type Shape } from '../service.js';
import { argumentOf, Arguments, Misfit, type Leaf, type Opens } from './arguments.js';
import { isNumber, nextCursorIn, placeAt, rowsIn, totalIn } from './results.js';

export interface BoundList {
  operation: Operation;
  call: ListCall;
  row: Shape;
  sort?: Leaf;
  order?: Leaf;
  /** The arguments that are left, for filters. */
  others: Leaf[];
  fixedNames: string[];
}

type Take = (role: ListArgument, test: (leaf: Leaf) => unknown) => Leaf | undefined;

const NAMES: Record<ListArgument, string> = {
  offset: 'offset skip start startindex',
  page: 'page pagenumber pageno pagenum pageindex',
  cursor: 'after cursor pagetoken nexttoken',
  limit: 'perpage pagesize limit take first size itemsperpage maxresults top',
  sort: 'sortfield sortby orderby sort ordering orderfield field',
  order: 'sortorder sortdirection orderdirection sortdir direction order',
  search: 'q search query searchterm searchtext keyword',
};
/** Services often keep quiet about their largest page. */
const DEFAULT_MAX_LIMIT = 100;

const GROUPS =
  /^(filters?|where|input|params|args|options|criteria|query|pag(e|eable|ing|ination))$/;
export const isGroupName = (name: string): boolean => GROUPS.test(loose(name));
export const isSortName = (name: string): boolean => /^(sort|order)(by|ing)?$/.test(loose(name));
const isWord = ({ type }: Leaf): boolean => type === 'String' || type === 'Enum';

/** A column's name opens on its operators. A relation's would open on another resource's columns. */
export function listOpener(row: Shape): Opens {
  const columns = membersOf(row).filter(({ members }) => !members);
  return ({ name }, within) =>
    within.every(isGroupName) &&
    (isGroupName(name) || isSortName(name) || columns.some((column) => column.name === name));
}

export function bindList(
  operation: Operation,
  resource: string,
  options: ResourceOptions,
  isSimple = false,
): BoundList {
  const { result } = operation;
  const { rows, total, nextCursor } = options.result ?? {};
  const { path: record, shape: row } = rowsIn(result, resource, rows, Boolean(options.list));
  const args = new Arguments(operation, listOpener(row), options.fixed);
  const isField = ({ name }: Leaf): boolean => membersOf(row).some((one) => one.name === name);
  const chosen = new Map(
    Object.entries(options.arguments ?? {}).map(([role, name]) => [role, args.takeNamed(name)]),
  );
  // An argument that has a field's name is a filter, as `size` is for shirts.
  const mayBeOurs = (leaf: Leaf): boolean =>
    !isField(leaf) || /^(limit|offset|page|q)$/.test(leaf.name);
  const take: Take = (role, test) =>
    chosen.get(role) ??
    args.takeFirst(NAMES[role].split(' '), (leaf) => test(leaf) && mayBeOurs(leaf));

  const next = nextCursor ? placeAt(result, nextCursor).path : nextCursorIn(result);
  const paging = pagingOf(take, options, next, isSimple);
  const sort = take(
    'sort',
    (leaf) => isWord(leaf) && (leaf.name !== 'field' || leaf.within.some(isSortName)),
  );
  const order = take('order', isWord);
  const search = take('search', ({ type, list }) => type === 'String' && !list);
  if (sort?.isNeeded) args.set(sort.path, sort.values?.[0] ?? options.id ?? 'id');
  if (order?.isNeeded) args.set(order.path, order.values?.[0] ?? 'asc');
  if (search?.isNeeded) args.set(search.path, '');
  const ids = args.takeFirst(
    ['ids'],
    ({ list, members, isNeeded }) => list && !members && !isNeeded,
  );
  const counting =
    operation.hasTotalHeader && args.takeFirst(['count'], ({ type }) => type === 'Boolean');
  if (counting) args.set(counting.path, true);
  const each = paging
    ? undefined
    : args.take((leaf) => leaf.values && isField(leaf) && (leaf.isNeeded || leaf.default != null));

  const call: ListCall = {
    ...args.call(),
    ...{ record, paging, search: search?.path, nextCursor: paging?.cursor && next },
    total: total ? placeAt(result, total).path : totalIn(result),
    ids: ids && argumentOf(ids),
    each: each && { argument: argumentOf(each), values: each.values! },
  };
  return { operation, call, row, sort, order, others: args.free, fixedNames: args.fixedNames };
}

function pagingOf(
  take: Take,
  { arguments: chosen = {}, firstPage }: ResourceOptions,
  next: Path | undefined,
  isSimple: boolean,
): Paging | undefined {
  const offset = (chosen.page ?? chosen.cursor) ? undefined : take('offset', isNumber);
  const page = (offset ?? chosen.cursor) ? undefined : take('page', isNumber);
  const cursor = (offset ?? page) ? undefined : take('cursor', (leaf) => next && isWord(leaf));
  if (cursor && !next) throw new Misfit('has a cursor, so `result.nextCursor` must name the next');
  const [start, limit] = [offset ?? page ?? cursor, take('limit', isNumber)];
  if (!start && !limit) return undefined;
  const startsAtZero = isSimple || Number(page?.default ?? page?.validate?.min ?? 1) === 0;
  return {
    ...{ offset: offset?.path, page: page?.path, cursor: cursor?.path, limit: limit?.path },
    firstPage: firstPage ?? (startsAtZero ? 0 : 1),
    maxLimit: Math.max(1, limit?.validate?.max ?? (start ? DEFAULT_MAX_LIMIT : 2 ** 31 - 1)),
  };
}
