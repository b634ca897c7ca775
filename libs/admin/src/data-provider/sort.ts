import type { Resource } from '../description/description.js';
import { columnNamed, fieldAt, unknownField, type Api } from './api.js';
import { DataProviderError } from './errors.js';
import { keyColumns } from './ids.js';
import type { Values } from './methods.js';

/** `path` is a property, or leads through to-one relations: `author.name`. A list sorts by its length. */
export function translateSort(
  api: Api,
  resource: Resource,
  path: string,
  direction: 'asc' | 'desc',
): Values[] {
  const [head = '', ...rest] = path.split('.');
  if (head === 'id') {
    const columns = keyColumns(resource).map((name) => columnNamed(resource, name));
    // With no ordering, the server orders by the id anyway.
    return columns.filter(({ sortable }) => sortable).map(({ name }) => ({ [name]: direction }));
  }
  const field = fieldAt(resource, head) ?? resource.fields.find(({ name }) => name === head);
  if (!field) throw unknownField(resource, head, 'sort by');
  if (!field.sortable)
    throw new DataProviderError(`${resource.name} cannot be sorted by ${field.name}.`);
  if (field.kind === 'column')
    return [
      { [field.name]: field.wrappedIn.includes('orderBy') ? { sort: direction } : direction },
    ];
  if (field.list) return [{ [field.name]: { _count: direction } }];

  // The row's own columns need no right to read the related rows.
  const own = rest.length === 0 ? field.foreignKey?.map((name) => columnNamed(resource, name)) : [];
  if (own?.length && own.every(({ sortable, wrappedIn }) => sortable && wrappedIn.length === 0))
    return own.map(({ name }) => ({ [name]: direction }));
  return translateSort(api, api.target(field), rest.join('.') || 'id', direction).map((item) => ({
    [field.name]: item,
  }));
}
