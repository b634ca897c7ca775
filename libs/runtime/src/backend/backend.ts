// What the engine asks of a database. A backend knows nothing of callers or rules: whatever it is
// given has been authorized and restricted already.
import type { Column, Model, Relation } from '../../../schema/src/model.js';
import type { Filter } from '../query/filter.js';
import type { ReadQuery } from '../query/read-query.js';
import type { ReadOperation, Request, WriteOperation } from '../query/request.js';
import type { Omissions, Row } from '../query/row.js';
import type { Lookahead } from '../query/selection.js';
import type { Data, Write } from '../query/write.js';

export interface Read extends Omit<Request, 'args' | 'operation'> {
  readonly operation: ReadOperation;
  readonly args: ReadQuery;
}

export interface Reader {
  /** Runs a root read, and gives the relations under its rows to its lookahead. */
  read(read: Read): Promise<unknown>;
  /** Several of them, in one statement where that can be. */
  readTogether(reads: Read[]): Promise<unknown[]>;
  /** Reads the selected relations of rows that are at hand. */
  loadRelations(lookahead: Lookahead, rows: Row[]): Promise<void>;
}

export interface PastRow {
  /** As the writer's client gave it. */
  readonly row: Row;
  /** As its table had it, where that may differ. */
  readonly stored?: Row;
}

export interface PastRows {
  readonly model: Model;
  readonly rows: PastRow[];
  readonly where: Filter;
  readonly isDeleted: boolean;
}

export type Reads = 'auto' | 'sql' | 'prisma';

export interface BackendOptions {
  readonly reads: Reads;
  readonly likeWildcards: boolean;
  readonly transaction: TransactionOptions;
  /** In milliseconds. */
  readonly statementTimeout: number;
  /** Logs a message the first time that it is given. */
  readonly advise: (message: string) => void;
}

/** What a write gives back of its rows. */
export interface Returning {
  readonly omit?: Omissions;
}

export type WriteResult<Operation extends WriteOperation> = Operation extends `${string}AndReturn`
  ? Row[]
  : Operation extends `${string}Many`
    ? { count: number }
    : Row;

export interface TransactionOptions {
  /**
   * The milliseconds to wait for the transaction to start.
   *
   * @defaultValue The client's own, or else `15000`
   * @example
   * ```ts
   * PrismaGraphQLModule.forRoot({ prisma, resolvers, transaction: { maxWait: 5000 } });
   * ```
   */
  maxWait?: number;
  /**
   * The milliseconds that the whole transaction may take, with its hooks.
   *
   * @defaultValue The client's own, or else `30000`
   * @example
   * ```ts
   * PrismaGraphQLModule.forRoot({ prisma, resolvers, transaction: { timeout: 60_000 } });
   * ```
   */
  timeout?: number;
  /**
   * One of Prisma's levels. `'Serializable'` also protects a rule that looks at other rows; the
   * caller then tries again on `CONFLICT`.
   *
   * @defaultValue The client's own, or else the database's, but `'ReadCommitted'` on MySQL
   * @example
   * ```ts
   * PrismaGraphQLModule.forRoot({
   *   prisma,
   *   resolvers,
   *   transaction: { isolationLevel: 'Serializable' },
   * });
   * ```
   */
  isolationLevel?: string;
}

export interface Writer {
  write<Operation extends WriteOperation>(
    model: Model,
    operation: Operation,
    args: Write,
    returning?: Returning,
  ): Promise<WriteResult<Operation>>;
  /** Creates rows of plain columns, and gives them in the order of their data. */
  insert(model: Model, data: Data[], returning: Returning): Promise<Row[]>;
  /** A `createMany` that gives the rows which it made, in any order, on every database. */
  insertMany(model: Model, args: Write, returning: Returning): Promise<Row[]>;
  /** Whether the statement of an update or a delete can have this filter. */
  canWriteWhere(model: Model, where: Filter): boolean;
  /** Keeps other transactions from changing these rows, where the database can be told to. */
  lock(model: Model, rows: Row[]): Promise<void>;
  /** Makes or takes away the links of a many-to-many relation, each from a row to a related one. */
  link(relation: Relation, change: 'connect' | 'disconnect', pairs: [Row, Row][]): Promise<void>;
}

export interface Backend extends Reader, Writer {
  /** For the app's hooks, and to tell one connection or transaction from another. */
  readonly client: object;
  readonly isTransaction: boolean;
  /** Whether the app has asked its client to refuse `undefined`. */
  readonly refusesUndefined: boolean;
  transaction<T>(work: (backend: Backend) => Promise<T>, options?: TransactionOptions): Promise<T>;
  /** For each row of some events: what a query with the filter would give of it, or null. */
  readPast(past: PastRows): Promise<(Row | null)[]>;
  /** The rows with these ids, or these values of other columns, as their table has them. None, where the client gives them so anyway. */
  readStored(model: Model, rows: Row[], by?: Column[]): Promise<Row[]>;
  /** Whether its client is this very one, and so leads to one database whoever calls. */
  isOn(client: unknown): boolean;
  /** The same for all clients of the same tables. */
  databaseId(): Promise<string>;
  /** Runs reads where they see the writes before them, which a replica may not. */
  onCurrentData<T>(work: (backend: Backend) => Promise<T>): Promise<T>;
  /** Whether something in the client looks at these calls on the model, so that a bulk call cannot stand for them. */
  watches(model: Model, operation: 'create' | 'update' | 'delete'): boolean;
  /** Whether `insert` takes such rows for less than a `createMany` does. */
  insertsQuickly(model: Model, data: Data): boolean;
  /** Whether its reads of the model are statements of our own. */
  compiles(model: Model): boolean;
  /** Whether something between them may hide rows. */
  mayHideRows(model: Model): boolean;
  /** The columns that the client leaves out unless it is asked for them. */
  omittedColumns(model: Model): Omissions;
  /** The fields that the client computes, beside the columns. */
  addedFields(model: Model): string[];
  /** Empties a column of a row, and whatever the client computes from it. */
  blank(row: Row, column: Column): void;
}
