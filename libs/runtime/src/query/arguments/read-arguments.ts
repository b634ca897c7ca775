import type { Column, Model, Relation } from '../../../../schema/src/model.js';
import { isPlainObject, toArray, type PlainObject } from '../../../../schema/src/objects.js';
import {
  AGGREGATE_OPERATORS,
  LOGICAL_OPERATORS,
  matchNoGroup,
  narrow,
  type Filter,
} from '../filter.js';
import { breakTies, tieBreakers } from '../ordering.js';
import { checkedTake, notNegative } from '../page.js';
import type { ReadQuery } from '../read-query.js';
import { badInput } from '../request-error.js';
import { searchConditions } from '../search.js';
import { parseOrderBy } from './order.js';
import { each, type Spelling } from './spelling.js';
import { parseWhere, parseWhereUnique } from './where.js';

type Draft = { -readonly [Name in keyof ReadQuery]: ReadQuery[Name] };

/** The arguments of a count or an aggregate, where `take` picks rows and returns none. */
export function rangeQuery(spelling: Spelling, model: Model, args: PlainObject): ReadQuery {
  const query = baseQuery(spelling, model, args);
  if (query.take !== undefined || query.skip !== undefined || query.cursor) {
    query.orderBy = breakTies(query.orderBy ?? [], tieBreakers(model));
  } else delete query.orderBy;
  return query;
}

/** Which rows, and in what order, with nothing of paging. */
export function filterQuery(
  spelling: Spelling,
  model: Model,
  { where, orderBy, search, deleted }: PlainObject,
): ReadQuery {
  return baseQuery(spelling, model, { where, orderBy, search, deleted });
}

export function firstQuery(spelling: Spelling, model: Model, args: PlainObject): ReadQuery {
  const query = rowsQuery(spelling, model, args);
  if (query.take !== undefined && Math.abs(query.take) !== 1) {
    throw badInput('take', `is ${query.take}, but must be 1 for the first row or -1 for the last.`);
  }
  return query;
}

export function listQuery(spelling: Spelling, model: Model, args: PlainObject): ReadQuery {
  return paged(spelling, model, rowsQuery(spelling, model, args));
}

export function relationQuery(
  spelling: Spelling,
  { target, list }: Relation,
  args: PlainObject,
): ReadQuery {
  return list
    ? listQuery(spelling, target, args)
    : baseQuery(spelling, target, { where: args.where });
}

export function groupQuery(spelling: Spelling, model: Model, args: PlainObject): ReadQuery {
  const by = columnsNamed(model, args.by ?? [], 'by');
  if (by.length === 0) throw badInput('by', 'needs at least one field.');
  const query = paged(spelling, model, baseQuery(spelling, model, args));
  const having =
    args.having == null
      ? undefined
      : parseWhere(spelling, model, args.having, 'having', matchNoGroup);

  const ordered = (query.orderBy ?? []).flatMap((item) => Object.keys(item));
  requireGrouped(model, by, ordered, 'orderBy');
  if (having) requireGrouped(model, by, comparedNames(having), 'having');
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
function comparedNames(having: Filter): string[] {
  return Object.entries(having).flatMap(([name, filter]) => {
    if (LOGICAL_OPERATORS.has(name)) return (filter as Filter[]).flatMap(comparedNames);
    const aggregated =
      isPlainObject(filter) && Object.keys(filter).every((key) => AGGREGATE_OPERATORS.has(key));
    return aggregated ? [] : name;
  });
}

function paged({ maxTake }: Spelling, model: Model, query: ReadQuery): ReadQuery {
  if (maxTake === undefined) return query;
  const take = query.take ?? Math.min(model.schema.defaultTake, maxTake);
  return { ...query, take: checkedTake(take, maxTake) };
}

function rowsQuery(spelling: Spelling, model: Model, args: PlainObject): ReadQuery {
  const query = baseQuery(spelling, model, args);
  query.orderBy = breakTies(query.orderBy ?? [], tieBreakers(model));
  const distinct = columnsNamed(model, args.distinct ?? [], 'distinct');
  if (distinct.length > 0) query.distinct = distinct.map(({ name }) => name);
  return query;
}

/** A null argument counts as absent. */
function baseQuery(spelling: Spelling, model: Model, args: PlainObject): Draft {
  const { where, orderBy, cursor, take, skip } = args;
  const query: Draft = {};
  if (where != null) query.where = parseWhere(spelling, model, where, 'where');
  const words = typeof args.search === 'string' ? searchConditions(model, args.search) : [];
  if (words.length > 0) query.where = narrow(query.where, ...words);
  if (orderBy != null) query.orderBy = parseOrderBy(spelling, model, orderBy, 'orderBy');
  if (cursor != null) query.cursor = parseCursor(spelling, model, cursor);
  if (take != null && !Number.isInteger(take))
    throw badInput('take', `is ${String(take)}, but must be a whole number.`);
  if (take != null) query.take = take as number;
  if (skip != null) query.skip = notNegative(skip, 'skip');
  if (args.deleted != null) query.deleted = parseDeleted(model, args.deleted);
  return query;
}

function parseDeleted(model: Model, given: unknown): ReadQuery['deleted'] {
  if (!model.softDelete)
    throw badInput(
      'deleted',
      `is for a model with @@NestJS.softDelete, which ${model.name} lacks.`,
    );
  if (given === 'include' || given === 'only') return given;
  throw badInput('deleted', 'must be include or only.');
}

function parseCursor(spelling: Spelling, model: Model, input: unknown): PlainObject {
  const cursor = parseWhereUnique(spelling, model, input, 'cursor');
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
