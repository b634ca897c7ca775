import { modelOf, type Column, type Model, type Relation } from '../../../../schema/src/model.js';
import { toArray } from '../../../../schema/src/objects.js';
import { uniqueInput, type Filter } from '../../query/filter.js';
import { matchKeys } from '../../query/keys.js';
import { Reach } from '../../query/reach.js';
import { RequestError } from '../../query/request-error.js';
import { returnsRows, type WriteOperation } from '../../query/request.js';
import type { Omissions, Row } from '../../query/row.js';
import type { Lookahead, SelectedRelation, Selection } from '../../query/selection.js';
import type { Data, Write } from '../../query/write.js';
import type {
  Backend,
  PastRows,
  Read,
  Returning,
  TransactionOptions,
  WriteResult,
} from '../backend.js';
import { adviseIndex, catalogOf } from '../catalog.js';
import { chunksOf, inChunks, MAX_BRANCHES } from '../chunks.js';
import {
  delegateOf,
  hasPreviewFeature,
  hasReplicas,
  isTransaction,
  runTransaction,
  type Client,
} from '../client.js';
import { withKeys } from '../complete-parents.js';
import type { Connection } from '../connection.js';
import { escapeError } from '../escapes.js';
import {
  addedByClient,
  altersRows,
  hasExtensions,
  isExtended,
  isProxy,
  isWatched,
  omittedByClient,
} from '../extensions.js';
import { blank, maskRows } from '../mask-rows.js';
import { keepingLinks } from '../omitted-keys.js';
import { readPast } from '../past-rows.js';
import { databaseId } from '../sql/database-id.js';
import { lockRows, storedRows } from '../sql/rows-by-key.js';
import type { Target } from '../sql/statement.js';
import { targetOf } from '../sql/target.js';
import { superviseCalls, timeLimitOf } from '../supervision.js';
import { withTimeLimit } from '../time-limit.js';
import { transactionOptions } from '../transaction-options.js';
import { fetchAggregates } from './fetch-aggregates.js';
import { fetchCounts } from './fetch-counts.js';
import { fetchRelated } from './fetch-related.js';
import { insertEach, insertTogether, returnsCreated } from './insert.js';
import { withKeysRead } from './keys-read.js';
import { insertInParts, isLargeInsert } from './large-inserts.js';
import { literalWrite } from './literal-text.js';
import { canWriteWhere, keyToLock } from './mysql-writes.js';
import type { Source } from './prisma-query.js';
import { readRoot } from './read-root.js';

/** Does everything by Prisma's model calls, so a client extension sees it all. */
export class PrismaBackend implements Backend {
  private readonly supervisedClient: Client;

  constructor(
    readonly client: Client,
    protected readonly connection: Connection,
  ) {
    this.supervisedClient = superviseCalls(client, connection, (work, options) =>
      this.transaction((inside) => work((inside as PrismaBackend).line), options),
    );
  }

  /** What every statement is sent by. */
  protected get line(): Client {
    if (this.connection.isAbandoned?.())
      throw new RequestError('UNAVAILABLE', 'The client has hung up.');
    return this.supervisedClient;
  }

  async read(read: Read): Promise<unknown> {
    const result = await readRoot(this.source(), read);
    if (read.lookahead && result) {
      const rows = toArray(result as Row[]);
      await this.mask(read.lookahead.selection, rows);
      await this.loadRelations(read.lookahead, rows);
    }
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
      const { relation, query, selection: inner, aggregates, failure } = selected;
      if (failure) return results.fail(selected, rows, failure);
      const { schema, options } = this.connection;
      adviseIndex(catalogOf(this.client, schema), relation, options.advise);
      try {
        if (!inner) {
          const figures = await this.onCurrentData<unknown[]>((backend) =>
            aggregates
              ? fetchAggregates(backend.source(), relation, rows, query, aggregates)
              : fetchCounts(backend.source(), relation, rows, query),
          );
          return results.set(selected, rows, (index) => figures[index]);
        }
        const pages = await this.onCurrentData((backend) =>
          fetchRelated(backend.source(), relation, rows, query, keepingLinks(inner)),
        );
        const related = [...new Set(pages.flat())];
        await this.mask(inner, related);
        results.set(selected, rows, (index) =>
          relation.list ? pages[index] : (pages[index]![0] ?? null),
        );
        await this.loadRelations({ selection: inner, results }, related);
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
    if (
      isLargeInsert(model, operation, given) &&
      !isWatched(this.connection.origin, model, operation)
    ) {
      const inParts = (inside: Backend): Promise<unknown> =>
        insertInParts(given, (part) => inside.write(model, operation, part, { omit }));
      return (this.isTransaction ? inParts(this) : this.transaction(inParts)) as Promise<
        WriteResult<Operation>
      >;
    }
    const named = keyToLock(model, operation, given);
    // An extension may not be fit for a transaction that the app has not asked for.
    const key =
      named && (this.isTransaction || !this.watches(model, operation as 'update')) && named;
    if (key && !this.isTransaction)
      return this.transaction((inside) => inside.write(model, operation, given, { omit }));
    const client = this.line;
    if (key) await lockRows(client, this.sqlTarget()!, model, key);
    const args = this.connection.options.likeWildcards
      ? given
      : await literalWrite(client, model, given);
    const call = (more: object): Promise<unknown> =>
      delegateOf(client, model)[operation]({ ...args, ...more });
    const result = returnsRows(operation) ? withKeysRead(client, model, omit, [], call) : call({});
    return result as Promise<WriteResult<Operation>>;
  }

  canWriteWhere(model: Model, where: Filter): boolean {
    const isDerived = model.schema.hasDerivedFields && Reach.ofRead(model, { where }).derived;
    return !isDerived && canWriteWhere(model, where);
  }

  async lock(model: Model, rows: Row[]): Promise<void> {
    const target = this.sqlTarget();
    const { identity } = model;
    if (target) await lockRows(this.line, target, model, matchKeys(rows, identity, identity));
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

  transaction<T>(work: (backend: Backend) => Promise<T>, given?: TransactionOptions): Promise<T> {
    const { schema, options } = this.connection;
    const limit = this.isTransaction ? Infinity : timeLimitOf(this.client, this.connection);
    const inside = (client: Client): Promise<T> => {
      if (!isTransaction(client)) throw escapeError('every call');
      const backend = this.on(client);
      return limit === Infinity
        ? work(backend)
        : withTimeLimit(backend.supervisedClient, schema, limit, () => work(backend));
    };
    const all = { ...options.transaction, ...given };
    return runTransaction(this.client, inside, transactionOptions(this.client, schema, all));
  }

  /**
   * The read-replicas extension sends a transaction to the primary, and unlike its `$primary()`,
   * that keeps the extensions that were added after it.
   */
  onCurrentData<T>(work: (backend: PrismaBackend) => Promise<T>): Promise<T> {
    return this.connection.followsWrite && hasReplicas(this.client) && !this.isTransaction
      ? this.transaction((inside) => work(inside as PrismaBackend))
      : work(this);
  }

  readPast(past: PastRows): Promise<(Row | null)[]> {
    return this.onCurrentData((backend) =>
      readPast(
        {
          backend,
          client: backend.line,
          target: this.sqlTarget(),
          isFiltered: altersRows(this.connection.origin, past.model),
          advise: this.connection.options.advise,
        },
        past,
      ),
    );
  }

  async readStored(model: Model, rows: Row[], by = model.identity): Promise<Row[]> {
    const target = this.sqlTarget();
    const omits = Object.values(this.omittedColumns(model)).includes(true);
    if (!target || !(omits || altersRows(this.connection.origin, model))) return [];
    return inChunks(model, rows, by, {}, (some) =>
      storedRows(this.line, target, model, matchKeys(some, by, by)),
    );
  }

  isOn(client: unknown): boolean {
    return this.connection.origin === client && !isProxy(this.connection.origin);
  }

  databaseId(): Promise<string> {
    return databaseId(this.line, this.sqlTarget());
  }

  watches(model: Model, operation: 'create' | 'update' | 'delete'): boolean {
    const { origin } = this.connection;
    // An extension's own $transaction may hand out a client that has no extension.
    const isLeftOut = hasExtensions(origin) && !isProxy(origin) && !hasExtensions(this.client);
    return !isLeftOut && isWatched(origin, model, operation);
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

  blank(row: Row, column: Column): void {
    blank(row, column, addedByClient(this.client, modelOf(column)));
  }

  protected on(client: Client): PrismaBackend {
    return new PrismaBackend(client, this.connection);
  }

  protected sqlTarget(): Target | undefined {
    return targetOf(this.client, this.connection.schema, this.connection.options);
  }

  private mask(selection: Selection, rows: Row[]): Promise<void> | undefined {
    return (
      selection.masks &&
      maskRows(this, selection, rows, addedByClient(this.client, selection.model))
    );
  }

  private source(): Source {
    return { client: this.line, likeWildcards: this.connection.options.likeWildcards };
  }
}
