// Single rows by their keys, in batches.
import type { Column, Key, Model } from '../../../schema/src/model.js';
import type { Read } from '../backend/backend.js';
import { findByKeys } from '../backend/reading.js';
import { splitUnique } from '../query/filter.js';
import { flags, stringify } from '../query/keys.js';
import { conceal, type Row } from '../query/row.js';
import { batched } from '../request/batch.js';
import { permittedQuery } from './authorize.js';
import type { Call } from './call.js';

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
  const key = model.keys.find((item) => item.columns.every(({ name }) => row[name] != null));
  const stored = key && (await loadByKey(call, model, key, row, columns));
  if (!stored) return row;
  const whole = Object.create(
    Object.getPrototypeOf(row) as object | null,
    Object.getOwnPropertyDescriptors(row),
  ) as Row;
  for (const { name } of columns) if (row[name] === undefined) conceal(whole, name, stored[name]);
  return whole;
}

function loadByKey(
  call: Call,
  model: Model,
  key: Key,
  values: Row,
  wanted: Column[],
): Promise<Row | null> {
  const { caller, backend } = call;
  const omit = flags(wanted, false);
  const question = `key ${model.name}.${key.name} ${Object.keys(omit).join()}`;
  return batched(caller, backend.client, question, values, async (keys) => {
    const { where } = await permittedQuery(call, model, {});
    return findByKeys(backend, { model, omit, relations: [] }, key.columns, keys, where);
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
  const question = `one ${model.name}.${key.name} ${stringify([rest, selection.omit])}`;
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
