// What the engine asks of a database. A backend knows nothing of callers or rules: whatever it is
// given has been authorized and restricted already.
import type { Model, Relation } from '../../../schema/src/model.js';
import type { Filter } from '../query/filter.js';
import type { Branch, InsertedRows } from '../query/nested-inserts.js';
import type { ReadQuery } from '../query/read-query.js';
import type { ReadOperation, Request, WriteOperation } from '../query/request.js';
import type { Omissions, Row } from '../query/row.js';
import type { Lookahead } from '../query/selection.js';
import type { Write } from '../query/write.js';

export interface Read extends Omit<Request, 'args' | 'operation'> {
  readonly operation: ReadOperation;
  readonly args: ReadQuery;
}

export interface Reader {
  /** Runs a root read, and gives the relations under its rows to its lookahead. */
  read(read: Read): Promise<unknown>;
  /** The same for rows that are at hand. Those in `inserted` need not be read again. */
  loadRelations(lookahead: Lookahead, rows: Row[], inserted?: InsertedRows): Promise<void>;
  /** For each parent, its page of related rows. */
  findRelated(relation: Relation, parents: Row[], query: ReadQuery): Promise<Row[][]>;
  countRelated(relation: Relation, parents: Row[], where: Filter | undefined): Promise<number[]>;
  findMany(model: Model, query: ReadQuery, omit?: Omissions): Promise<Row[]>;
  findFirst(model: Model, where: Filter, omit?: Omissions): Promise<Row | null>;
  count(model: Model, where: Filter | undefined): Promise<number>;
  /** The same filter, in which each marked search word is mere text. */
  resolveLiteralSearches(model: Model, where: Filter): Promise<Filter>;
}

/** What a write gives back of its row, and of those that it inserts under it. */
export interface Returning {
  readonly omit?: Omissions;
  readonly branches?: Branch[];
}

export type WriteResult<Operation extends WriteOperation> = Operation extends `${string}AndReturn`
  ? Row[]
  : Operation extends `${string}Many`
    ? { count: number }
    : Row;

export interface TransactionOptions {
  maxWait?: number;
  timeout?: number;
  isolationLevel?: string;
}

export interface Writer {
  write<Operation extends WriteOperation>(
    model: Model,
    operation: Operation,
    args: Write,
    returning?: Returning,
  ): Promise<WriteResult<Operation>>;
}

export interface Backend extends Reader, Writer {
  /** For the app's hooks, and to tell one connection or transaction from another. */
  readonly client: object;
  readonly isTransaction: boolean;
  /** Whether the app has asked its client to refuse `undefined`. */
  readonly refusesUndefined: boolean;
  transaction<T>(work: (backend: Backend) => Promise<T>, options: TransactionOptions): Promise<T>;
  /** Runs reads where they see the writes before them, which a replica may not. */
  onCurrentData<T>(work: (backend: Backend) => Promise<T>): Promise<T>;
  /** Whether nothing comes between a call on the model and its table. */
  isDirect(model: Model): boolean;
  /** Whether something between them may hide rows. */
  mayHideRows(model: Model): boolean;
  /** The columns that the client leaves out unless it is asked for them. */
  omittedColumns(model: Model): Omissions;
  /** The fields that the client computes, beside the columns. */
  addedFields(model: Model): string[];
}
