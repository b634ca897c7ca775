// A record's values, as the `data` of a create or an update.
import type { Column, Field, Relation, Resource } from '../description/description.js';
import { fieldAt, type Api } from './api.js';
import { DataProviderError } from './errors.js';
import { idFrom } from './ids.js';
import type { Identifier, Values } from './methods.js';
import { nestedData, relationData } from './relation-data.js';
import { fileToBase64, toScalar } from './scalars.js';

type Action = 'create' | 'update';

const same = (a: unknown, b: unknown): boolean => printed(a) === printed(b);

function printed(value: unknown): string {
  return JSON.stringify(value ?? null, (_, item: unknown) =>
    typeof item === 'bigint' ? String(item) : item,
  );
}

/** The values that differ. A blank write-only field is no change. */
export function changedValues(resource: Resource, values: Values, previous: Values): Values {
  const isChanged = ([source, value]: [string, unknown]): boolean =>
    Object.hasOwn(previous, source)
      ? !same(value, previous[source])
      : fieldAt(resource, source)?.readable !== false || (value !== null && value !== '');
  return Object.fromEntries(
    Object.entries(values).filter((entry) => entry[1] !== undefined && isChanged(entry)),
  );
}

/** `previous` has the ids of each list relation among the values. */
export async function writeData(
  api: Api,
  resource: Resource,
  action: Action,
  values: Values,
  previous: Values = {},
): Promise<Values> {
  const data: Values = {};
  const relations = resource.fields.filter((field) => field.kind === 'relation');
  const linked: Values = {};
  for (const field of resource.fields) {
    if (fieldAt(resource, field.source) !== field) continue;
    const value = valueFor(resource, field, action, values, previous);
    if (value === undefined || (action === 'create' && isCopiedFile(field, values))) continue;
    if (!field[action]) refuseLoss(resource, field, action, values);
    else if (field.kind === 'column') data[field.name] = await columnData(field, action, value);
    else {
      const before = previous[field.source] as Identifier[] | undefined;
      Object.assign(
        linked,
        relationData({ api, resource, relation: field, action }, value, before),
      );
    }
  }
  for (const relation of relations) {
    const nested = nestedData({ api, resource, relation, action }, values, previous, linked);
    if (nested !== undefined) linked[relation.name] = nested;
  }
  settleKeys(relations, data, linked, previous);
  // In the order of the fields.
  const all = { ...data, ...linked };
  return Object.fromEntries(
    resource.fields
      .filter(({ name }) => Object.hasOwn(all, name) && all[name] !== undefined)
      .map(({ name }) => [name, all[name]]),
  );
}

/** A copied record has a file's key and its URL. Only a token, which has a signature after its dot, can be written. */
function isCopiedFile(field: Field, values: Values): boolean {
  if (field.kind !== 'column' || !field.uploadUrl || !values[field.uploadUrl]) return false;
  return !/^[\w-]+\.[\w-]{43}$/.test(String(values[field.source]));
}

/** The API takes a relation or all the columns of its key, and never both. */
function settleKeys(relations: Relation[], data: Values, linked: Values, previous: Values): void {
  const columnsOf = ({ keyInputs }: Relation): string[] => keyInputs?.columns ?? [];
  const isLinked = ({ name }: Relation): boolean => linked[name] !== undefined;
  for (const name of relations.filter(isLinked).flatMap(columnsOf)) delete data[name];
  const given = Object.keys(data);
  for (const columns of relations.filter((relation) => !isLinked(relation)).map(columnsOf)) {
    if (!columns.some((name) => given.includes(name))) continue;
    for (const name of columns) if (!given.includes(name)) data[name] = previous[name];
  }
}

/** A relation can be set through its foreign key too. */
function valueFor(
  { fields }: Resource,
  field: Field,
  action: Action,
  values: Values,
  previous: Values,
): unknown {
  if (Object.hasOwn(values, field.source)) return values[field.source];
  const columns = (field.kind === 'relation' && field.foreignKey) || [];
  const takesColumns =
    !field[action] && fields.some((item) => columns.includes(item.name) && item[action]);
  return !takesColumns && columns.some((name) => values[name] !== undefined)
    ? idFrom({ ...previous, ...values }, columns)
    : undefined;
}

/** A copied record carries read-only values, which a create passes over. Any other would be lost. */
function refuseLoss(resource: Resource, field: Field, action: Action, values: Values): void {
  const relations = resource.fields.filter((item) => item.kind === 'relation');
  if (relations.some(({ foreignKey }) => foreignKey?.includes(field.name))) return;
  const owner = relations.find(({ name, list }) => !list && field.name === `${name}Id`);
  const isLost = owner
    ? owner[action] && values[owner.source] === undefined
    : action === 'update' && !(field.kind === 'column' && field.custom);
  if (!isLost) return;
  const advice = owner ? ` Set ${owner.source} instead.` : '';
  const error = new DataProviderError(`${resource.name}.${field.name} cannot be set.${advice}`);
  error.body = { errors: { [field.source]: 'Cannot be set' } };
  throw error;
}

export async function columnData(column: Column, action: Action, given: unknown): Promise<unknown> {
  const file = (given as { rawFile?: Blob } | null)?.rawFile;
  let value = column.type === 'Bytes' && file ? await fileToBase64(file) : given;
  if (value === null && !column.nullable) {
    // react-admin's inputs give null when they are empty.
    if (action === 'create' && column.create === 'optional') return undefined;
    if (column.list) value = [];
    else if (column.type === 'String' && action === 'update') value = '';
  }
  if (column.outputOnly) value = without(value, column.outputOnly);
  const scalar =
    column.list && Array.isArray(value)
      ? value.map((item) => toScalar(column, item))
      : toScalar(column, value);
  return column.wrappedIn.includes(action) ? { set: scalar } : scalar;
}

function without(value: unknown, paths: string[]): unknown {
  if (paths.length === 0 || typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map((item) => without(item, paths));
  const under = (name: string): string[] =>
    paths.filter((path) => path.startsWith(`${name}.`)).map((path) => path.slice(name.length + 1));
  return Object.fromEntries(
    Object.entries(value)
      .filter(([name]) => !paths.includes(name))
      .map(([name, item]) => [name, without(item, under(name))]),
  );
}
