import { foreignKeys, TABLE_NAMES, TABLES } from '../data/tables.js';
import type { Data, Row, TableName } from '../data/tables.js';
import type { Connection, Engine } from './engine.js';

/** Ids from here on are of rows that a benchmark wrote. */
const FIRST_WRITTEN_ID = 100_000_000;
const WRITTEN_TABLES: TableName[] = ['track', 'album', 'artist'];
const ROWS_AN_INSERT = 2000;

export interface Contents {
  /** The rows, or the statements that insert them. */
  rows: Data | string[];
  /** Whether each foreign key has an index, as it has in Chinook. */
  isIndexed: boolean;
}

export class Database {
  private constructor(
    private readonly engine: Engine,
    private readonly connection: Connection,
    readonly isIndexed: boolean,
  ) {}

  /** Makes and fills a database of its own, and drops it when the work ends. */
  static async using<T>(
    engine: Engine,
    { rows, isIndexed }: Contents,
    work: (database: Database) => Promise<T>,
  ): Promise<T> {
    const connection = await engine.create(engine.server);
    try {
      const database = new Database(engine, connection, isIndexed);
      await database.run([
        ...TABLE_NAMES.map((table) => database.createTable(table)),
        ...(Array.isArray(rows) ? rows : database.inserts(rows)),
        ...TABLE_NAMES.flatMap((table) => database.finish(table)),
      ]);
      return await work(database);
    } finally {
      await connection.drop();
    }
  }

  get url(): string {
    return this.connection.url;
  }

  /** So that every measurement meets the same tables. */
  undoWrites(): Promise<void> {
    return this.run([
      ...WRITTEN_TABLES.map((table) => `DELETE FROM ${table} WHERE id >= ${FIRST_WRITTEN_ID}`),
      ...WRITTEN_TABLES.flatMap((table) => this.engine.vacuum?.(table) ?? []),
    ]);
  }

  private async run(statements: string[]): Promise<void> {
    for (const sql of statements) await this.connection.run(sql);
  }

  private createTable(table: TableName): string {
    const { engine } = this;
    const columns = TABLES[table].columns
      .replaceAll(' text', ` ${engine.textType}`)
      .replaceAll(' datetime', ` ${engine.timeType}`);
    const keys = engine.foreignKeys === 'withTable' ? constraints(table) : [];
    return `CREATE TABLE ${table} (${[`id ${engine.idType}`, columns, ...keys].join()})`;
  }

  private *inserts(data: Data): Generator<string> {
    for (const table of TABLE_NAMES) {
      const columns = Object.keys(data[table][0]!);
      for (let start = 0; start < data[table].length; start += ROWS_AN_INSERT) {
        const tuples = data[table]
          .slice(start, start + ROWS_AN_INSERT)
          .map((row) => `(${columns.map((column) => this.literal(row[column])).join()})`);
        yield `INSERT INTO ${table} (${columns.join()}) VALUES ${tuples.join()}`;
      }
    }
  }

  private literal(value: Row[string]): string {
    if (value instanceof Date) return `'${this.engine.time(value)}'`;
    if (typeof value !== 'string') return String(value ?? 'NULL');
    return `'${value.replace(this.engine.hasEscapes ? /['\\]/g : /'/g, '$&$&')}'`;
  }

  /** Keys come after the rows where they can, which is much faster for millions of them. */
  private finish(table: TableName): string[] {
    const { engine, isIndexed } = this;
    const indexed = isIndexed ? foreignKeys(table) : [];
    const addsKeys =
      engine.foreignKeys === 'afterRows' || (engine.foreignKeys === 'afterIndexes' && isIndexed);
    return [
      ...indexed.map(([column]) => `CREATE INDEX ${table}_${column}_idx ON ${table} (${column})`),
      ...(addsKeys ? constraints(table) : []).map((key) => `ALTER TABLE ${table} ADD ${key}`),
      engine.restartIds(table, FIRST_WRITTEN_ID),
      engine.analyze(table),
    ];
  }
}

function constraints(table: TableName): string[] {
  return foreignKeys(table).map(
    ([column, parent]) => `FOREIGN KEY (${column}) REFERENCES ${parent} (id)`,
  );
}
