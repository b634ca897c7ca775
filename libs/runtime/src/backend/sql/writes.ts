// Two writes for which Prisma has no call that takes many rows.
import type { Model, Relation } from '../../../../schema/src/model.js';
import { storedIn, type Row } from '../../query/row.js';
import type { Data } from '../../query/write.js';
import type { Backend, Returning } from '../backend.js';
import { chunksOf } from '../chunks.js';
import { executeRaw, queryRaw, type Client } from '../client.js';
import { allOf } from '../prisma/insert.js';
import { ROWS_PER_INSERT } from '../prisma/large-inserts.js';
import { findByKeys } from '../reading.js';
import { commandOf, valuesOf } from './commands.js';
import { Statement, type Target } from './statement.js';

const PAIRS_PER_STATEMENT = 400;

export async function linkRows(
  client: Client,
  target: Target,
  relation: Relation,
  change: 'connect' | 'disconnect',
  pairs: [Row, Row][],
): Promise<void> {
  const isFirst = relation.link!.own === 'A';
  const [first, second] = isFirst
    ? [relation.source, relation.target]
    : [relation.target, relation.source];
  for (const some of chunksOf(pairs, PAIRS_PER_STATEMENT)) {
    const statement = new Statement(target);
    const { dialect } = statement;
    const idOf = ({ identity: [id] }: Model, row: Row): string =>
      statement.bindValue(id!, storedIn(row, id!.name));
    const ids = some.map(([own, other]) => [
      idOf(first, isFirst ? own : other),
      idOf(second, isFirst ? other : own),
    ]);
    const [table, a, b] = [
      statement.tableName(first, relation.link!.table),
      dialect.quote('A'),
      dialect.quote('B'),
    ];
    const text =
      change === 'connect'
        ? `INSERT INTO ${table} (${a}, ${b}) VALUES ${ids.map((pair) => `(${pair.join(', ')})`).join(', ')} ` +
          (dialect.name === 'mysql'
            ? `ON DUPLICATE KEY UPDATE ${a} = ${a}`
            : 'ON CONFLICT DO NOTHING')
        : `DELETE FROM ${table} WHERE ${ids.map(([x, y]) => `(${a} = ${x} AND ${b} = ${y})`).join(' OR ')}`;
    const command = commandOf(statement, text);
    await executeRaw(client, command.text, valuesOf(command));
  }
}

/** Prisma splits an insert that binds more, and only the last part would tell its ids. */
const MAX_INSERTED_VALUES = 60_000;

/**
 * On MySQL, where an insert gives no rows. InnoDB numbers those of one INSERT ... VALUES in a run,
 * so the first id tells the others. Nothing, unless the database numbers all of these.
 */
export async function insertNumbered(
  backend: Backend,
  client: Client,
  model: Model,
  items: Data[],
  returning: Returning,
): Promise<Row[] | undefined> {
  const id = model.columns.find(({ generated }) => generated === 'increment');
  if (!id || !backend.isTransaction) return undefined;
  // Prisma sends rows that have no value at all one by one.
  if (items.some((item) => item[id.name] !== undefined || Object.keys(item).length === 0))
    return undefined;
  const keys: Row[] = [];
  const size = Math.min(ROWS_PER_INSERT, Math.floor(MAX_INSERTED_VALUES / model.columns.length));
  for (const data of chunksOf(items, size)) {
    await backend.write(model, 'createMany', { data });
    const [run] = await queryRaw(
      client,
      'SELECT LAST_INSERT_ID() AS first, @@auto_increment_increment AS step',
      [],
    );
    const [first, step] = [BigInt(run!.first as bigint), BigInt(run!.step as bigint)];
    data.forEach((_, index) =>
      keys.push({ [id.name]: (id.type === 'Int' ? Number : BigInt)(first + BigInt(index) * step) }),
    );
  }
  return allOf(
    model,
    items,
    await findByKeys(backend, { model, ...returning, relations: [] }, [id], keys, undefined),
  );
}
