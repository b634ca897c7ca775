// react-admin's filter values, as a `where`. One that means nothing is an error, never left out.
import type { Column, Field, Relation, Resource } from '../description/description.js';
import { fieldAt, unknownField, type Api, type Subject } from './api.js';
import { onDays } from './days.js';
import { DataProviderError } from './errors.js';
import { whereIds } from './ids.js';
import type { Identifier, Values } from './methods.js';
import { toScalar } from './scalars.js';

const SUFFIXES: Record<string, string> = {
  eq: 'equals',
  neq: 'not',
  nin: 'notIn',
  ...Object.fromEntries(
    'equals not in notIn lt lte gt gte contains startsWith endsWith has hasSome hasEvery isEmpty isNull'
      .split(' ')
      .map((name) => [name, name]),
  ),
};
const TEXT_SEARCHES = ['contains', 'startsWith', 'endsWith'];

const isSet = (value: unknown): boolean => value !== undefined && value !== '';
const listOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : [value]);

export function translateFilter(
  { api, name, resource }: Subject,
  ...filters: (Values | undefined)[]
): { where: Values | undefined; search: string | undefined } {
  const named = { ...api.options.filters?.[resource.name], ...api.options.filters?.[name] };
  const entries = filters.flatMap((item) => Object.entries(item ?? {})).filter(([, v]) => isSet(v));
  const words: string[] = [];
  const conditions = entries.flatMap(([key, value]): Values[] => {
    if (Object.hasOwn(named, key)) return listOf(named[key]!(value as never) ?? []) as Values[];
    const isOwn = fieldAt(resource, key) ?? resource.filters?.find((item) => item.name === key);
    if (key !== 'q' || isOwn) return [condition(api, resource, key, value)];
    if (!resource.searchable) throw new DataProviderError(`${resource.name} cannot be searched.`);
    if (value !== null) words.push(String(value));
    return [];
  });
  return { where: allOf(conditions), search: words.join(' ').trim() || undefined };
}

/** Prisma reads `{ OR: [] }` as no row only at the top, so a single condition stays there. */
export function allOf(conditions: Values[]): Values | undefined {
  return conditions.length > 1 ? { AND: conditions } : conditions[0];
}

function condition(api: Api, resource: Resource, key: string, value: unknown): Values {
  const exact = fieldAt(resource, key);
  if (exact) return onField(api, exact, undefined, value);
  const custom = resource.filters?.find(({ name }) => name === key);
  if (custom) {
    const isList = custom.list && value !== null;
    return {
      [key]: isList ? listOf(value).map((item) => toScalar(custom, item)) : toScalar(custom, value),
    };
  }
  if (key === 'where') return value as Values;
  if (key === 'id' || key === 'ids') return whereIds(resource, listOf(value) as Identifier[]);

  const [head = '', ...rest] = key.split('.');
  const relation = resource.fields.find((field) => field.name === head);
  if (relation?.kind === 'relation') {
    const target = api.target(relation);
    const isNested = typeof value === 'object' && value !== null && !Array.isArray(value);
    if (rest.length === 0 && !isNested) return onField(api, relation, undefined, value);
    const inner = Object.entries(rest.length > 0 ? { [rest.join('.')]: value } : (value as Values))
      .filter(([, item]) => isSet(item))
      .map(([name, item]) => condition(api, target, name, item));
    return inner.length > 0 ? { [head]: { [relation.list ? 'some' : 'is']: allOf(inner) } } : {};
  }
  // The app's own operators are among those that a column's filter lists.
  for (const column of resource.fields.filter((field) => field.kind === 'column')) {
    const own = column.operators.find((name) => key === `${column.source}_${name}`);
    if (own && own !== 'mode' && fieldAt(resource, column.source) === column)
      return onColumn(column, own, value);
  }
  const [, source = '', suffix = ''] = /^(.+)_([a-zA-Z]+)$/.exec(key) ?? [];
  const field = Object.hasOwn(SUFFIXES, suffix) ? fieldAt(resource, source) : undefined;
  if (!field) throw unknownField(resource, key, 'filter by');
  return onField(api, field, SUFFIXES[suffix], value);
}

function onField(api: Api, field: Field, operator: string | undefined, value: unknown): Values {
  if (field.operators.length === 0)
    throw new DataProviderError(`The API has no filter on ${field.name}.`);
  if (operator === 'isNull') return onField(api, field, value ? 'equals' : 'not', null);
  return field.kind === 'column'
    ? onColumn(field, operator, value)
    : onRelation(api.target(field), field, operator, value);
}

function onRelation(
  target: Resource,
  { name, list }: Relation,
  operator: string = 'in',
  value: unknown,
): Values {
  const isNegated = operator === 'not' || operator === 'notIn';
  if (!isNegated && operator !== 'in' && operator !== 'equals')
    throw new DataProviderError(`The relation ${name} has no filter ${operator}.`);
  if (list && value === null) return { [name]: { [isNegated ? 'some' : 'none']: {} } };
  const quantifier = list ? (isNegated ? 'none' : 'some') : isNegated ? 'isNot' : 'is';
  return {
    [name]: {
      [quantifier]: value === null ? null : whereIds(target, listOf(value) as Identifier[]),
    },
  };
}

function onColumn(column: Column, given: string | undefined, value: unknown): Values {
  const { name, type, list, operators } = column;
  const isMany = Array.isArray(value) && type !== 'Json';
  const operator = given ?? (list ? (isMany ? 'hasSome' : 'has') : isMany ? 'in' : 'equals');
  if (operator === 'isEmpty' && !list && operators.includes('contains'))
    return onEmptyText(column, Boolean(value));
  if (!operators.includes(operator))
    throw new DataProviderError(
      `${name} has no filter ${operator}. It has ${operators.join(', ')}.`,
    );
  if (operator === 'isEmpty') return { [name]: { isEmpty: Boolean(value) } };
  const days = type === 'DateTime' && !list ? onDays(column, operator, value) : undefined;
  if (days) return days;

  const takesList = ['in', 'notIn', 'hasSome', 'hasEvery'].includes(operator) || isMany;
  const operand = takesList
    ? listOf(value).map((item) => toScalar(column, item))
    : toScalar(column, value);
  const ignoresCase = TEXT_SEARCHES.includes(operator) && operators.includes('mode');
  return {
    [name]: {
      [operator]: operator === 'not' && type !== 'Json' ? { equals: operand } : operand,
      ...(ignoresCase && { mode: 'insensitive' }),
    },
  };
}

/** To a reader, text with no characters is as empty as none at all. */
function onEmptyText({ name, nullable }: Column, isEmpty: boolean): Values {
  const blanks = (nullable ? ['', null] : ['']).map((equals) => ({
    [name]: isEmpty ? { equals } : { not: { equals } },
  }));
  return { [isEmpty ? 'OR' : 'AND']: blanks };
}
