// A record's values, as the `data` of a create or an update.
import type { Column, Field, Relation, Resource } from '../description/description.js';
import { fieldAt, type Api } from './api.js';
import { DataProviderError } from './errors.js';
import { idFrom, uniqueInput } from './ids.js';
import type { Identifier, Values } from './methods.js';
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
  for (const field of resource.fields) {
    if (fieldAt(resource, field.source) !== field) continue;
    const value = valueFor(field, values, previous);
    if (value === undefined) continue;
    if (!field[action]) refuseLoss(resource, field, action, values);
    else if (field.kind === 'column') data[field.name] = await columnData(field, action, value);
    else {
      const before = previous[field.source] as Identifier[] | undefined;
      data[field.name] = relationData(api.target(field), field, action, value, before);
    }
  }
  for (const relation of resource.fields.filter((field) => field.kind === 'relation')) {
    const nested = Object.hasOwn(values, relation.name) ? values[relation.name] : undefined;
    const writes = Object.keys(nested ?? {});
    if (writes.length > 0 && writes.every((name) => relation.writes[action].includes(name)))
      data[relation.name] = nested;
  }
  return Object.fromEntries(Object.entries(data).filter(([, value]) => value !== undefined));
}

/** A relation can be set through its foreign key too. */
function valueFor(field: Field, values: Values, previous: Values): unknown {
  if (Object.hasOwn(values, field.source)) return values[field.source];
  const columns = (field.kind === 'relation' && field.foreignKey) || [];
  return columns.some((name) => values[name] !== undefined)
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

async function columnData(column: Column, action: Action, given: unknown): Promise<unknown> {
  const file = (given as { rawFile?: Blob } | null)?.rawFile;
  let value = column.type === 'Bytes' && file ? await fileToBase64(file) : given;
  if (value === null && !column.nullable) {
    // react-admin's inputs give null when they are empty.
    if (action === 'create' && column.create === 'optional') return undefined;
    if (column.list) value = [];
    else if (column.type === 'String' && action === 'update') value = '';
  }
  const scalar =
    column.list && Array.isArray(value)
      ? value.map((item) => toScalar(column, item))
      : toScalar(column, value);
  return column.wrappedIn.includes(action) ? { set: scalar } : scalar;
}

/** A list changes by the difference, so that rows which the form never saw stay related. */
function relationData(
  target: Resource,
  { list, disconnectsByFilter }: Relation,
  action: Action,
  value: unknown,
  before: Identifier[] = [],
): Values | undefined {
  if (!list) {
    if (value !== null && value !== '')
      return { connect: uniqueInput(target, value as Identifier) };
    return action === 'update' ? { disconnect: disconnectsByFilter ? {} : true } : undefined;
  }
  const after = (value ?? []) as Identifier[];
  const onlyIn = (ids: Identifier[], others: Identifier[]): Values[] => {
    const excluded = new Set(others.map(String));
    return ids.filter((id) => !excluded.has(String(id))).map((id) => uniqueInput(target, id));
  };
  const changes = Object.entries({
    connect: onlyIn(after, before),
    disconnect: onlyIn(before, after),
  }).filter(([, rows]) => rows.length > 0);
  return changes.length > 0 ? Object.fromEntries(changes) : undefined;
}
