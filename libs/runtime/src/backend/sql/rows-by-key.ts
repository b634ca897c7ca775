// What a write needs of its rows, and Prisma has no call for.
import type { Model } from '../../../../schema/src/model.js';
import type { Filter } from '../../query/filter.js';
import type { Row } from '../../query/row.js';
import { queryRaw, type Client } from '../client.js';
import { commandOf, valuesOf } from './commands.js';
import { conditionOn } from './filters/filter.js';
import { NotCompilable } from './not-compilable.js';
import { rowMapper } from './row-mapper.js';
import { Statement, Table, whereClause, type Target } from './statement.js';
import { tuplesOf } from './tuples.js';

/** Keeps other transactions from changing the rows that match. In the order of the id, so that two writes do not deadlock. */
export async function lockRows(
  client: Client,
  target: Target,
  model: Model,
  keys: Filter,
): Promise<void> {
  const { name } = target.dialect;
  // It has one writer at a time.
  if (name === 'sqlite') return;
  const lock = name === 'postgresql' ? 'FOR NO KEY UPDATE' : 'FOR UPDATE';
  await selectByKeys(client, target, model, keys, (table, where) => {
    const order = model.identity.map((column) => table.column(column)).join(', ');
    return `SELECT COUNT(*) FROM (SELECT 1 FROM ${table.from}${where} ORDER BY ${order} ${lock}) locked`;
  });
}

/** The rows as their table has them, whatever the client omits or rewrites. */
export async function storedRows(
  client: Client,
  target: Target,
  model: Model,
  keys: Filter,
): Promise<Row[]> {
  const { dialect } = target;
  const { columns } = model;
  const rows = await selectByKeys(client, target, model, keys, (table, where) => {
    const items = columns.map((column) => dialect.output(column, table.column(column)));
    return `SELECT ${dialect.tuple(items)} AS c0 FROM ${table.from}${where}`;
  });
  const read = rowMapper(dialect, model, columns);
  const list = rows.map(({ c0 }) => JSON.parse(c0 as string) as unknown);
  return tuplesOf(list, columns.length).map((tuple) => read(tuple, 0));
}

/** A key that is no value of its column names no row, and is Prisma's to refuse. */
async function selectByKeys(
  client: Client,
  target: Target,
  model: Model,
  keys: Filter,
  write: (table: Table, where: string) => string,
): Promise<Row[]> {
  try {
    const table = new Table(new Statement(target), model);
    const command = commandOf(table.statement, write(table, whereClause(conditionOn(table, keys))));
    return await queryRaw(client, command.text, valuesOf(command));
  } catch (error) {
    if (error instanceof NotCompilable) return [];
    throw error;
  }
}
