import type { Model, Relation, Schema } from '../../../../schema/src/model.js';
import { toArray } from '../../../../schema/src/objects.js';
import { uniqueInput } from '../../query/filter.js';
import { returnsRows, type WriteOperation } from '../../query/request.js';
import type { Omissions, Row } from '../../query/row.js';
import type { Lookahead, SelectedRelation } from '../../query/selection.js';
import type { Data, Write } from '../../query/write.js';
import type {
  Backend,
  BackendOptions,
  Read,
  Returning,
  TransactionOptions,
  WriteResult,
} from '../backend.js';
import { adviseIndex, catalogOf } from '../catalog.js';
import { chunksOf, MAX_BRANCHES } from '../chunks.js';
import {
  addedByClient,
  delegateOf,
  hasExtensions,
  hasPreviewFeature,
  hasReplicas,
  isDirect,
  isExtended,
  isReplaced,
  isTransaction,
  omittedByClient,
  runTransaction,
  type Client,
} from '../client.js';
import { withKeys } from '../complete-parents.js';
import { keepingLinks } from '../omitted-keys.js';
import { fetchCounts } from './fetch-counts.js';
import { fetchRelated } from './fetch-related.js';
import { insertEach, insertTogether, returnsCreated } from './insert.js';
import { withKeysRead } from './keys-read.js';
import { literalWrite } from './literal-text.js';
import type { Source } from './prisma-query.js';
import { readRoot } from './read-root.js';

/** What a backend shares with those of its transactions. */
export interface Connection {
  readonly schema: Schema;
  readonly options: BackendOptions;
  /** Whether its reads come after a write. */
  readonly followsWrite: boolean;
  /** The client that it was opened on. A transaction's cannot tell whether a proxy stands before it. */
  readonly origin: Client;
}

/** Does everything by Prisma's model calls, so a client extension sees it all. */
export class PrismaBackend implements Backend {
  constructor(
    readonly client: Client,
    protected readonly connection: Connection,
  ) {}

  async read(read: Read): Promise<unknown> {
    const result = await readRoot(this.source(this.client), read);
    if (read.lookahead && result)
      await this.loadRelations(read.lookahead, toArray(result as Row[]));
    return result;
  }

  readTogether(reads: Read[]): Promise<unknown[]> {
    return Promise.all(reads.map((read) => this.read(read)));
  }

  async loadRelations(lookahead: Lookahead, rows: Row[]): Promise<void> {
    if (rows.length > 0 && lookahead.selection.relations.length > 0)
      await withKeys(this, lookahead, rows, (ready, parents) => this.loadByKeys(ready, parents));
  }

  /** A level at a time. A relation that fails takes no other with it. */
  protected async loadByKeys({ selection, results }: Lookahead, rows: Row[]): Promise<void> {
    const load = async (selected: SelectedRelation): Promise<void> => {
      const { relation, query, selection: inner, failure } = selected;
      if (failure) return results.fail(selected, rows, failure);
      const { schema, options } = this.connection;
      adviseIndex(catalogOf(this.client, schema), relation, options.advise);
      try {
        if (!inner) {
          const counts = await this.onCurrentClient((client) =>
            fetchCounts(this.source(client), relation, rows, query),
          );
          return results.set(selected, rows, (index) => counts[index]);
        }
        const pages = await this.onCurrentClient((client) =>
          fetchRelated(this.source(client), relation, rows, query, keepingLinks(inner)),
        );
        results.set(selected, rows, (index) =>
          relation.list ? pages[index] : (pages[index]![0] ?? null),
        );
        await this.loadRelations({ selection: inner, results }, [...new Set(pages.flat())]);
      } catch (error) {
        results.fail(selected, rows, error);
      }
    };
    await Promise.all(selection.relations.map(load));
  }

  async write<Operation extends WriteOperation>(
    model: Model,
    operation: Operation,
    given: Write,
    { omit }: Returning = {},
  ): Promise<WriteResult<Operation>> {
    const { client } = this;
    const args = this.connection.options.likeWildcards
      ? given
      : await literalWrite(client, model, given);
    const call = (more: object): Promise<unknown> =>
      delegateOf(client, model)[operation]({ ...args, ...more });
    const result = returnsRows(operation) ? withKeysRead(client, model, omit, [], call) : call({});
    return result as Promise<WriteResult<Operation>>;
  }

  async insert(model: Model, data: Data[], returning: Returning): Promise<Row[]> {
    const rows =
      data.length > 1 && !this.watches(model, 'create')
        ? await this.insertTogether(model, data, returning)
        : undefined;
    return rows ?? insertEach(this, model, data, returning);
  }

  insertMany(model: Model, args: Write, returning: Returning): Promise<Row[]> {
    if (returnsCreated(model)) return this.write(model, 'createManyAndReturn', args, returning);
    const data = args.data as Data[];
    return args.skipDuplicates
      ? insertEach(this, model, data, returning, true)
      : this.insert(model, data, returning);
  }

  protected insertTogether(
    model: Model,
    data: Data[],
    returning: Returning,
  ): Promise<Row[] | undefined> {
    return insertTogether(this, model, data, returning);
  }

  async link(
    relation: Relation,
    change: 'connect' | 'disconnect',
    pairs: [Row, Row][],
  ): Promise<void> {
    const { source, target, name } = relation;
    const byParent = new Map<Row, Row[]>();
    for (const [parent, row] of pairs)
      if (!byParent.get(parent)?.push(row)) byParent.set(parent, [row]);
    for (const [parent, rows] of byParent) {
      for (const some of chunksOf(rows, MAX_BRANCHES)) {
        const data = { [name]: { [change]: some.map((row) => uniqueInput(target, row)) } };
        await this.write(source, 'update', { where: uniqueInput(source, parent), data });
      }
    }
  }

  get refusesUndefined(): boolean {
    return hasPreviewFeature(this.client, 'strictUndefinedChecks');
  }

  get isTransaction(): boolean {
    return isTransaction(this.client);
  }

  transaction<T>(work: (backend: Backend) => Promise<T>, options: TransactionOptions): Promise<T> {
    return runTransaction(this.client, (client) => work(this.on(client)), options);
  }

  onCurrentData<T>(work: (backend: Backend) => Promise<T>): Promise<T> {
    return this.onCurrentClient((client) => work(this.on(client)));
  }

  watches(model: Model, operation: 'create' | 'update' | 'delete'): boolean {
    const { origin } = this.connection;
    return hasExtensions(origin)
      ? isExtended(origin, model, operation) || isReplaced(origin, model, operation)
      : !isDirect(origin, model, [operation]);
  }

  insertsQuickly(_model: Model, _data: Data): boolean {
    return false;
  }

  compiles(_model: Model): boolean {
    return false;
  }

  mayHideRows(model: Model): boolean {
    return ['findFirst', 'findMany'].some((operation) => isExtended(this.client, model, operation));
  }

  omittedColumns(model: Model): Omissions {
    return omittedByClient(this.client, model);
  }

  addedFields(model: Model): string[] {
    return Object.keys(addedByClient(this.client, model));
  }

  protected on(client: Client): Backend {
    return new PrismaBackend(client, this.connection);
  }

  private source(client: Client): Source {
    return { client, likeWildcards: this.connection.options.likeWildcards };
  }

  /**
   * The read-replicas extension sends a transaction to the primary, and unlike its `$primary()`,
   * that keeps the extensions that were added after it.
   */
  private onCurrentClient<T>(work: (client: Client) => Promise<T>): Promise<T> {
    const { client, connection } = this;
    return connection.followsWrite && hasReplicas(client) && !isTransaction(client)
      ? runTransaction(client, work, connection.options.transaction)
      : work(client);
  }
}
