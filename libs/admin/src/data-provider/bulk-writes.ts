import { fieldAt, type Subject } from './api.js';
import { DataProviderError } from './errors.js';
import { idBatches, uniqueInput, valuesOf, whereIds } from './ids.js';
import type { Identifier, Values } from './methods.js';
import { requireAll, stop, type BulkVerb } from './shortfall.js';
import { changedValues, columnData } from './write-data.js';
import { dataFor, ID_ONLY, mutate, remove, update } from './writes.js';

type Several = { ids: Identifier[] };

export async function createMany(
  subject: Subject,
  { data: records }: { data: Values[] },
): Promise<number> {
  const { api, resource } = subject;
  const { bulkCreate } = resource;
  if (!bulkCreate)
    throw new DataProviderError(`The API has no createMany action on ${resource.name}.`, 405);
  const data = await Promise.all(records.map((record, index) => rowOf(subject, record, index)));
  const { result } = await api.send<{ result: { count: number } }>(
    `mutation ($data: [${bulkCreate.input}!]!) { result: ${bulkCreate.mutation}(data: $data) { count } }`,
    { data },
  );
  return result.count;
}

/** A `createMany` takes columns alone, so a relation is written as its foreign key. */
async function rowOf({ api, resource }: Subject, record: Values, index: number): Promise<Values> {
  const row: Values = {};
  for (const { source, columns } of resource.bulkCreate!.fields) {
    const [field, value] = [fieldAt(resource, source)!, record[source]];
    if (value === undefined || (value === null && field.kind === 'relation')) continue;
    const parts =
      field.kind === 'column'
        ? [await columnData(field, 'create', value)]
        : valuesOf(api.target(field), value as Identifier);
    for (const [place, name] of columns.entries()) {
      // Keys may share a column, such as a tenant's.
      const [earlier, part] = [Object.hasOwn(row, name) ? row[name] : null, parts[place]];
      if (earlier != null && part != null && String(earlier) !== String(part)) {
        const failure = { path: `data[${index}]`, message: `gives ${name} two different values` };
        throw new DataProviderError(`${failure.path} ${failure.message}.`, 400, {
          validation: [failure],
        });
      }
      row[name] = earlier ?? part;
    }
  }
  return row;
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
