import type { Column, Model } from '../../../schema/src/model.js';
import { narrow, type Filter } from '../query/filter.js';
import { distinctKeys, flags, groupByKey, keyOf, matchKeys } from '../query/keys.js';
import type { Omissions, Row } from '../query/row.js';
import type { Reader } from './backend.js';
import { inChunks } from './chunks.js';

/** For each of these values of a unique key, its row, if that matches the filter. */
export async function findByKeys(
  reader: Reader,
  model: Model,
  columns: Column[],
  keys: Row[],
  where: Filter | undefined,
  omit?: Omissions,
): Promise<(Row | undefined)[]> {
  const rows = await inChunks(model, distinctKeys(keys, columns), columns, { where }, (chunk) =>
    reader.findMany(
      model,
      { where: narrow(where, matchKeys(chunk, columns, columns)) },
      { ...omit, ...flags(columns, false) },
    ),
  );
  const found = groupByKey(rows, columns);
  return keys.map((key) => found.get(keyOf(key, columns))?.[0]);
}
