// Single rows by their keys, in batches.
import type { Column, Key, Model } from '../../../schema/src/model.js';
import type { Read } from '../backend/backend.js';
import { findByKeys } from '../backend/reading.js';
import { narrow, splitUnique } from '../query/filter.js';
import { flags, stringify } from '../query/keys.js';
import { masksAmong } from '../query/masks.js';
import { conceal, type Row } from '../query/row.js';
import { omitOthers } from '../query/selection.js';
import { batched } from '../request/batch.js';
import { permittedQuery } from './authorize.js';
import type { Call } from './call.js';
import { restrictColumns } from './policies/restrict.js';
import { Rules } from './policies/rules.js';

/** The row that has these values of a unique key. To guards, it is findOne. */
export async function lookUp(call: Call, model: Model, key: Key, values: Row): Promise<Row | null> {
  await call.authorizer.action(model, 'findOne');
  return loadByKey(call, model, key, values, []);
}

/** The same row, with those of these columns that it came without. */
export async function withColumns(
  call: Call,
  model: Model,
  row: Row,
  columns: Column[],
): Promise<Row> {
  const stored = await readAgain(call, model, row, columns);
  if (!stored) return row;
  const whole = copyOf(row);
  for (const { name } of columns) if (row[name] === undefined) conceal(whole, name, stored[name]);
  return whole;
}

function copyOf(row: Row, replaced: PropertyDescriptorMap = {}): Row {
  const properties = { ...Object.getOwnPropertyDescriptors(row), ...replaced };
  return Object.create(Object.getPrototypeOf(row) as object | null, properties) as Row;
}

/** A row that came from anywhere, with these of its fields as the caller may see them. */
export async function withPermittedValues(
  call: Call,
  model: Model,
  row: Row,
  columns: Column[],
): Promise<Row> {
  if (columns.length === 0) return row;
  const values = await Promise.all(
    columns.map((column) => permittedValue(call, model, row, column)),
  );
  const shown = columns.map(({ name }, index): [string, PropertyDescriptor] => [
    name,
    { value: values[index], enumerable: true, configurable: true, writable: true },
  ]);
  return copyOf(row, Object.fromEntries(shown));
}

async function permittedValue(
  call: Call,
  model: Model,
  row: Row,
  column: Column,
): Promise<unknown> {
  const { name, derived } = column;
  const rules = await Rules.load(call, [[model, 'read']]);
  if (!rules.mask(model, column) && row[name] !== undefined) return row[name];
  const stored = (await readAgain(call, model, row, [column]))?.[name] ?? null;
  return derived || stored === null ? stored : row[name];
}

async function readAgain(
  call: Call,
  model: Model,
  row: Row,
  columns: Column[],
): Promise<Row | null> {
  const key = model.keys.find((item) => item.columns.every(({ name }) => row[name] != null));
  return key ? loadByKey(call, model, key, row, columns) : null;
}

function loadByKey(
  call: Call,
  model: Model,
  key: Key,
  values: Row,
  wanted: Column[],
): Promise<Row | null> {
  const { caller, backend } = call;
  const needed = new Set([...wanted, ...key.columns]);
  const omit = { ...(wanted.length > 0 && omitOthers(model, needed)), ...flags(wanted, false) };
  const question = `key ${model.name}.${key.name} ${wanted.map(({ name }) => name).join()}`;
  return batched(caller, backend.client, question, values, async (keys) => {
    const { where } = await permittedQuery(call, model, {});
    const selection = await restrictColumns(call, { model, omit, relations: [] });
    const masks = masksAmong(selection.masks, key.columns);
    return findByKeys(
      backend,
      selection,
      key.columns,
      keys,
      masks.length > 0 ? narrow(where, ...masks) : where,
    );
  });
}

/**
 * Look-ups of one caller that run together become one statement, as Prisma would make them.
 * Nothing, for a read of another kind.
 */
export function gatheredLookUp(
  { caller, backend }: Call,
  read: Read,
): Promise<Row | null> | undefined {
  const { model, operation, args, lookahead, isAlone } = read;
  const selection = lookahead?.selection ?? { model, relations: [] };
  if (
    operation !== 'findOne' ||
    isAlone ||
    selection.relations.length > 0 ||
    !backend.compiles(model)
  )
    return undefined;
  const { key, values, rest } = splitUnique(model, args.where!);
  const question = `one ${model.name}.${key.name} ${stringify([rest, selection.omit, selection.masks && [...selection.masks]])}`;
  const alone = (row: Row): Promise<Row | null> =>
    backend.read({
      ...read,
      args: { where: { ...args.where, ...(key.columns.length > 1 ? { [key.name]: row } : row) } },
    }) as Promise<Row | null>;
  return batched(caller, backend.client, question, values, async (keys) => {
    if (keys.length === 1) return [await alone(keys[0]!)];
    // One key that the database refuses must not fail the others.
    return findByKeys(backend, selection, key.columns, keys, rest).catch(() =>
      Promise.all(keys.map((row) => alone(row).catch((error: unknown) => error as Error))),
    );
  });
}
