// `filter`, `sortField`, `sortOrder`, `page` and `perPage`, as the arguments of findMany and count.
import type { Column, Model } from '../../../../schema/src/model.js';
import type { PlainObject } from '../../../../schema/src/objects.js';
import { FILTER_SUFFIXES } from '../../../../schema/src/simple-grammar.js';
import { suggestion } from '../../../../schema/src/suggestion.js';
import { sent } from '../../query/arguments/spelling.js';
import { badInput } from '../../query/request-error.js';
import type { ArgumentNames } from './argument-names.js';
import { columnValue, idKey, whereIds } from './ids.js';
import { checkPage, pageSize } from './page.js';

const OPERATORS = new Map<string, string>(Object.entries(FILTER_SUFFIXES));

export function listArguments(
  model: Model,
  args: PlainObject,
  maxTake: number,
  names: ArgumentNames,
): PlainObject {
  checkPage(args, maxTake);
  const take = pageSize(args, Math.min(model.schema.defaultTake, maxTake));
  const skip = ((args.page as number | null) ?? 0) * take;
  return {
    ...filterArguments(model, args, names),
    orderBy: ordering(model, args),
    take,
    ...(skip > 0 && { skip }),
  };
}

export function filterArguments(
  model: Model,
  { filter, deleted }: PlainObject,
  names: ArgumentNames,
): PlainObject {
  const conditions: PlainObject[] = [];
  let search: unknown;
  for (const [name, value] of sent(filter ?? {}, 'filter')) {
    const path = `filter.${name}`;
    if (name === 'q') {
      search = value;
      names.add('search', path);
      continue;
    }
    const where = condition(model, name, value, path);
    if (where) names.add(`where.AND[${conditions.push(where) - 1}]`, path);
  }
  return {
    search,
    ...(deleted != null && { deleted }),
    ...(conditions.length > 0 && { where: { AND: conditions } }),
  };
}

/** Null finds nulls where it is compared for equality, and is otherwise a filter left empty. */
function condition(
  model: Model,
  name: string,
  value: unknown,
  path: string,
): PlainObject | undefined {
  if (name === 'ids' || (name === 'id' && idKey(model)))
    return value === null ? undefined : whereIds(model, name === 'id' ? [value] : value, path);

  if (model.filters.includes(name)) return value === null ? undefined : { [name]: value };
  const [column, operator] = comparison(model, name, path);
  if (value === null && operator !== 'equals' && operator !== 'not') return undefined;
  const where = { [column.graphqlName]: { [operator]: columnValue(column, value, path) } };
  // In SQL a null is not unequal to anything, but these clients expect it to be.
  const isNull = column.nullable ? { equals: null } : undefined;
  return operator === 'not' && isNull && value !== null
    ? { OR: [where, { [column.graphqlName]: isNull }] }
    : where;
}

function comparison(model: Model, name: string, path: string): [Column, operator: string] {
  const exact = model.graphqlField(name);
  if (exact?.kind === 'column') return [exact, 'equals'];
  const [, stem = '', suffix = ''] = /^(.+)_([a-z]+)$/.exec(name) ?? [];
  const [column, operator] = [model.graphqlField(stem), OPERATORS.get(suffix)];
  if (column?.kind === 'column' && operator) return [column, operator];
  for (const own of model.schema.operators) {
    const field = name.endsWith(`_${own}`) && model.graphqlField(name.slice(0, -own.length - 1));
    if (field && field.kind === 'column') return [field, own];
  }
  throw badInput(path, `is not a filter of ${model.graphqlName}.`);
}

function ordering(model: Model, { sortField, sortOrder }: PlainObject): PlainObject[] {
  const direction = String(sortOrder ?? 'asc').toLowerCase();
  if (direction !== 'asc' && direction !== 'desc')
    throw badInput('sortOrder', 'must be "ASC" or "DESC".');
  if (sortField == null) return [];

  const sortable = model.simple!.sortable.map((name) => model.column(name));
  const choices = new Map(sortable.map((column) => [column.graphqlName, [column]]));
  const key = idKey(model)?.columns;
  if (key?.every((column) => sortable.includes(column))) choices.set('id', key);

  const columns = choices.get(sortField as string);
  if (columns) return columns.map(({ graphqlName }) => ({ [graphqlName]: direction }));
  // The same words for a hidden field as for none, so that they do not show which exist.
  const given = String(sortField).slice(0, 80);
  throw badInput(
    'sortField',
    `is ${JSON.stringify(given)}, which ${model.graphqlName} cannot be sorted by. ${suggestion(given, choices.keys())}`,
  );
}
