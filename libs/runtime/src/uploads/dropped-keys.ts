// Which files an update or a delete is about to let go of.
import type { Column, Model } from '../../../schema/src/model.js';
import type { Backend } from '../backend/backend.js';
import { inChunks } from '../backend/chunks.js';
import { findMany } from '../backend/reading.js';
import { flattenKeys, type Filter } from '../query/filter.js';
import { distinctKeys, keyColumns, keyOf, matchKeys, relatedTo } from '../query/keys.js';
import type { Row } from '../query/row.js';
import type { Write } from '../query/write.js';
import { only } from './held-keys.js';

export interface Dropped {
  keys: unknown[];
  /** Whether there were more rows than may be held at once. */
  isPartial: boolean;
}

/** The models that have uploads, and those whose deletes cascade to one. */
export function leadingToFiles(models: Model[]): Set<Model> {
  const found = new Set(models.filter(({ uploads }) => uploads.length > 0));
  // The set grows while it is walked.
  for (const model of found)
    for (const { cascades, target } of model.relations) if (cascades) found.add(target);
  return found;
}

export async function replacedKeys(
  backend: Backend,
  model: Model,
  { where = {}, data }: Write,
  most: number,
): Promise<Dropped> {
  const columns = model.uploads.filter(({ name }) => Object.hasOwn(data!, name));
  if (columns.length === 0) return { keys: [], isPartial: false };
  const query = { where: flattenKeys(model, where), take: most + 1 };
  const rows = await findMany(backend, model, query, only(model, []));
  const keys = await lockedKeys(backend, model, rows.slice(0, most), columns);
  return { keys, isPartial: rows.length > most };
}

/** Those of the rows that match, and of the rows that the database will take with them. */
export async function deletedKeys(
  backend: Backend,
  root: Model,
  { where = {} }: Write,
  leading: Set<Model>,
  most: number,
): Promise<Dropped> {
  const keys: unknown[][] = [];
  const seen = new Set<string>();
  const read = async (model: Model, filter: Filter): Promise<Row[]> => {
    if (seen.size > most) return [];
    const query = { where: filter, take: most + 1 };
    const found = await findMany(backend, model, query, only(model, keyColumns(model)));
    return found.filter((row) => {
      const id = `${model.name} ${keyOf(row, model.identity)}`;
      return !seen.has(id) && seen.size <= most && seen.add(id).size <= most;
    });
  };

  const queue: [Model, Row[]][] = [[root, await read(root, flattenKeys(root, where))]];
  for (const [model, rows] of queue) {
    keys.push(await lockedKeys(backend, model, rows, model.uploads));
    for (const relation of model.relations) {
      const { back, target, join } = relation;
      if (!back.cascades || !join || !leading.has(target) || rows.length === 0) continue;
      const parents = distinctKeys(rows, join.local);
      queue.push([
        target,
        await inChunks(target, parents, join.remote, {}, (some) =>
          read(target, relatedTo(relation, some)),
        ),
      ]);
    }
  }
  return { keys: keys.flat(), isPartial: seen.size > most };
}

/** Read under a lock, so that the file of a write that came just before is not missed. */
async function lockedKeys(
  backend: Backend,
  model: Model,
  rows: Row[],
  columns: Column[],
): Promise<unknown[]> {
  const { identity } = model;
  const current = await inChunks(model, rows, identity, {}, async (some) => {
    await backend.lock(model, some);
    if (columns.length === 0) return [];
    const where = matchKeys(some, identity, identity);
    return findMany(backend, model, { where }, only(model, columns));
  });
  return current.flatMap((row) => columns.map(({ name }) => row[name]));
}
