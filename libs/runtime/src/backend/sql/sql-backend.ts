// Reads by statements of our own. Whatever cannot be compiled, and all writes but creates and links, are left to Prisma.
import type { Model, Relation } from '../../../../schema/src/model.js';
import { groupByKey, parentColumns } from '../../query/keys.js';
import { RequestError } from '../../query/request-error.js';
import type { WriteOperation } from '../../query/request.js';
import { storedIn, type Row } from '../../query/row.js';
import type { Lookahead, RelationResults, SelectedRelation } from '../../query/selection.js';
import type { Data, Write } from '../../query/write.js';
import type { Read, Returning, WriteResult } from '../backend.js';
import { chunksOf } from '../chunks.js';
import type { Client } from '../client.js';
import type { Connection } from '../connection.js';
import { isDirect, unextended } from '../extensions.js';
import { PrismaBackend } from '../prisma/prisma-backend.js';
import { valuesOf } from './commands.js';
import { compile, type Compiled } from './compiled.js';
import { canSeek } from './crowding.js';
import { planTreeInsert } from './insert-tree.js';
import { hasKnownDefaults, insertRows } from './insert.js';
import { NotCompilable } from './not-compilable.js';
import { linkingColumns, planList, planRelations } from './parents.js';
import { planReads } from './roots.js';
import type { Postponed, SelectionPlan } from './selection-plan.js';
import { isRefusal, isRejected, isTooDeep, send, sendPrepared } from './send.js';
import { Shape } from './shape.js';
import type { Target } from './statement.js';
import { insertNumbered, linkRows } from './writes.js';

/** For the databases that bind each key by itself. */
const KEYS_PER_STATEMENT = 4000;
const SEEKS_PER_STATEMENT = 500;
/** So few parents are sought one by one, without first asking which of them have many rows. */
const FEW_PARENTS = 50;

interface Job<Argument, Value> {
  shape: Shape;
  /** Runs only for a shape that is new. It gives the decoder, which must hold nothing of this read. */
  write: (plan: SelectionPlan) => (argument: Argument) => Value;
  argument: Argument;
  results: RelationResults | undefined;
  byPrisma: () => Promise<Value>;
}

export class SqlBackend extends PrismaBackend {
  private readonly target: Target;
  private readonly checked = new Set<Model>();

  constructor(client: Client, connection: Connection) {
    super(client, connection);
    this.target = this.sqlTarget()!;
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
    const shape = new Shape('reads');
    const templates = reads.map((read) => shape.read(read));
    return this.run({
      shape,
      write: (plan) => planReads(plan, templates),
      argument: undefined,
      results: reads.find(({ lookahead }) => lookahead?.selection.relations.length)?.lookahead
        ?.results,
      byPrisma: () => Promise.all(reads.map((read) => super.read(read))),
    });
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
      const shape = new Shape('relations');
      const [templates, keys] = [relations.map((item) => shape.relation(item)), shape.keys(some)];
      await this.loadGroups(
        { selection: { ...selection, relations }, results },
        some,
        shape,
        (plan) => planRelations(plan, templates, keys),
      );
    }
  }

  /** What a statement has left for the next. */
  private async loadLater(
    { selected, parents, crowded }: Postponed,
    results: RelationResults,
  ): Promise<void> {
    const { relation } = selected;
    const lookahead = { selection: { model: relation.source, relations: [selected] }, results };
    if (this.target.dialect.nesting || !relation.list)
      return this.loadRelations(lookahead, parents);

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
      const firstSought = ranked[index]?.length ?? 0;
      const shape = new Shape(`list ${firstSought}`);
      const [template, keys] = [shape.relation(selected), shape.keys(some)];
      await this.loadGroups(lookahead, some, shape, (plan) =>
        planList(plan, template, keys, firstSought),
      );
    }
  }

  private async loadGroups(
    lookahead: Lookahead,
    groups: Row[][],
    shape: Shape,
    write: (plan: SelectionPlan) => (groups: Row[][]) => void,
  ): Promise<void> {
    const { selection, results } = lookahead;
    try {
      const byPrisma = (): Promise<void> => super.loadByKeys(lookahead, groups.flat());
      await this.run({ shape, write, argument: groups, results, byPrisma });
    } catch (error) {
      for (const selected of selection.relations) results.fail(selected, groups.flat(), error);
    }
  }

  /** Sends the statement of a shape, and hands out what it gives. */
  private async run<Argument, Value>(
    job: Job<Argument, Value>,
    target = this.target,
  ): Promise<Value> {
    const { shape, results, byPrisma } = job;
    if (!shape.models.every((model) => this.compiles(model))) return byPrisma();
    const { client, isTransaction } = this;
    let compiled: Compiled<Argument, Value>;
    let lists: unknown[];
    try {
      compiled = compile(target, client, shape, job.write);
      lists = await send(this.line, target, compiled.commands, shape.inputs, isTransaction);
    } catch (error) {
      if (error instanceof NotCompilable) return byPrisma();
      if (!target.isShallow && isTooDeep(target.dialect, error)) {
        shape.key += ' shallow';
        return this.run(job, { ...target, isShallow: true });
      }
      // Prisma reads a relation at a time, so a value that the database refuses fails only its own field.
      const isAborted = isTransaction && target.dialect.name === 'postgresql';
      if (isAborted || !isRefusal(target.dialect, error)) throw error;
      return byPrisma().catch((other: unknown) =>
        Promise.reject((other instanceof RequestError ? error : other) as Error),
      );
    }
    if (!isTransaction) target.catalog.keepFresh(unextended(client));

    const { value, found, postponed } = compiled.decode(lists, shape.inputs, job.argument);
    for (const { selected, parents, values } of found) {
      if (selected.failure) results!.fail(selected, parents, selected.failure);
      else results!.set(selected, parents, (index) => values[index]);
    }
    if (postponed.length > 0)
      await Promise.all(postponed.map((item) => this.loadLater(item, results!)));
    return value;
  }

  override async write<Operation extends WriteOperation>(
    model: Model,
    operation: Operation,
    args: Write,
    returning: Returning = {},
  ): Promise<WriteResult<Operation>> {
    const row =
      operation === 'create'
        ? await this.createTree(model, args.data as Data, returning)
        : undefined;
    return (row as WriteResult<Operation>) ?? super.write(model, operation, args, returning);
  }

  /** Nothing, with nothing written, where it takes Prisma. That has the words for what the database turns down, too. */
  private async createTree(
    model: Model,
    data: Data,
    returning: Returning,
  ): Promise<Row | undefined> {
    const { target } = this;
    const isNested = model.relations.some(({ name }) => Object.hasOwn(data, name));
    if (!isNested || target.dialect.name !== 'postgresql' || this.isTransaction) return undefined;
    const isPlain = (own: Model): boolean =>
      target.catalog.isPlain(own) && !this.watches(own, 'create');
    try {
      const { command, read } = planTreeInsert(
        this.client,
        target,
        model,
        data,
        returning,
        isPlain,
      );
      const [row] = await sendPrepared(this.line, target, command.text, valuesOf(command), false);
      return read(row!.c0 as string);
    } catch (error) {
      if (error instanceof NotCompilable || isRejected(target.dialect, error)) return undefined;
      throw error;
    }
  }

  override link(
    relation: Relation,
    change: 'connect' | 'disconnect',
    pairs: [Row, Row][],
  ): Promise<void> {
    return this.watches(relation.source, 'update')
      ? super.link(relation, change, pairs)
      : linkRows(this.line, this.target, relation, change, pairs);
  }

  override insertsQuickly(model: Model, data: Data): boolean {
    return this.target.dialect.nesting !== undefined && hasKnownDefaults(model, data);
  }

  override async insert(model: Model, data: Data[], returning: Returning): Promise<Row[]> {
    const isOurs = this.target.dialect.nesting && !this.watches(model, 'create');
    const rows = isOurs
      ? await insertRows(this.line, this.target, model, data, returning)
      : undefined;
    return rows ?? super.insert(model, data, returning);
  }

  protected override async insertTogether(
    model: Model,
    data: Data[],
    returning: Returning,
  ): Promise<Row[] | undefined> {
    const numbered =
      this.target.dialect.name === 'mysql'
        ? await insertNumbered(this, this.line, model, data, returning)
        : undefined;
    return numbered ?? super.insertTogether(model, data, returning);
  }

  protected override on(client: Client): PrismaBackend {
    return new SqlBackend(client, this.connection);
  }
}
