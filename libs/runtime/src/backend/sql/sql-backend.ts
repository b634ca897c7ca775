// Reads by statements of our own. Writes, and whatever cannot be compiled, are left to Prisma.
import type { Model, Relation } from '../../../../schema/src/model.js';
import { groupByKey, parentColumns } from '../../query/keys.js';
import { RequestError } from '../../query/request-error.js';
import { storedIn, type Row } from '../../query/row.js';
import type { Lookahead, RelationResults, SelectedRelation } from '../../query/selection.js';
import type { Data } from '../../query/write.js';
import type { Backend, Read, Returning } from '../backend.js';
import { catalogOf } from '../catalog.js';
import { chunksOf } from '../chunks.js';
import { isDirect, unextended, type Client } from '../client.js';
import { PrismaBackend, type Connection } from '../prisma/prisma-backend.js';
import { canSeek } from './crowding.js';
import type { Dialect } from './dialects/dialect.js';
import { mysql } from './dialects/mysql.js';
import { postgresql } from './dialects/postgresql.js';
import { sqlite } from './dialects/sqlite.js';
import { NotCompilable } from './not-compilable.js';
import { linkingColumns, planList, planRelations } from './parents.js';
import { planRead } from './roots.js';
import { SelectionPlan, type Postponed } from './selection-plan.js';
import { isRefusal, send } from './send.js';
import { Statement, type Target } from './statement.js';
import { insertNumbered, linkRows } from './writes.js';

export const DIALECTS = new Map(
  [postgresql, sqlite, mysql].map((item): [string, Dialect] => [item.name, item]),
);

/** For the databases that bind each key by itself. */
const KEYS_PER_STATEMENT = 4000;
const SEEKS_PER_STATEMENT = 500;
/** So few parents are sought one by one, without first asking which of them have many rows. */
const FEW_PARENTS = 50;

export class SqlBackend extends PrismaBackend {
  private readonly target: Target;
  private readonly checked = new Set<Model>();

  constructor(client: Client, connection: Connection) {
    super(client, connection);
    const { schema, options } = connection;
    this.target = {
      dialect: DIALECTS.get(schema.provider)!,
      catalog: catalogOf(client, schema),
      likeWildcards: options.likeWildcards,
      advise: options.advise,
      clientFor: (model) => {
        if (!this.compiles(model)) throw new NotCompilable();
        return client;
      },
    };
  }

  override compiles(model: Model): boolean {
    if (this.connection.options.reads === 'sql' || this.checked.has(model)) return true;
    if (isDirect(this.connection.origin, model)) this.checked.add(model);
    return this.checked.has(model);
  }

  override async read(read: Read): Promise<unknown> {
    return (await this.readTogether([read]))[0];
  }

  override readTogether(reads: Read[]): Promise<unknown[]> {
    return this.compiled(
      reads.find(({ lookahead }) => lookahead?.selection.relations.length)?.lookahead?.results,
      (plan) => {
        const decoders = reads.map((read) => planRead(plan, read));
        return () => decoders.map((decode) => decode());
      },
      () => Promise.all(reads.map((read) => super.read(read))),
    );
  }

  protected override async loadByKeys(lookahead: Lookahead, rows: Row[]): Promise<void> {
    const { selection, results } = lookahead;
    const relations = selection.relations.filter(({ failure }) => !failure);
    for (const selected of selection.relations)
      if (selected.failure) results.fail(selected, rows, selected.failure);
    if (relations.length === 0) return;
    const { dialect } = this.target;
    const groups = [...groupByKey(rows, linkingColumns(relations)).values()];
    const isApart = ({ relation, selection: inner }: SelectedRelation): boolean =>
      !dialect.nesting && relation.list && inner !== undefined;
    if (groups.length <= FEW_PARENTS && relations.every(isApart)) {
      await Promise.all(
        relations.map((selected) =>
          this.loadLater({ selected, parents: rows, crowded: new Set(rows) }, results),
        ),
      );
      return;
    }
    for (const some of chunksOf(
      groups,
      dialect.name === 'postgresql' ? groups.length : KEYS_PER_STATEMENT,
    )) {
      await this.loadGroups({ selection: { ...selection, relations }, results }, some, (plan) => {
        const decode = planRelations(
          plan,
          relations,
          some.map(([row]) => row!),
        );
        return () => decode((place) => some[place]!);
      });
    }
  }

  /** What a statement has left for the next. */
  private async loadLater(
    { selected, parents, crowded }: Postponed,
    results: RelationResults,
  ): Promise<void> {
    const { relation } = selected;
    const lookahead = { selection: { model: relation.source, relations: [selected] }, results };
    if (this.target.dialect.nesting || !relation.list) return this.loadByKeys(lookahead, parents);

    const columns = parentColumns(relation);
    const groups = [...groupByKey(parents, columns).values()];
    const isSought = ([row]: Row[]): boolean =>
      crowded.has(row!) &&
      canSeek(this.target, selected) &&
      columns.every(({ name }) => storedIn(row!, name) !== null);
    const ranked = chunksOf(
      groups.filter((group) => !isSought(group)),
      KEYS_PER_STATEMENT,
    );
    const sought = chunksOf(groups.filter(isSought), SEEKS_PER_STATEMENT);
    for (let index = 0; index < Math.max(ranked.length, sought.length); index++) {
      const some = [...(ranked[index] ?? []), ...(sought[index] ?? [])];
      await this.loadGroups(lookahead, some, (plan) => {
        const decode = planList(
          plan,
          selected,
          some.map(([row]) => row!),
          ranked[index]?.length ?? 0,
        );
        return () => {
          const values = decode().flatMap((value, place) => some[place]!.map(() => value));
          results.set(selected, some.flat(), (place) => values[place]);
        };
      });
    }
  }

  private async loadGroups(
    lookahead: Lookahead,
    groups: Row[][],
    write: (plan: SelectionPlan) => () => void,
  ): Promise<void> {
    const { selection, results } = lookahead;
    try {
      await this.compiled(results, write, () => super.loadByKeys(lookahead, groups.flat()));
    } catch (error) {
      for (const selected of selection.relations) results.fail(selected, groups.flat(), error);
    }
  }

  /** Writes one statement, sends it, and hands out what it gives. */
  private async compiled<T>(
    results: RelationResults | undefined,
    write: (plan: SelectionPlan) => () => T,
    byPrisma: () => Promise<T>,
  ): Promise<T> {
    const { client, target } = this;
    const isTransaction = this.isTransaction;
    const plan = new SelectionPlan(new Statement(target));
    let decode: () => T;
    try {
      decode = write(plan);
      await send(client, plan.statement, isTransaction);
    } catch (error) {
      if (error instanceof NotCompilable) return byPrisma();
      // Prisma reads a relation at a time, so a value that the database refuses fails only its own field.
      const isAborted = isTransaction && target.dialect.name === 'postgresql';
      if (isAborted || !isRefusal(target.dialect, error)) throw error;
      return byPrisma().catch((other: unknown) =>
        Promise.reject((other instanceof RequestError ? error : other) as Error),
      );
    }
    if (!isTransaction) target.catalog.keepFresh(unextended(client));

    const value = decode();
    for (const { selected, parents, values } of plan.found) {
      if (parents.length === 0) continue;
      if (selected.failure) results!.fail(selected, parents, selected.failure);
      else results!.set(selected, parents, (index) => values[index]);
    }
    const later = plan.postponed.filter(({ parents }) => parents.length > 0);
    if (later.length > 0) await Promise.all(later.map((item) => this.loadLater(item, results!)));
    return value;
  }

  override link(
    relation: Relation,
    change: 'connect' | 'disconnect',
    pairs: [Row, Row][],
  ): Promise<void> {
    return this.watches(relation.source, 'update')
      ? super.link(relation, change, pairs)
      : linkRows(this.client, this.target, relation, change, pairs);
  }

  protected override async insertTogether(
    model: Model,
    data: Data[],
    returning: Returning,
  ): Promise<Row[] | undefined> {
    const numbered =
      this.target.dialect.name === 'mysql'
        ? await insertNumbered(this, model, data, returning)
        : undefined;
    return numbered ?? super.insertTogether(model, data, returning);
  }

  protected override on(client: Client): Backend {
    return new SqlBackend(client, this.connection);
  }
}
