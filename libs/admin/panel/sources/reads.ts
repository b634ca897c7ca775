import { isPlainObject, toArray } from '../../../schema/src/objects.js';
import { DataProviderError } from '../../src/data-provider/errors.js';
import { translateFilter } from '../../src/data-provider/filters.js';
import type { ListParams, Page, Row, Values } from '../../src/data-provider/methods.js';
import type { Argument } from '../../src/sources/binding.js';
import { merged, valueAt, withValue } from '../../src/sources/paths.js';
import { t } from '../i18n/translate.js';
import { withArgument, type BoundField, type BoundResource } from './bound-resource.js';
import {
  asArgument,
  compare,
  conditionsIn,
  isFound,
  matches,
  unsupported,
  withWholeDays,
  type Condition,
} from './conditions.js';
import { readRange, type Batch, type Found, type Range } from './paging.js';

/** How far the browser looks for what a service with pages cannot find by itself. */
export const SCAN: Range = { skip: 0, take: 1000 };
const ALL: Range = { skip: 0, take: Infinity };

export async function getList(
  bound: BoundResource,
  params: ListParams,
  reference?: Values,
): Promise<Page<Row>> {
  const { pagination, sort, filter, meta, signal } = params;
  const { paging, search: searchPath } = bound.binding.list;
  // A picker searches whatever it picks from.
  const resource = { ...bound.resource, searchable: true };
  const { where, search } = translateFilter({ ...bound.subject, resource }, reference, filter);
  const conditions = conditionsIn(bound, where);
  const sorted =
    sort?.field === 'id' ? bound.key : bound.fields.find(({ source }) => source === sort?.field);
  const { page = 1, perPage = Infinity } = pagination ?? {};
  const range = { skip: page > 1 ? (page - 1) * perPage : 0, take: perPage };

  const filters = (paging ? withWholeDays(conditions) : conditions).flatMap((condition) => {
    const found = asArgument(condition);
    if (!found && paging) throw unsupported(condition.on.field.label);
    return found ? [found] : [];
  });
  let args = argumentsOf(filters, paging && conditions);
  if (search && searchPath) args = withValue(args, searchPath, search);
  const used = [
    ...filters.map(([, { path }]) => path),
    ...(search && searchPath ? [searchPath] : []),
  ];
  const ordered = merged(args, (sort && sorted?.sort?.[sort.order]) ?? {});
  const words = searchPath ? undefined : search;

  if (paging && !words) {
    const fields = bound.wanted(meta);
    const counted = count(bound, args, used, signal);
    const { rows, total, hasMore } = await readRows(bound, ordered, fields, range, signal, counted);
    const data = rows.map((raw, index) => bound.record(raw, fields, range.skip + index));
    return total === undefined
      ? { data, pageInfo: { hasNextPage: hasMore, hasPreviousPage: page > 1 } }
      : { data, total };
  }

  const tested = [...conditions.map(({ on }) => on), ...(sorted ? [sorted] : [])];
  const fields = [...new Set([...bound.wanted(meta), ...tested, ...(words ? bound.wanted() : [])])];
  const { rows } = await readRows(bound, ordered, fields, SCAN, signal);
  const records = rows
    .map((raw, index) => bound.record(raw, fields, index))
    .filter(
      (row) =>
        (paging ?? conditions.every((one) => matches(row, one))) &&
        (!words || isFound(row, fields, words)),
    );
  const sign = sort?.order === 'DESC' ? -1 : 1;
  if (sorted && !paging)
    records.sort((a, b) => sign * compare(sorted, a[sorted.source], b[sorted.source]));
  return { data: records.slice(range.skip, range.skip + range.take), total: records.length };
}

/** `strict` has the conditions where nothing else will test them, so that none may write over another. */
function argumentsOf(filters: [Values, Argument][], strict: Condition[] | undefined): Values {
  const paths = filters.map(([, { path }]) => path.join('.'));
  const twice = paths.findIndex((path, index) => paths.indexOf(path) < index);
  if (strict && twice >= 0) throw unsupported(strict[twice]!.on.field.label);
  return filters.reduce((all, [args]) => merged(all, args), {});
}

/** As the service gives them. Without pages that is all of them, whatever the range. */
export async function readRows(
  bound: BoundResource,
  args: Values,
  fields: BoundField[],
  range = ALL,
  signal?: AbortSignal,
  counted?: Promise<number | undefined>,
): Promise<Found> {
  const { list } = bound.binding;
  const read = async (more: Values): Promise<Batch> => {
    const { result, total } = await bound.send(
      list,
      merged(merged(list.preset, args), more),
      fields,
      signal,
    );
    const rows = valueAt(result, list.record!) ?? [];
    if (
      !Array.isArray(rows) ||
      (list.record!.length > 0 && result != null && !isPlainObject(result))
    )
      throw new DataProviderError(t('The service did not answer with a list.'), 502);
    return {
      rows: rows.filter((row) => row != null),
      total: numberIn(list.total && valueAt(result, list.total)) ?? total,
      nextCursor: list.nextCursor && valueAt(result, list.nextCursor),
    };
  };
  if (list.paging)
    return readRange(list.paging, { read, counted, idOf: (row) => bound.idOf(row) }, range);

  const { each } = list;
  const parts =
    each && valueAt(args, each.argument.path) === undefined
      ? each.values.map((value) => withArgument({}, each.argument, value))
      : [{}];
  const rows = (await Promise.all(parts.map(read))).flatMap((batch) => batch.rows);
  const distinct = new Map(rows.map((row, index) => [bound.idOf(row) ?? `#${index}`, row]));
  return { rows: [...distinct.values()], hasMore: false };
}

function numberIn(value: unknown): number | undefined {
  return /^\d+$/.test(toArray(value).join()) ? Number(value) : undefined;
}

/** A list does without its total where the count lacks one of its filters, or fails. */
async function count(
  bound: BoundResource,
  args: Values,
  used: string[][],
  signal?: AbortSignal,
): Promise<number | undefined> {
  const call = bound.binding.count;
  if (!call || !used.every((path) => call.accepts.includes(path.join('.')))) return undefined;
  const outcome = await bound
    .send(call, merged(call.preset, args), [], signal)
    .catch(() => undefined);
  return numberIn(valueAt(outcome?.result, call.total!));
}
