// A list's filters and order, as its address holds them.
import { useListContext, useNavigate, type SortPayload } from 'react-admin';
import type { Values } from '../../../src/data-provider/methods.js';
import type { PanelResource } from '../../../src/description/panel.js';

export interface ListQuery {
  filter: Values;
  /** The keys that have a control, in its order. Those with no value yet are among them. */
  shown: string[];
  sort: SortPayload;
}

export const isBlank = (value: unknown): boolean =>
  value === undefined || value === '' || (Array.isArray(value) && value.length === 0);

export function useListQuery(): [ListQuery, (query: ListQuery, replace?: boolean) => void] {
  const list = useListContext();
  const navigate = useNavigate();
  const filter = list.filterValues as Values;
  const displayed = Object.entries((list.displayedFilters ?? {}) as Values);
  const keys = [...displayed.filter(([, isOn]) => isOn), ...Object.entries(filter)];
  const shown = [...new Set(keys.map(([key]) => key))].filter((key) => key !== 'q');
  // Not by setFilters, which takes the nulls and empty lists out of a Json value.
  const go = (query: ListQuery, replace = false): void => {
    const given = Object.entries(query.filter).filter(([, value]) => !isBlank(value));
    const search = new URLSearchParams({
      displayedFilters: JSON.stringify(Object.fromEntries(query.shown.map((key) => [key, true]))),
      filter: JSON.stringify(Object.fromEntries(given)),
      order: query.sort.order,
      page: '1',
      perPage: String(list.perPage),
      sort: query.sort.field,
    });
    navigate({ search: `?${search}` }, { replace });
  };
  return [{ filter, shown, sort: list.sort }, go];
}

const SUFFIXES = ['eq', 'neq', 'nin', 'not', 'in', 'notIn', 'isNull', 'isEmpty'];

/** Without what names a field, an operator or a filter that the model no longer has. */
export function withoutStale(
  resource: PanelResource,
  { filter, shown, sort }: ListQuery,
): { query: ListQuery; dropped: string[] } {
  const { fields, filters = [], searchable } = resource;
  const keys = new Set([
    ...['id', 'ids', 'where', ...(searchable ? ['q'] : [])],
    ...filters.map(({ name }) => name),
    ...fields.flatMap(({ name, source, operators }) => [
      name,
      source,
      ...[...operators, ...SUFFIXES, 'equals'].map((suffix) => `${source}_${suffix}`),
    ]),
  ]);
  const exists = (path: string): boolean => keys.has(path.split('.')[0]!);
  const dropped = Object.keys(filter).filter((key) => !exists(key));
  const query = {
    filter: Object.fromEntries(Object.entries(filter).filter(([key]) => exists(key))),
    shown: shown.filter(exists),
    sort: sort.field === resource.sort.field || exists(sort.field) ? sort : resource.sort,
  };
  return { query, dropped };
}
