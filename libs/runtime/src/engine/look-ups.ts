// Single rows by their keys, in batches.
import type { Column, Key, Model } from '../../../schema/src/model.js';
import { findByKeys } from '../backend/find-by-keys.js';
import { flags } from '../query/keys.js';
import { conceal, type Row } from '../query/row.js';
import { batched } from '../request/batch.js';
import { permittedQuery } from './authorize.js';
import type { Call } from './call.js';

/** The row that has these values of a unique key. To guards, it is findOne. */
export async function lookUp(call: Call, model: Model, key: Key, values: Row): Promise<Row | null> {
  await call.authorizer.action(model, 'findOne');
  return (await loadByKey(call, model, key, values, [])) ?? null;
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
): Promise<Row | undefined> {
  const { caller, backend } = call;
  const omit = flags(wanted, false);
  const question = `key ${model.name}.${key.name} ${Object.keys(omit).join()}`;
  return batched(caller, backend.client, question, values, async (keys) => {
    const { where } = await permittedQuery(call, model, {});
    return findByKeys(backend, model, key.columns, keys, where, omit);
  });
}
