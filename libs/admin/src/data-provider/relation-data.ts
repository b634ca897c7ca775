// What a write says of one relation, in the form that its input has.
import { NESTED_WRITES } from '../../../schema/src/actions.js';
import type { Relation, Resource } from '../description/description.js';
import { canLink } from '../description/links.js';
import type { Api } from './api.js';
import { DataProviderError } from './errors.js';
import { uniqueInput, valuesOf } from './ids.js';
import type { Identifier, Values } from './methods.js';

interface RelationWrite {
  api: Api;
  resource: Resource;
  relation: Relation;
  action: 'create' | 'update';
}

const ONLY_ADDS = 'links can be added here, and not removed';
const ONLY_CREATES = 'new records can be added here, and existing ones neither linked nor removed';

function refusal({ resource, relation }: RelationWrite, source: string): DataProviderError {
  const reason =
    relation.collapse === 'create'
      ? ONLY_CREATES
      : source === relation.source
        ? ONLY_ADDS
        : 'only existing records can be linked here';
  const error = new DataProviderError(
    `${resource.name}.${relation.name} cannot be changed in this way: ${reason}.`,
  );
  error.body = { errors: { [source]: reason.charAt(0).toUpperCase() + reason.slice(1) } };
  return error;
}

/** The part of `data` that relates the record with this id, or those with these ids. */
export function relationData(
  write: RelationWrite,
  value: unknown,
  before: Identifier[] = [],
): Values {
  const { api, relation, action } = write;
  const { name, list, collapse, keyInputs, disconnectsByFilter } = relation;
  if (list) return { [name]: listData(write, (value ?? []) as Identifier[], before) };
  if (value === null || value === '') {
    if (action === 'create') return {};
    return { [name]: collapse ? null : { disconnect: disconnectsByFilter ? {} : true } };
  }
  const target = api.target(relation);
  if (collapse !== 'create') {
    const connect = uniqueInput(target, value as Identifier);
    return { [name]: collapse ? connect : { connect } };
  }
  if (!canLink(relation, action)) throw refusal(write, relation.source);
  const parts = valuesOf(target, value as Identifier);
  return Object.fromEntries(keyInputs!.columns.map((column, index) => [column, parts[index]]));
}

/** A list changes by the difference, so that rows which the form never saw stay related. */
function listData(write: RelationWrite, after: Identifier[], before: Identifier[]): unknown {
  const { api, relation } = write;
  const onlyIn = (ids: Identifier[], others: Identifier[]): Values[] => {
    const excluded = new Set(others.map(String));
    return ids
      .filter((id) => !excluded.has(String(id)))
      .map((id) => uniqueInput(api.target(relation), id));
  };
  const [connect, disconnect] = [onlyIn(after, before), onlyIn(before, after)];
  const changes = Object.entries({ connect, disconnect }).filter(([, rows]) => rows.length > 0);
  if (changes.length === 0) return undefined;
  if (!relation.collapse) return Object.fromEntries(changes);
  if (relation.collapse === 'create' || disconnect.length > 0)
    throw refusal(write, relation.source);
  return connect;
}

/** What the values have under the relation's own name, if that is a write. `linked` is what their ids have given. */
export function nestedData(
  write: RelationWrite,
  values: Values,
  previous: Values,
  linked: Values,
): unknown {
  const { relation, action } = write;
  const { name, list, collapse, writes } = relation;
  const nested = Object.hasOwn(values, name) ? values[name] : undefined;
  const names = Object.keys(nested ?? {});
  if (names.length === 0) return undefined;
  if (names.every((item) => writes[action].includes(item)))
    return collapse ? (nested as Values)[collapse] : nested;
  if (!collapse || !relation[action]) return undefined;
  if (names.every((item) => Object.hasOwn(NESTED_WRITES, item))) throw refusal(write, name);
  if (linked[name] !== undefined) return undefined;
  // These are rows that a view has read. Sent back, they would be added a second time.
  const read = Object.hasOwn(previous, name) ? Object.keys(previous[name] ?? {}) : [];
  if (read.length > 0 && (list || collapse === 'create')) throw refusal(write, name);
  return nested;
}
