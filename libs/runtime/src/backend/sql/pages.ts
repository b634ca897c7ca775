// Which rows a query picks. Each function writes the subquery behind a table whose columns have
// been used already, and gives it those columns and the sort keys.
import type { Column, Model } from '../../../../schema/src/model.js';
import type { ReadQuery } from '../../query/read-query.js';
import { cursorConditions, keysetConditions } from './bounds.js';
import { conditionOn } from './filters/filter.js';
import { under, type Parent } from './links.js';
import { MaskedColumns } from './masked-columns.js';
import { orderList, sortingOf, type SortKey } from './sort-keys.js';
import { Table, whereClause, type Statement } from './statement.js';

/** The rows that a query's filter and bounds leave. */
export interface Matching {
  table: Table;
  keys: SortKey[];
  /** The values that `distinct` tells rows apart by. */
  distinct: string[];
  /** From the first table to the end of the WHERE. */
  source: string;
}

export function matching(
  statement: Statement,
  model: Model,
  query: ReadQuery,
  parent?: Parent,
): Matching {
  const table = new Table(statement, model);
  const { from, on } = parent ? under(parent, table) : { from: table.from, on: undefined };
  const { keys, joins } = sortingOf(table, query);
  const columns = new MaskedColumns(query.masks);
  const distinct =
    query.distinct?.map((name) => groupable(table, model.column(name), columns)) ?? [];
  const where = whereClause(
    on,
    conditionOn(table, query.where),
    ...keysetConditions(statement, keys, query),
    ...cursorConditions(table, keys, query, parent),
  );
  return { table, keys, distinct, source: from + joins + columns.joins + where };
}

export function sortColumn(index: number): string {
  return `o${index}`;
}

/** The parents of a whole level, each with a number that its rows will carry. */
export interface Groups extends Parent {
  from: string;
  number: string;
}

/** A SELECT with no order yet, and the ORDER BY for a query on it. */
function candidates(
  outer: Table,
  query: ReadQuery,
  parent?: Parent | Groups,
): { select: string; order: (prefix?: string) => string } {
  const { statement, model } = outer;
  const { table, keys, distinct, source } = matching(statement, model, query, parent);
  const groups = parent && 'from' in parent ? parent : undefined;
  const sortName = (index: number): string => statement.own(sortColumn(index));
  const items = [
    ...[...outer.used].map((column) => table.column(column)),
    ...keys.map(({ sql }, index) => `${sql} AS ${sortName(index)}`),
    ...(groups ? [`${groups.number} AS ${statement.own('g')}`] : []),
  ];
  const from = groups ? `${groups.from}, ${source}` : source;
  const order = (prefix = ''): string =>
    orderList(statement, keys, (_, index) => prefix + sortName(index));
  if (!query.distinct) return { select: `SELECT ${items.join(', ') || 1} FROM ${from}`, order };

  const window = `PARTITION BY ${[...(groups ? [groups.number] : []), ...distinct].join(', ')} ORDER BY ${orderList(statement, keys)}`;
  const rank = statement.own('d');
  return {
    select: `SELECT * FROM (SELECT ${items.join(', ')}, ROW_NUMBER() OVER (${window}) AS ${rank} FROM ${from}) d WHERE ${rank} = 1`,
    order,
  };
}

/** PostgreSQL's `json` and `xml` have no equality. */
export function groupable(table: Table, column: Column, columns: MaskedColumns): string {
  const isPostgres = table.statement.dialect.name === 'postgresql';
  const cast = isPostgres && { Json: '::jsonb', Xml: '::text' }[column.native ?? ''];
  return columns.of(table, column) + (cast ? `${cast}${column.list ? '[]' : ''}` : '');
}

export function limitOf(statement: Statement, { take, skip }: ReadQuery): string {
  return statement.dialect.limit(
    take === undefined ? undefined : statement.bindCount(Math.abs(take)),
    skip ? statement.bindCount(skip) : undefined,
  );
}

/** With fewer rows than this, a parent's are all read and sorted. */
const FEW_ROWS = 200;

/** The page of the whole table, or of one parent. */
export function pageOf(
  outer: Table,
  query: ReadQuery,
  parent?: Parent,
): { from: string; order: string } {
  const { statement, alias } = outer;
  const { take, skip } = query;
  const { select, order } = candidates(outer, query, parent);
  const sorted = order() && `ORDER BY ${order()}`;
  const page = (rows: string): { from: string; order: string } => ({
    from: `(${rows}) ${alias}`,
    order: order(`${alias}.`),
  });
  if (statement.dialect.name !== 'postgresql' || take === undefined)
    return page(`${select} ${sorted}${limitOf(statement, query)}`);

  // PostgreSQL plans a prepared LIMIT $1 for a tenth of whatever it finds, which is far too much of
  // a table and too little of a parent's rows. So the LIMIT is a round number, and a count cuts the page.
  const ceiling = 2 ** Math.ceil(Math.log2(Math.max(4, Math.abs(take))));
  const range = `${sorted} LIMIT ${ceiling}${skip ? ` OFFSET ${statement.bindCount(skip)}` : ''}`;
  const rank = statement.own('r');
  const cut = (rows: string): string =>
    `SELECT * FROM (SELECT *, ROW_NUMBER() OVER (${sorted}) AS ${rank} FROM (${rows}) p) p WHERE ${rank} <= ${statement.bindCount(Math.abs(take))}`;
  const isLopsided =
    parent &&
    statement.target.catalog.isCrowded(parent.relation) &&
    ceiling < FEW_ROWS &&
    !query.distinct;
  if (!isLopsided) return page(cut(`${select} ${range}`));

  // Where the average parent has many rows, the planner walks the table in order until it has a
  // page. For a parent with few that is the whole table, so those are sorted instead.
  const isFew = `(SELECT COUNT(*) FROM f) < ${FEW_ROWS}`;
  return page(
    cut(
      `WITH f AS (${select} LIMIT ${FEW_ROWS}) (SELECT * FROM f WHERE ${isFew} ${range}) ` +
        `UNION ALL SELECT * FROM (${select} ${range}) p WHERE NOT ${isFew}`,
    ),
  );
}

/** The pages of all a level's parents in one pass, which needs no index. Each row has its group and its rank. */
export function rankedPages(outer: Table, query: ReadQuery, groups: Groups): string {
  const { statement } = outer;
  const { take, skip = 0 } = query;
  const { select, order } = candidates(outer, query, groups);
  const rank = statement.own('n');
  const window = `PARTITION BY ${statement.own('g')}${order() && ` ORDER BY ${order()}`}`;
  const range = whereClause(
    skip ? `${rank} > ${statement.bindCount(skip)}` : undefined,
    take === undefined
      ? undefined
      : `${rank} <= ${statement.bindCount(skip, (count) => count + Math.abs(take))}`,
  );
  return `SELECT * FROM (SELECT c.*, ROW_NUMBER() OVER (${window}) AS ${rank} FROM (${select}) c) r${range}`;
}
