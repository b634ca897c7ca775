// Finds records by their ids, by whichever operation the service has.
import { toArray } from '../../../schema/src/objects.js';
import { DataProviderError } from '../../src/data-provider/errors.js';
import type { Identifier } from '../../src/data-provider/methods.js';
import { valueAt } from '../../src/sources/paths.js';
import { t } from '../i18n/translate.js';
import { withArgument, type BoundField, type BoundResource } from './bound-resource.js';
import { readRows } from './reads.js';

/** So many ids fit in the address of a GET. */
const BATCH = 50;
/** With no way to ask for a record, so many rows are looked through. */
const SCAN = { skip: 0, take: 10_000 };

export async function lookUp(
  bound: BoundResource,
  id: Identifier,
  fields: BoundField[],
  signal?: AbortSignal,
): Promise<unknown> {
  const { one } = bound.binding;
  if (!one) return (await lookUpInList(bound, [id], fields, signal))[0];
  const outcome = await bound
    .send(one, withArgument(one.preset, one.id!, id), fields, signal)
    .catch((error: DataProviderError) => {
      if (error.status !== 404) throw error;
    });
  const [found] = toArray(valueAt(outcome?.result, one.record!));
  if (found == null || bound.idOf(found) !== undefined) return found ?? undefined;
  throw new DataProviderError(t('The service did not answer with a record.'), 502);
}

/** Those that do not exist are left out. */
export async function lookUpMany(
  bound: BoundResource,
  ids: Identifier[],
  fields: BoundField[],
  signal?: AbortSignal,
): Promise<unknown[]> {
  const { one, list } = bound.binding;
  const isOneCall = list.ids ?? bound.key!.filters.in ?? (!list.paging && ids.length > 3);
  if (isOneCall || !one) return lookUpInList(bound, ids, fields, signal);
  const found = await Promise.all(ids.map((id) => lookUp(bound, id, fields, signal)));
  return found.filter((raw) => raw !== undefined);
}

/** The rows are matched by id here too, since a service may pass over a filter. */
async function lookUpInList(
  bound: BoundResource,
  ids: Identifier[],
  fields: BoundField[],
  signal?: AbortSignal,
): Promise<unknown[]> {
  const { filters } = bound.key!;
  const argument = bound.binding.list.ids ?? filters.in ?? filters.equals;
  const size = !argument ? ids.length : argument.list ? BATCH : 1;
  const batches = Array.from({ length: Math.ceil(ids.length / size) }, (_, index) =>
    ids.slice(index * size, (index + 1) * size),
  );
  const read = async (batch: Identifier[]): Promise<unknown[]> => {
    const args = argument ? withArgument({}, argument, argument.list ? batch : batch[0]) : {};
    // A total that is known saves the call that looks for a next page.
    const counted = argument && Promise.resolve(batch.length);
    const range = argument ? { skip: 0, take: batch.length } : SCAN;
    return (await readRows(bound, args, fields, range, signal, counted)).rows;
  };
  const rows = (await Promise.all(batches.map(read))).flat();
  const byId = new Map(rows.map((raw) => [String(bound.idOf(raw)), raw]));
  return ids.flatMap((id) => byId.get(String(id)) ?? []);
}
