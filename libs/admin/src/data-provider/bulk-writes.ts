import { fieldAt, type Subject } from './api.js';
import { DataProviderError } from './errors.js';
import { idBatches, uniqueInput, valuesOf, whereIds } from './ids.js';
import type { Identifier, Values } from './methods.js';
import { requireAll, stop, type BulkVerb } from './shortfall.js';
import { changedValues, columnData } from './write-data.js';
import { dataFor, ID_ONLY, mutate, remove, update } from './writes.js';

type Several = { ids: Identifier[] };

export async function createMany(
  { api, resource }: Subject,
  { data: records }: { data: Values[] },
): Promise<number> {
  const { bulkCreate } = resource;
  if (!bulkCreate)
    throw new DataProviderError(`The API has no createMany action on ${resource.name}.`, 405);
  const data: Values[] = [];
  for (const record of records) {
    const row: Values = {};
    for (const { source, columns } of bulkCreate.fields) {
      const [field, value] = [fieldAt(resource, source)!, record[source]];
      if (value === undefined) continue;
      if (field.kind === 'column') row[field.name] = await columnData(field, 'create', value);
      else if (value !== null) {
        const parts = valuesOf(api.target(field), value as Identifier);
        for (const [index, name] of columns.entries()) row[name] = parts[index];
      }
    }
    data.push(row);
  }
  const { result } = await api.send<{ result: { count: number } }>(
    `mutation ($data: [${bulkCreate.input}!]!) { result: ${bulkCreate.mutation}(data: $data) { count } }`,
    { data },
  );
  return result.count;
}

export async function updateMany(
  subject: Subject,
  { ids, data: values }: Several & { data: Values },
): Promise<void> {
  const { resource } = subject;
  const isColumn = (name: string): boolean =>
    resource.fields.every(
      (field) =>
        field.kind === 'column' ||
        ![field.source, field.name, ...((field.update && field.foreignKey) || [])].includes(name),
    );
  if (resource.operations.updateMany && Object.keys(values).every(isColumn)) {
    const data = await dataFor(subject, 'update', values, changedValues(resource, values, {}));
    if (Object.keys(data).length > 0) await inBulk(subject, 'updateMany', ids, { data });
  } else
    await oneByOne(ids, 'updated', (id) => update(subject, { id, data: values, meta: ID_ONLY }));
}

export function deleteMany(subject: Subject, { ids }: Several): Promise<void> {
  return subject.resource.operations.deleteMany
    ? inBulk(subject, 'deleteMany', ids)
    : oneByOne(ids, 'deleted', (id) => remove(subject, { id }));
}

export function restoreMany({ api, resource }: Subject, { ids }: Several): Promise<void> {
  const { name, inputs, restore } = resource;
  if (!restore) throw new DataProviderError(`The API has no restore action on ${name}.`, 405);
  const query = `mutation ($where: ${inputs.unique}!) { ${restore}(where: $where) { __typename } }`;
  return oneByOne(ids, 'restored', (id) => api.send(query, { where: uniqueInput(resource, id) }));
}

async function inBulk(
  subject: Subject,
  kind: 'updateMany' | 'deleteMany',
  ids: Identifier[],
  variables: { data?: Values } = {},
): Promise<void> {
  const batches = idBatches(subject.resource, ids);
  const total = batches.flat().length;
  const verb = kind === 'updateMany' ? 'updated' : 'deleted';
  let done = 0;
  for (const batch of batches) {
    const where = whereIds(subject.resource, batch);
    const result = mutate<{ count: number }>(subject, kind, { ...variables, where });
    done += (await result.catch((error) => stop(error, { verb, done, total }))).count;
  }
  requireAll({ verb, done, total });
}

async function oneByOne(
  ids: Identifier[],
  verb: BulkVerb,
  write: (id: Identifier) => Promise<unknown>,
): Promise<void> {
  const total = ids.length;
  let done = 0;
  for (const id of ids) {
    try {
      await write(id);
      done++;
    } catch (error) {
      // What an update does not find may be the record that it links to.
      const isGone = verb !== 'updated' && (error as DataProviderError).status === 404;
      if (!isGone) stop(error, { verb, done, total });
    }
  }
  requireAll({ verb, done, total });
}
