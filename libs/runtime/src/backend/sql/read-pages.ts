import type { Relation } from '../../../../schema/src/model.js';
import { conditionOf } from '../../query/condition.js';
import { keyOf, type KeyValue } from '../../query/keys.js';
import type { ReadQuery } from '../../query/read-query.js';
import type { Omissions, Row } from '../../query/row.js';
import { isDirect, type Client } from '../client.js';
import { orderClause } from './dialect.js';
import { directColumns, isBindableKey, Statement } from './statement.js';

/**
 * Up to this many, all the related rows are ranked in one pass. That needs no index, and avoids
 * the planner's habit of walking the whole table for each parent that has few. Past it, each
 * parent's first rows are looked up. The statement counts, and runs the one of its halves that fits.
 */
const FEW_ROWS_PER_PARENT = 250;

/** The first `span` related rows of each parent that has any, in the query's order, by one statement. */
export async function readPages(
  client: Client,
  { source, target, join }: Relation,
  parents: Row[],
  query: ReadQuery,
  omit: Omissions,
  span: number,
): Promise<Map<KeyValue, Row[]> | undefined> {
  const columns = directColumns(client, target, omit);
  if (!columns || !join || !isBindableKey(join.local) || query.cursor || query.distinct)
    return undefined;
  const condition = conditionOf(target, query.where);
  const statement = Statement.open(client, target);
  const order = statement && orderClause(statement.sql, target, query);
  if (!condition || !order || !isDirect(client, source)) return undefined;

  const { sql } = statement;
  const [key] = join.local;
  const sorted = query
    .orderBy!.flatMap((item) => Object.keys(item))
    .map((name) => target.column(name));
  const [parent, child] = [
    statement.select([{ ...key, dbName: 'parent$' }], 'c'),
    statement.select(columns, 'c'),
  ];
  const own = [...new Set([...columns, ...sorted])].map((column) => sql.column(column)).join(', ');
  const keys = statement.bind(parents.map((row) => String(row[key.name])));
  const [foreignKey, parentKey] = [sql.column(join.remote[0]!), sql.column(key, 'p')];
  const table = `${sql.table(target, target.table)} c`;
  const [filter, limit] = [statement.where(condition, 'c'), statement.bind(span)];
  const cap = statement.bind(parents.length * FEW_ROWS_PER_PARENT);

  const found = await statement.run(`
    WITH size$ AS (
      SELECT count(*) < ${cap} AS few FROM (SELECT FROM ${table} WHERE ${foreignKey} = ANY(${keys}) LIMIT ${cap}) c
    )
    SELECT ${[...parent.items, ...child.items].join(', ')} FROM (
      SELECT * FROM (
        SELECT ${foreignKey} AS parent$, ${own}, row_number() OVER (PARTITION BY ${foreignKey} ORDER BY ${order}) AS place$
        FROM ${table} WHERE (SELECT few FROM size$) AND ${foreignKey} = ANY(${keys}) AND (${filter})
      ) c WHERE place$ <= ${limit}
      UNION ALL
      SELECT ${parentKey}, c.*, 0 FROM ${sql.table(source, source.table)} p CROSS JOIN LATERAL (
        SELECT ${own} FROM ${table} WHERE ${foreignKey} = ${parentKey} AND (${filter}) ORDER BY ${order} LIMIT ${limit}
      ) c WHERE NOT (SELECT few FROM size$) AND ${parentKey} = ANY(${keys})
    ) c ORDER BY ${order}`);
  if (!found) return undefined;

  const pages = new Map<KeyValue, Row[]>();
  for (const raw of (query.take ?? 1) < 0 ? found.reverse() : found) {
    const [owner, row] = [keyOf(parent.read(raw), join.local), child.read(raw)];
    if (!pages.get(owner)?.push(row)) pages.set(owner, [row]);
  }
  return pages;
}
