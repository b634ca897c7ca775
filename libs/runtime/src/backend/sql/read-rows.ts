import type { Model } from '../../../../schema/src/model.js';
import { conditionOf } from '../../query/condition.js';
import type { ReadQuery } from '../../query/read-query.js';
import type { Omissions, Row } from '../../query/row.js';
import type { Client } from '../client.js';
import { orderClause } from './dialect.js';
import { directColumns, Statement } from './statement.js';

/** What `findMany` would give, or nothing where it takes Prisma to tell. */
export async function readRows(
  client: Client,
  model: Model,
  query: ReadQuery & { omit?: Omissions },
): Promise<Row[] | undefined> {
  const { where, take, skip, cursor, distinct, omit } = query;
  const columns = cursor || distinct ? undefined : directColumns(client, model, omit);
  const condition = columns && conditionOf(model, where);
  const statement = condition && Statement.open(client, model);
  const order = statement && orderClause(statement.sql, model, query);
  if (!columns || !condition || !statement || order === undefined) return undefined;

  const { items, read } = statement.select(columns, 'c');
  const found = await statement.run(
    `SELECT ${items.join(', ')} FROM ${statement.sql.table(model, model.table)} c ` +
      `WHERE ${statement.where(condition, 'c')}` +
      (order && ` ORDER BY ${order}`) +
      (take === undefined ? '' : ` LIMIT ${statement.bind(Math.abs(take))}`) +
      (skip ? ` OFFSET ${statement.bind(skip)}` : ''),
  );
  const rows = found?.map(read);
  return take !== undefined && take < 0 ? rows?.reverse() : rows;
}
