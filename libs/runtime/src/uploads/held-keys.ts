// Which files rows hold. The database decides that, so a file is never removed on a guess.
import type { Column, Model } from '../../../schema/src/model.js';
import type { Backend } from '../backend/backend.js';
import { chunksOf, keysPerStatement } from '../backend/chunks.js';
import { findMany } from '../backend/reading.js';
import { flags, matchKeys } from '../query/keys.js';
import type { Omissions, Row } from '../query/row.js';
import { omitOthers } from '../query/selection.js';

/** Those of the keys that no upload's column has, in any row, deleted or not. */
export function unheld(backend: Backend, models: Model[], keys: string[]): Promise<string[]> {
  return backend.onCurrentData(async (current) => {
    let left = [...new Set(keys)];
    for (const model of models) {
      for (const column of model.uploads) {
        // The next new row will hold the default.
        const asked = left.filter((key) => JSON.stringify(key) !== column.defaultJson);
        const absent: string[][] = [];
        for (const some of chunksOf(asked, keysPerStatement(model, [column], {})))
          absent.push(await absentFrom(current, model, column, some));
        left = absent.flat();
      }
    }
    return left;
  });
}

async function absentFrom(
  backend: Backend,
  model: Model,
  column: Column,
  keys: string[],
): Promise<string[]> {
  const asRows = (some: string[]): Row[] => some.map((key) => ({ [column.name]: key }));
  const without = (some: string[], rows: Row[]): string[] => {
    const held = new Set(rows.map((row) => row[column.name]));
    return some.filter((key) => !held.has(key));
  };
  // Any number of rows may share one file.
  const take = keys.length + 100;
  const where = matchKeys(asRows(keys), [column], [column]);
  const rows = await findMany(backend, model, { where, take }, only(model, [column]));
  const left = without(keys, rows);
  if (left.length === 0) return left;
  if (rows.length === take)
    return left.length < keys.length ? absentFrom(backend, model, column, left) : [];
  // An extension may hide rows that are still there, as one for soft deletes does.
  return without(left, await backend.readStored(model, asRows(left), [column]));
}

/** Leaves out all but the id and these columns, whatever the client omits. */
export function only(model: Model, columns: Column[]): Omissions {
  return {
    ...omitOthers(model, new Set(columns)),
    ...flags([...model.identity, ...columns], false),
  };
}
