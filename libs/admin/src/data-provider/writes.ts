import { fieldAt, operationOf, type Subject } from './api.js';
import { placeInForm } from './errors.js';
import { uniqueInput } from './ids.js';
import type { Identifier, Meta, Params, Row, Values } from './methods.js';
import { getOne } from './reads.js';
import { Selection } from './selection.js';
import { loadedVersion, versionArgument } from './versions.js';
import { changedValues, writeData } from './write-data.js';

interface Variables extends Values {
  data?: Values;
  where?: Values;
  ifVersion?: number;
}

export const ID_ONLY: Meta = { sparseFields: [] };

export async function dataFor(
  { api, name, resource }: Subject,
  action: 'create' | 'update',
  values: Values,
  changes: Values,
  previous?: Values,
): Promise<Values> {
  const data = await writeData(api, resource, action, changes, previous);
  return (await api.options.transformData?.({ resource: name, action, data, values })) ?? data;
}

export async function mutate<Result>(
  { api, resource }: Subject,
  kind: 'create' | 'update' | 'delete' | 'updateMany' | 'deleteMany',
  variables: Variables,
  selection?: Selection,
  values?: Values,
): Promise<Result> {
  const { inputs } = resource;
  const types: Record<string, string | undefined> = {
    data: inputs[kind as 'create' | 'update' | 'updateMany'],
    where: selection ? inputs.unique : inputs.where,
    ifVersion: 'Int',
  };
  const names = Object.keys(variables);
  const declared = names.map((name) => `$${name}: ${types[name]}!`).join(', ');
  const call = `${operationOf(resource, kind)}(${names.map((name) => `${name}: $${name}`).join(', ')})`;
  try {
    const { result } = await api.request<{ result: Result }>(() => [
      `mutation (${declared}) { result: ${call} ${selection?.text ?? '{ count }'} }${selection?.definitions ?? ''}`,
      variables,
    ]);
    return result;
  } catch (error) {
    throw placeInForm(error, resource, variables.data, values);
  }
}

async function mutateOne(
  subject: Subject,
  kind: 'create' | 'update' | 'delete',
  variables: Variables,
  meta: Meta | undefined,
  values?: Values,
): Promise<Row> {
  const selection = new Selection(subject, 'one', meta);
  const row = await mutate<Values>(subject, kind, variables, selection, values);
  return (await selection.records([row]))[0]!;
}

export async function create(
  subject: Subject,
  { data: values, meta }: Params & { data: Values },
): Promise<Row> {
  operationOf(subject.resource, 'create');
  const data = await dataFor(subject, 'create', values, values);
  return mutateOne(subject, 'create', { data }, meta, values);
}

export async function update(
  subject: Subject,
  params: Params & { id: Identifier; data: Values; previousData?: Values },
): Promise<Row> {
  const { resource } = subject;
  const { id, data: values, previousData, meta } = params;
  operationOf(resource, 'update');
  const version = loadedVersion(subject, previousData, values);
  // What is not known of the record is read, to tell what has changed.
  const unknown = Object.keys(values).filter((source) => {
    const field = fieldAt(resource, source);
    const isNeeded =
      field?.readable &&
      (!field.update ||
        (field.kind === 'relation'
          ? field.list
          : (field.uploadUrl ?? (field.restricted && values[source] === null))));
    return isNeeded && previousData?.[source] === undefined && !Object.hasOwn(version, source);
  });
  const read =
    unknown.length > 0 && (await getOne(subject, { id, meta: { sparseFields: unknown } }));
  const previous = { ...previousData, ...read, ...version };
  const changes = changedValues(resource, values, previous);
  if (String(changes.id) === String(id)) delete changes.id;

  const data = await dataFor(subject, 'update', values, changes, previous);
  if (Object.keys(data).length === 0) return getOne(subject, { id, meta });
  const variables = { where: uniqueInput(resource, id), data, ...versionArgument(version) };
  return mutateOne(subject, 'update', variables, meta, values);
}

export async function remove(
  subject: Subject,
  { id, previousData }: { id: Identifier; previousData?: Values },
): Promise<Row> {
  const variables = {
    where: uniqueInput(subject.resource, id),
    ...versionArgument(previousData ? loadedVersion(subject, previousData) : {}),
  };
  return { ...previousData, ...(await mutateOne(subject, 'delete', variables, ID_ONLY)) };
}
