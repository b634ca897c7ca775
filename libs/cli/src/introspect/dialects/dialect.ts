import type { SqlDriverAdapterFactory } from '@prisma/driver-adapter-utils';
import type { Notes } from '../../draft/notes.js';
import type { Address } from '../address.js';
import type { Table } from '../table.js';

export type Query = <Row>(sql: string, ...values: string[]) => Promise<Row[]>;

/** With `catalog`, only this folder's own statements are sent. */
export type Access = 'catalog' | 'read' | 'write';

/** One database, of one dialect. */
export interface Database {
  /** The mark round a name. Prisma does not escape it within one. */
  quote: string;
  /** With `read`, the database itself refuses a write on any of its connections. */
  adapter(access: Access): Promise<SqlDriverAdapterFactory>;
  tables(query: Query, notes: Notes): Promise<Table[]>;
}

export type Dialect = (address: Address) => Database;

export const CONNECT_MS = 10_000;

/** Gives `work` a connection, whose rows are objects. */
export async function withQuery<Result>(
  adapter: SqlDriverAdapterFactory,
  work: (query: Query) => Promise<Result>,
): Promise<Result> {
  const connection = await adapter.connect();
  const query: Query = async <Row>(sql: string, ...args: string[]) => {
    const argTypes = args.map(() => ({ scalarType: 'string', arity: 'scalar' }) as const);
    const { columnNames, rows } = await connection.queryRaw({ sql, args, argTypes });
    // MySQL gives some of its catalog's text as bytes.
    const read = (value: unknown): unknown => (Buffer.isBuffer(value) ? value.toString() : value);
    return rows.map(
      (row) => Object.fromEntries(columnNames.map((name, at) => [name, read(row[at])])) as Row,
    );
  };
  return work(query).finally(() => connection.dispose());
}
