import type { Column, Model, Relation } from '../../../schema/src/model.js';
import { isPlainObject, toArray, type PlainObject } from '../../../schema/src/objects.js';
import { badInput } from '../errors/request-error.js';
import { LOGICAL_OPERATORS, narrow } from '../metadata/filters.js';
import { AGGREGATE_OPERATORS } from './column-filter.js';
import { breakTies, tieBreakers, translateOrderBy } from './order.js';
import { checkedTake, notNegative } from './page.js';
import { searchConditions } from './search.js';
import { each, type Translation } from './translation.js';
import { translateWhere, translateWhereUnique } from './where.js';

/** Prisma's arguments for reading rows. One that was not sent is absent, never undefined. */
export type ReadQuery = {
  where?: PlainObject;
  orderBy?: PlainObject[];
  cursor?: PlainObject;
  take?: number;
  skip?: number;
  distinct?: string[];
};

export const READ_ARGUMENTS = [
  'where',
  'orderBy',
  'cursor',
  'take',
  'skip',
  'distinct',
  'search',
  'first',
  'after',
  'last',
  'before',
] as const;

/** The arguments of a count or an aggregate, where `take` picks rows and returns none. */
export function rangeQuery(t: Translation, model: Model, args: PlainObject): ReadQuery {
  const query = baseQuery(t, model, args);
  if (query.take !== undefined || query.skip !== undefined || query.cursor) {
    query.orderBy = breakTies(query.orderBy ?? [], tieBreakers(model));
  } else delete query.orderBy;
  return query;
}

/** Which rows, and in what order, with nothing of paging. */
export function filterQuery(
  t: Translation,
  model: Model,
  { where, orderBy, search }: PlainObject,
): ReadQuery {
  return baseQuery(t, model, { where, orderBy, search });
}

export function firstQuery(t: Translation, model: Model, args: PlainObject): ReadQuery {
  const query = rowsQuery(t, model, args);
  if (query.take !== undefined && Math.abs(query.take) !== 1) {
    throw badInput('take', `is ${query.take}, but must be 1 for the first row or -1 for the last.`);
  }
  return query;
}

export function listQuery(t: Translation, model: Model, args: PlainObject): ReadQuery {
  return paged(t, model, rowsQuery(t, model, args));
}

export function relationQuery(
  t: Translation,
  { target, list }: Relation,
  args: PlainObject,
): ReadQuery {
  return list ? listQuery(t, target, args) : baseQuery(t, target, { where: args.where });
}

export function groupQuery(
  t: Translation,
  model: Model,
  args: PlainObject,
): ReadQuery & { by: string[] } {
  const by = columnsNamed(model, args.by ?? [], 'by');
  if (by.length === 0) throw badInput('by', 'needs at least one field.');
  const query = paged(t, model, baseQuery(t, model, args));
  const having = args.having == null ? undefined : translateWhere(t, model, args.having, 'having');

  const ordered = (query.orderBy ?? []).flatMap((item) => Object.keys(item));
  requireGrouped(model, by, ordered, 'orderBy');
  if (having) requireGrouped(model, by, comparedColumns(having), 'having');
  return {
    ...query,
    ...(having && { having }),
    by: by.map(({ name }) => name),
    orderBy: breakTies(query.orderBy ?? [], by),
  };
}

export function requireGrouped(model: Model, by: Column[], names: string[], path: string): void {
  for (const name of names) {
    const column = model.field(name);
    if (column && !by.includes(column as Column)) {
      throw badInput(
        path,
        `uses ${column.graphqlName}, which is not in "by". Add it there, or use an aggregate of it.`,
      );
    }
  }
}

/** The columns that a `having` compares themselves, and not through an aggregate. */
function comparedColumns(having: PlainObject): string[] {
  return Object.entries(having).flatMap(([name, filter]) => {
    if (LOGICAL_OPERATORS.has(name)) return (filter as PlainObject[]).flatMap(comparedColumns);
    const aggregated =
      isPlainObject(filter) && Object.keys(filter).every((key) => AGGREGATE_OPERATORS.has(key));
    return aggregated ? [] : name;
  });
}

function paged(t: Translation, model: Model, query: ReadQuery): ReadQuery {
  const take = query.take ?? Math.min(model.schema.defaultTake, t.limits.maxTake);
  return { ...query, take: checkedTake(take, t.limits.maxTake) };
}

function rowsQuery(t: Translation, model: Model, args: PlainObject): ReadQuery {
  const query = baseQuery(t, model, args);
  query.orderBy = breakTies(query.orderBy ?? [], tieBreakers(model));
  const distinct = columnsNamed(model, args.distinct ?? [], 'distinct');
  if (distinct.length > 0) query.distinct = distinct.map(({ name }) => name);
  return query;
}

/** A null argument counts as absent. */
function baseQuery(t: Translation, model: Model, args: PlainObject): ReadQuery {
  const { where, orderBy, cursor, take, skip } = args;
  const query: ReadQuery = {};
  if (where != null) query.where = translateWhere(t, model, where, 'where');
  const words = typeof args.search === 'string' ? searchConditions(t, model, args.search) : [];
  if (words.length > 0) query.where = narrow(query.where, ...words);
  if (orderBy != null) query.orderBy = translateOrderBy(t, model, orderBy, 'orderBy');
  if (cursor != null) query.cursor = translateCursor(t, model, cursor);
  if (take != null) query.take = take as number;
  if (skip != null) query.skip = notNegative(skip, 'skip');
  return query;
}

function translateCursor(t: Translation, model: Model, input: unknown): PlainObject {
  const cursor = translateWhereUnique(t, model, input, 'cursor');
  const extra = Object.keys(cursor).find((name) => !model.keys.some((key) => key.name === name));
  if (extra !== undefined) {
    throw badInput(
      `cursor.${model.field(extra)?.graphqlName ?? extra}`,
      'is not a unique key. Move it to where.',
    );
  }
  return cursor;
}

/** The values of a ScalarFieldEnum are Prisma's names already. */
function columnsNamed(model: Model, input: unknown, path: string): Column[] {
  const columns = each(toArray(input), path, (name, at) => {
    const field = model.field(name as string);
    if (field?.kind !== 'column') throw badInput(at, `is not a column of ${model.graphqlName}.`);
    return field;
  });
  return [...new Set(columns)];
}
