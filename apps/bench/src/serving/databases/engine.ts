import type { TableName } from '../data/tables.js';

/** A new and empty database. */
export interface Connection {
  url: string;
  run(sql: string): Promise<unknown>;
  drop(): Promise<void>;
}

/** What differs between the kinds of database. */
export interface Engine {
  label: string;
  /** As a Prisma schema names it. */
  provider: 'postgresql' | 'mysql' | 'sqlite';
  /** Where databases are made: a URL, for a role that may create them, or a folder. */
  server: string;
  create(server: string): Promise<Connection>;
  idType: string;
  textType: string;
  timeType: string;
  time(value: Date): string;
  /** Whether a backslash in a string literal begins an escape. */
  hasEscapes?: boolean;
  /** Where foreign keys are declared. MariaDB cannot have one without an index. */
  foreignKeys: 'withTable' | 'afterRows' | 'afterIndexes';
  restartIds(table: TableName, next: number): string;
  analyze(table: TableName): string;
  /** Clears away deleted rows, where the database does not soon do so itself. */
  vacuum?(table: TableName): string;
  /** A table whose column `n` counts from 1. */
  series(last: number): string;
  /** An integer as text, with leading zeros. */
  padded(integer: string, width: number): string;
}
