import type { ReadQuery } from '../arguments/read-arguments.js';
import { isUntouched, type Client } from '../execution/prisma-client.js';
import { keyOf, type Key } from '../loading/keys.js';
import { plainCondition } from '../metadata/condition.js';
import type { Relation } from '../metadata/model.js';
import type { Fields } from '../metadata/row.js';
import { orderClause } from './dialect.js';
import { directColumns, isBindableKey, Statement } from './statement.js';

/** The first `span` related rows of each parent that has any, in the query's order, by one statement. */
export async function readPages(
  client: Client,
  { source, target, join }: Relation,
  parents: Fields[],
  query: ReadQuery,
  omit: Fields,
  span: number,
): Promise<Map<Key, Fields[]> | undefined> {
  const columns = directColumns(client, target, omit);
  if (!columns || !join || !isBindableKey(join.local) || query.cursor || query.distinct)
    return undefined;
  const condition = plainCondition(target, query.where);
  const statement = Statement.open(client, target);
  const order = statement && orderClause(statement.sql, target, query);
  if (!condition || !order || !isUntouched(client, source)) return undefined;

  const { sql } = statement;
  const [key] = join.local;
  const sorted = query.orderBy!.flatMap(Object.keys).map((name) => target.column(name));
  const inner = [...new Set([...columns, ...sorted])].map((column) => sql.column(column));
  const [parent, child] = [statement.select([key], 'p'), statement.select(columns, 'c')];
  const values = parents.map((row) => row[key.name]);
  const found = await statement.run(
    `SELECT ${[...parent.items, ...child.items].join(', ')} FROM ${sql.table(source, source.table)} p ` +
      `CROSS JOIN LATERAL (SELECT ${inner.join(', ')} FROM ${sql.table(target, target.table)} c ` +
      `WHERE ${sql.column(join.remote[0]!)} = ${sql.column(key, 'p')} AND (${statement.where(condition, 'c')}) ` +
      `ORDER BY ${order} LIMIT ${statement.bind(span)}) c ` +
      `WHERE ${statement.where({ kind: 'in', column: key, values }, 'p')} ORDER BY ${order}`,
  );
  if (!found) return undefined;

  const pages = new Map<Key, Fields[]>();
  for (const raw of (query.take ?? 1) < 0 ? found.reverse() : found) {
    const [owner, row] = [keyOf(parent.read(raw), join.local), child.read(raw)];
    if (!pages.get(owner)?.push(row)) pages.set(owner, [row]);
  }
  return pages;
}
