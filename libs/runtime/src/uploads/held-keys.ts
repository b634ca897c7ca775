// Which files rows hold. The database decides that, so a file is never removed on a guess.
import type { Column, Model } from '../../../schema/src/model.js';
import type { Backend } from '../backend/backend.js';
import { inChunks } from '../backend/chunks.js';
import { findMany } from '../backend/reading.js';
import { flattenKeys, type Filter } from '../query/filter.js';
import { distinctKeys, flags, keyColumns, keyOf, matchKeys, relatedTo } from '../query/keys.js';
import type { Omissions, Row } from '../query/row.js';
import { omitOthers } from '../query/selection.js';
import type { Write } from '../query/write.js';

/** Those of the keys that no upload's column has, in any row, deleted or not. */
export async function unheld(
  backend: Backend,
  models: Model[],
  keys: Iterable<string>,
): Promise<string[]> {
  const left = new Set(keys);
  await backend.onCurrentData(async (current) => {
    for (const model of models) {
      for (const column of model.uploads) {
        const { name, defaultJson } = column;
        // The next new row will hold it.
        if (defaultJson !== undefined) left.delete(JSON.parse(defaultJson) as string);
        const wanted = [...left].map((key) => ({ [name]: key }));
        const rows = await inChunks(model, wanted, [column], {}, (some) =>
          findMany(
            current,
            model,
            { where: matchKeys(some, [column], [column]) },
            only(model, [column]),
          ),
        );
        for (const row of rows) left.delete(row[name] as string);
      }
    }
  });
  return [...left];
}

function only(model: Model, columns: Column[]): Omissions {
  return {
    ...omitOthers(model, new Set(columns)),
    ...flags([...model.identity, ...columns], false),
  };
}

/** The models that have uploads, and those whose deletes cascade to one. */
export function leadingToFiles(models: Model[]): Set<Model> {
  const found = new Set(models.filter(({ uploads }) => uploads.length > 0));
  // The set grows while it is walked.
  for (const model of found)
    for (const { cascades, target } of model.relations) if (cascades) found.add(target);
  return found;
}

/** The keys that an update is about to replace. The rows are locked first, so that no other write's file is missed. */
export async function replacedKeys(
  backend: Backend,
  model: Model,
  { where = {}, data }: Write,
  most: number,
): Promise<unknown[]> {
  const columns = model.uploads.filter(({ name }) => Object.hasOwn(data!, name));
  if (columns.length === 0) return [];
  const omit = only(model, columns);
  const found = await findMany(
    backend,
    model,
    { where: flattenKeys(model, where), take: most },
    omit,
  );
  const rows = await inChunks(model, found, model.identity, {}, async (some) => {
    await backend.lock(model, some);
    return findMany(
      backend,
      model,
      { where: matchKeys(some, model.identity, model.identity) },
      omit,
    );
  });
  return [...found, ...rows].flatMap((row) => columns.map(({ name }) => row[name]));
}

/** The keys of the rows that a delete is about to remove, and of those that the database will take with them. */
export async function deletedKeys(
  backend: Backend,
  root: Model,
  { where = {} }: Write,
  leading: Set<Model>,
  most: number,
): Promise<unknown[]> {
  const keys: unknown[] = [];
  const seen = new Set<string>();
  const read = (model: Model, filter: Filter): Promise<Row[]> =>
    findMany(
      backend,
      model,
      { where: filter, take: most },
      only(model, [...model.uploads, ...keyColumns(model)]),
    );

  const queue: [Model, Row[]][] = [[root, await read(root, flattenKeys(root, where))]];
  for (const [model, found] of queue) {
    const rows = found.filter((row) => {
      const id = `${model.name} ${keyOf(row, model.identity)}`;
      return !seen.has(id) && seen.size < most && seen.add(id);
    });
    for (const row of rows) for (const { name } of model.uploads) keys.push(row[name]);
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
  return keys;
}
