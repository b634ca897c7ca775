import type { Model, Relation } from '../../../../schema/src/model.js';
import { toArray, type PlainObject } from '../../../../schema/src/objects.js';
import type { Filter } from '../../query/filter.js';
import type { Branch, InsertedRows } from '../../query/nested-inserts.js';
import { breakTies, tieBreakers } from '../../query/ordering.js';
import type { ReadQuery } from '../../query/read-query.js';
import type { WriteOperation } from '../../query/request.js';
import type { Omissions, Row } from '../../query/row.js';
import type { Lookahead } from '../../query/selection.js';
import type { Write } from '../../query/write.js';
import type { Backend, Read, Returning, TransactionOptions, WriteResult } from '../backend.js';
import {
  addedByClient,
  delegateOf,
  hasPreviewFeature,
  hasReplicas,
  isDirect,
  isExtended,
  isTransaction,
  omittedByClient,
  runTransaction,
  type Client,
} from '../client.js';
import { resolveLiteralSearches } from '../sql/literal-search.js';
import { fetchCounts } from './fetch-counts.js';
import { fetchRelated } from './fetch-related.js';
import { loadRelations, type Loading } from './load-relations.js';
import { readRoot } from './read-root.js';

export interface BackendOptions {
  /** Whether its reads come after a write. */
  followsWrite: boolean;
  transaction: TransactionOptions;
}

export class PrismaBackend implements Backend {
  constructor(
    readonly client: Client,
    private readonly options: BackendOptions,
  ) {}

  async read(read: Read): Promise<unknown> {
    const result = await readRoot(this.client, read);
    if (read.lookahead && result)
      await this.loadRelations(read.lookahead, toArray(result as Row[]));
    return result;
  }

  loadRelations(
    { selection, results }: Lookahead,
    rows: Row[],
    inserted?: InsertedRows,
  ): Promise<void> {
    const onCurrent: Loading['onCurrent'] = (work) => this.onCurrentClient(work);
    return loadRelations(
      { client: this.client, onCurrent, results, inserted },
      selection.relations,
      rows,
    );
  }

  findRelated(relation: Relation, parents: Row[], query: ReadQuery): Promise<Row[][]> {
    return this.onCurrentClient((client) => fetchRelated(client, relation, parents, query));
  }

  countRelated(relation: Relation, parents: Row[], where: Filter | undefined): Promise<number[]> {
    return this.onCurrentClient((client) => fetchCounts(client, relation, parents, where));
  }

  findMany(model: Model, query: ReadQuery, omit?: Omissions): Promise<Row[]> {
    return delegateOf(this.client, model).findMany({ ...query, ...(omit && { omit }) });
  }

  findFirst(model: Model, where: Filter, omit?: Omissions): Promise<Row | null> {
    return delegateOf(this.client, model).findFirst({ where, ...(omit && { omit }) });
  }

  count(model: Model, where: Filter | undefined): Promise<number> {
    return delegateOf(this.client, model).count(where ? { where } : {});
  }

  resolveLiteralSearches(model: Model, where: Filter): Promise<Filter> {
    return resolveLiteralSearches(this.client, model, where);
  }

  write<Operation extends WriteOperation>(
    model: Model,
    operation: Operation,
    args: Write,
    { omit, branches = [] }: Returning = {},
  ): Promise<WriteResult<Operation>> {
    const whole = { ...args, ...(omit && { omit }), ...including(branches) };
    return delegateOf(this.client, model)[operation](whole) as Promise<WriteResult<Operation>>;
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

  isDirect(model: Model): boolean {
    return isDirect(this.client, model);
  }

  mayHideRows(model: Model): boolean {
    return ['findFirst', 'findMany'].some((operation) => isExtended(this.client, model, operation));
  }

  omittedColumns(model: Model): Omissions {
    return omittedByClient(this.client, model);
  }

  addedFields(model: Model): string[] {
    return addedByClient(this.client, model);
  }

  private on(client: Client): Backend {
    return new PrismaBackend(client, this.options);
  }

  /**
   * The read-replicas extension sends a transaction to the primary, and unlike its `$primary()`,
   * that keeps the extensions that were added after it.
   */
  private onCurrentClient<T>(work: (client: Client) => Promise<T>): Promise<T> {
    const { client, options } = this;
    return options.followsWrite && hasReplicas(client) && !isTransaction(client)
      ? runTransaction(client, work, options.transaction)
      : work(client);
  }
}

/** The part of Prisma's arguments that has a create return these branches. */
function including(branches: Branch[]): { include?: PlainObject } {
  if (branches.length === 0) return {};
  const include: PlainObject = {};
  for (const { relation, branches: inner, omit } of branches) {
    const query: PlainObject = including(inner);
    if (relation.list) query.orderBy = breakTies([], tieBreakers(relation.target));
    if (omit) query.omit = omit;
    include[relation.name] = query;
  }
  return { include };
}
