import { isPlainObject } from '../../../schema/src/objects.js';
import { DataProviderError } from '../../src/data-provider/errors.js';
import type { Identifier, Meta, Row, Values } from '../../src/data-provider/methods.js';
import type { Argument, Call } from '../../src/sources/binding.js';
import { valueAt, withValue } from '../../src/sources/paths.js';
import { t } from '../i18n/translate.js';
import { withArgument, type BoundField, type BoundResource } from './bound-resource.js';
import { lookUp } from './look-up.js';
import { readRows, SCAN } from './reads.js';
import type { Outcome } from './transport.js';
import { fromService } from './values.js';

interface Write {
  data: Values;
  meta?: Meta;
}

const isSame = (a: unknown, b: unknown): boolean =>
  JSON.stringify(a ?? null) === JSON.stringify(b ?? null);

export async function create(bound: BoundResource, { data, meta }: Write): Promise<Row> {
  const call = bound.binding.create!;
  let args = call.preset;
  for (const { source, create: argument, field } of bound.fields) {
    const value =
      data[source] ?? (argument?.list && field.create === 'required' ? [] : data[source]);
    if (argument && value !== undefined && (value !== null || argument.nullable))
      args = withArgument(args, argument, value);
  }
  const fields = bound.wanted(meta);
  const { result, createdId } = await write(bound, call, args, fields);
  const raw = call.record && valueAt(result, call.record);
  if (bound.idOf(raw) !== undefined) return bound.record(raw, fields);
  if (result === null && call.signature && call.record) throw declined();

  const given =
    (call.bareId && valueAt(result, call.bareId)) ?? createdId ?? data[bound.key!.source];
  const id =
    (fromService(bound.key!.field, given) as Identifier | null) ?? (await findNew(bound, data));
  return { ...data, id };
}

/** Where a create says nothing of its record: the last row that has what was sent. */
async function findNew(bound: BoundResource, data: Values): Promise<Identifier> {
  const sent = bound.fields.filter(
    ({ source, read }) =>
      read && data[source] != null && !bound.binding.list.lacks?.includes(source),
  );
  const fields = [bound.key!, ...sent];
  const { rows } = await readRows(bound, {}, fields, SCAN);
  const found = rows
    .map((raw) => bound.record(raw, fields))
    .findLast((row) => sent.every(({ source }) => isSame(row[source], data[source])));
  if (found) return found.id;
  throw new DataProviderError(
    t('The record was created, but the service did not say what its id is.'),
    502,
  );
}

/** Sends what has changed. What else the service requires is read just before, so another user's change is kept. */
export async function update(
  bound: BoundResource,
  { id, data, previousData, meta }: Write & { id: Identifier; previousData?: Values },
): Promise<Row> {
  const call = bound.binding.update!;
  const hasChanged = ({ source, read, field }: BoundField): boolean => {
    if (!field.update || data[source] === undefined) return false;
    if (!read) return data[source] !== null && data[source] !== '';
    return !previousData || !isSame(data[source], previousData[source]);
  };
  const changed = bound.fields.filter(hasChanged);
  const known = {
    ...previousData,
    ...Object.fromEntries(changed.map(({ source }) => [source, data[source]])),
    id,
  };
  if (changed.length === 0) return known;

  const kept = bound.fields.filter((one) => one.isResent && one.read && !changed.includes(one));
  const needsCurrent = kept.length > 0 || call.replaces;
  const current = needsCurrent ? await lookUp(bound, id, [bound.key!, ...kept]) : {};
  if (current === undefined) throw bound.notFound(id);
  let args = call.preset;
  if (call.replaces) {
    const { path, without } = call.replaces;
    const whole = Object.entries(current as Values).filter(([name]) => !without.includes(name));
    args = withValue(args, path, {
      ...Object.fromEntries(whole),
      ...(valueAt(args, path) as Values),
    });
  }
  for (const { read, update: argument } of kept) {
    const value = valueAt(current, read!);
    if (value !== undefined && (value !== null || argument!.nullable))
      args = withValue(args, argument!.path, value);
  }
  for (const { source, update: argument, isResent } of changed)
    args = withChange(args, argument!, data[source], isResent);

  const fields = bound.wanted(meta);
  const { result } = await write(bound, call, withArgument(args, call.id!, id), fields);
  if (result === null && call.signature && call.record) throw bound.notFound(id);
  const raw = call.record && valueAt(result, call.record);
  const given = fields.filter(({ read }) => read && valueAt(raw, read.slice(0, 1)) !== undefined);
  return bound.idOf(raw) === undefined ? known : { ...known, ...bound.record(raw, given) };
}

/** In a whole record, a value that may not be null is cleared by leaving it out. */
function withChange(args: Values, argument: Argument, value: unknown, isWhole = false): Values {
  if (value === null && isWhole && !argument.nullable)
    return withValue(args, argument.path, undefined);
  return withArgument(args, argument, value);
}

export async function remove(bound: BoundResource, id: Identifier): Promise<void> {
  const call = bound.binding.delete!;
  const { result } = await write(bound, call, withArgument(call.preset, call.id!, id), [
    bound.key!,
  ]);
  // A null may mean that it is gone, or that the service would not delete it.
  if (result === null && (await lookUp(bound, id, [bound.key!])) !== undefined) throw declined();
}

const declined = (): Error => new DataProviderError(t('The server declined.'));

async function write(
  bound: BoundResource,
  call: Call,
  args: Values,
  fields: BoundField[],
): Promise<Outcome> {
  const outcome = await bound.send(call, args, fields).catch((error: unknown) => {
    throw placeAtFields(bound, error);
  });
  const { result } = outcome;
  const messages =
    call.complaints && isPlainObject(result) ? [valueAt(result, call.complaints)].flat() : [];
  const complaint = messages.filter((message) => typeof message === 'string').join(' ');
  if (complaint) throw new DataProviderError(complaint);
  if (call.success && valueAt(result, call.success) === false) throw declined();
  return outcome;
}

function placeAtFields({ fields }: BoundResource, error: unknown): unknown {
  if (!(error instanceof DataProviderError)) return error;
  const { validation } = error.extensions ?? {};
  const placed = (Array.isArray(validation) ? validation : []).map(
    ({ path, message }): [string, string] => {
      const at = fields.find(({ create, update }) =>
        [create, update].some((one) => one?.path.at(-1) === path),
      );
      return [at?.source ?? `root.${path}`, message];
    },
  );
  if (placed.length > 0) error.body = { errors: Object.fromEntries(placed) };
  return error;
}
