// Writes what a selection reads of a table's rows, and makes rows and relations of what comes back.
//
// A to-one relation is a join, and a list or a count a subquery for each row. Where that would
// scan a table for each row, the relation is a level: one pass for all its parents, in the same
// statement. What one statement cannot hold is left for the next.
import type { Model } from '../../../../schema/src/model.js';
import { parentColumns } from '../../query/keys.js';
import { markMasked, type Masks } from '../../query/masks.js';
import type { ReadQuery } from '../../query/read-query.js';
import type { Row } from '../../query/row.js';
import type { SelectedRelation, Selection } from '../../query/selection.js';
import { blank } from '../mask-rows.js';
import { rowsPlan, type ClientRows } from './client-rows.js';
import { crowdingProbe } from './crowding.js';
import { conditionOn } from './filters/filter.js';
import { isLevel } from './levels.js';
import { pageOf, rankedPages, sortColumn, type Groups } from './pages.js';
import { positionPlan } from './positions.js';
import { figuresUnder, groupFigures } from './related-figures.js';
import { leftJoin } from './related.js';
import { rowMapper } from './row-mapper.js';
import { Table, type Result, type Statement, type Tuple } from './statement.js';
import { byGroup, inOrder, tuplesOf } from './tuples.js';

/** A relation's parents and their values, as they are decoded. */
export interface Found {
  selected: SelectedRelation;
  parents: Row[];
  values: unknown[];
}

export interface Postponed {
  selected: SelectedRelation;
  parents: Row[];
  /** Those with too many related rows to rank them all. */
  crowded: Set<Row>;
}

type Attach = (tuple: Tuple, row: Row) => void;

/** MySQL joins at most 61 tables, and planning gets slow long before. */
const MAX_JOINS = 24;
/** PostgreSQL gives at most 1,664 columns. */
const MAX_OUTPUTS = 1500;

/** One SELECT: what it gives of each row, and the tables that it joins for that. */
export class Outputs {
  readonly items: string[] = [];
  joins = '';
  joinCount = 0;
  /** The numberings of its rows that the levels under it need. */
  readonly numberings: string[] = [];

  constructor(
    readonly depth: number,
    /** Whether the whole statement has only one such row. */
    readonly isSingle: boolean,
  ) {}

  add(sql: string): number {
    return this.items.push(sql) - 1;
  }
}

export class SelectionPlan {
  readonly found: Found[] = [];
  readonly postponed: Postponed[] = [];

  /** The values of each level, by the number of their parent. */
  private readonly levels = new Map<Result, Map<unknown, unknown>>();

  constructor(
    readonly statement: Statement,
    private readonly clientRows: ReadonlyMap<Model, ClientRows>,
  ) {}

  /** Lets go of all that has been decoded. */
  clear(): void {
    for (const part of this.statement.parts) part.tuples = [];
    for (const found of this.found) [found.parents, found.values] = [[], []];
    for (const later of this.postponed) [later.parents, later.crowded] = [[], new Set()];
    this.levels.clear();
  }

  private decodedOnce(result: Result, decode: () => Map<unknown, unknown>): Map<unknown, unknown> {
    if (!this.levels.has(result)) this.levels.set(result, decode());
    return this.levels.get(result)!;
  }

  /** The page of a root read. */
  root(selection: Selection, query: ReadQuery, isSingle: boolean): () => Row[] {
    const table = new Table(this.statement, selection.model);
    const outputs = new Outputs(1, isSingle);
    const read = this.row(table, outputs, selection, query);
    const { from, order } = pageOf(table, query);
    const result = this.select(table, outputs, from, order);
    return () => inOrder(result().map(read), query);
  }

  /** Adds a SELECT of its own to the statement, and gives its tuples in order. */
  select(table: Table, outputs: Outputs, from: string, order: string): () => Tuple[] {
    const { statement } = this;
    if (outputs.numberings.length === 0) {
      const result = statement.add(outputs.items, from + outputs.joins, order);
      return () => result.tuples;
    }
    const place = outputs.add(table.own('n'));
    const ranked = `ROW_NUMBER() OVER (${order && `ORDER BY ${order}`}) AS ${statement.own('n')}`;
    const result = this.share(table, outputs, from, ranked);
    return () => result.tuples.sort((a, b) => (a[place] as number) - (b[place] as number));
  }

  /** `sortKey` spells a key of the ordering, where the table is not a page that has them. */
  row(
    table: Table,
    outputs: Outputs,
    selection: Selection,
    query: ReadQuery = {},
    sortKey = (index: number): string => table.own(sortColumn(index)),
  ): (tuple: Tuple) => Row {
    const { dialect } = this.statement;
    const { model, relations } = selection;
    // A join is all but never left for later, and then the id finds its key.
    const apart = relations.filter(({ relation }) => relation.list || model.identity.length === 0);
    const client = this.clientRows.get(model)!;
    const { columns, finish } = rowsPlan(client, selection, apart);
    const start = outputs.items.length;
    for (const column of columns) outputs.add(dialect.output(column, table.column(column)));
    const map = rowMapper(dialect, model, columns);
    const steps = selection.masks ? [masking(table, outputs, selection.masks, client)] : [];
    steps.push(...this.relations(table, outputs, relations));
    if (query.keyset) steps.push(positionPlan(this.statement, model, query, outputs, sortKey));

    return (tuple) => {
      const row = map(tuple, start);
      finish?.(row);
      for (const step of steps) step(tuple, row);
      return row;
    };
  }

  relations(table: Table, outputs: Outputs, relations: readonly SelectedRelation[]): Attach[] {
    return relations.map((selected) => {
      const found: Found = { selected, parents: [], values: [] };
      if (!selected.failure && this.mustWait(selected, outputs))
        return this.postpone(table, outputs, selected);
      this.found.push(found);
      if (selected.failure) return (_, row) => void found.parents.push(row);
      const valueOf = this.relation(table, outputs, selected);
      return (tuple, row) => {
        found.values.push(valueOf(tuple));
        found.parents.push(row);
      };
    });
  }

  private mustWait({ relation, selection }: SelectedRelation, outputs: Outputs): boolean {
    const { dialect, target } = this.statement;
    const { items, joinCount, depth, isSingle } = outputs;
    if (target.isShallow && depth + joinCount > 0) return true;
    if (depth > 0 && items.length + relation.target.columns.length > MAX_OUTPUTS) return true;
    if (!relation.list) return joinCount >= MAX_JOINS;
    if (!selection) return !dialect.nesting && !isSingle && !target.catalog.isIndexed(relation);
    return depth >= (dialect.nesting?.maxDepth ?? 0);
  }

  private postpone(table: Table, outputs: Outputs, selected: SelectedRelation): Attach {
    const postponed: Postponed = { selected, parents: [], crowded: new Set() };
    this.postponed.push(postponed);
    const probe = crowdingProbe(table, selected);
    const at = probe === undefined ? undefined : outputs.add(probe);
    return (tuple, row) => {
      postponed.parents.push(row);
      if (at !== undefined && tuple[at] !== null) postponed.crowded.add(row);
    };
  }

  private relation(
    table: Table,
    outputs: Outputs,
    selected: SelectedRelation,
  ): (tuple: Tuple) => unknown {
    const { statement } = this;
    const { relation, selection, query } = selected;
    const parent = { relation, row: table };
    if (isLevel(statement.target, selected, outputs)) return this.level(table, outputs, selected);
    if (!selection) {
      const { sql, read } = figuresUnder(statement, parent, selected);
      const at = outputs.add(sql);
      return (tuple) => read(tuple[at]);
    }

    const child = new Table(statement, relation.target);
    if (!relation.list) {
      outputs.joins += leftJoin(parent, child, query.where);
      outputs.joinCount++;
      const key = relation.join!.remote[0]!;
      const start = outputs.items.length;
      const read = this.row(child, outputs, selection);
      const present = outputs.items.indexOf(child.column(key), start);
      const at =
        present < 0
          ? outputs.add(`CASE WHEN ${child.column(key)} IS NOT NULL THEN 1 END`)
          : present;
      return (tuple) => (tuple[at] === null ? null : read(tuple));
    }

    const inner = new Outputs(outputs.depth + 1, false);
    const read = this.row(child, inner, selection, query);
    const { from, order } = pageOf(child, query, parent);
    const at = outputs.add(
      statement.dialect.nesting!.list({ items: inner.items, from: from + inner.joins, order }),
    );
    return (tuple) => inOrder(tuplesOf(tuple[at], inner.items.length).map(read), query);
  }

  private level(
    table: Table,
    outputs: Outputs,
    selected: SelectedRelation,
  ): (tuple: Tuple) => unknown {
    const { statement } = this;
    const { relation, selection, query } = selected;
    const links = parentColumns(relation)
      .map((column) => table.column(column))
      .join(', ');
    const name = `g${outputs.numberings.length}`;
    outputs.numberings.push(`DENSE_RANK() OVER (ORDER BY ${links}) AS ${statement.own(name)}`);
    const at = outputs.add(table.own(name));
    const keys = new Table(statement, relation.source);
    const groups: Groups = {
      relation,
      row: keys,
      from: `(SELECT DISTINCT ${table.own(name)}, ${links} FROM ${table.alias}) ${keys.alias}`,
      number: keys.own(name),
    };

    if (!selection) {
      const { result, decode, none } = groupFigures(statement, groups, selected);
      return (tuple) => this.decodedOnce(result, decode).get(tuple[at]) ?? none();
    }

    const child = new Table(statement, relation.target);
    const inner = new Outputs(1, outputs.isSingle && !relation.list);
    const [group, rank] = [inner.add(child.own('g')), inner.add(child.own('n'))];
    const read = this.row(child, inner, selection, query);
    const result = this.share(
      child,
      inner,
      `(${rankedPages(child, query, groups)}) ${child.alias}`,
    );
    const byRank = (a: Tuple, b: Tuple): number => (a[rank] as number) - (b[rank] as number);
    const pages = (): Map<unknown, Row[]> =>
      byGroup(result.tuples.sort(byRank), group, read, query);
    return (tuple) => {
      const rows = (this.decodedOnce(result, pages).get(tuple[at]) ?? []) as Row[];
      return relation.list ? rows : (rows[0] ?? null);
    };
  }

  /** Puts a table's rows into the WITH, ahead of the levels under it, which are there already. */
  private share(table: Table, outputs: Outputs, from: string, ...more: string[]): Result {
    const { statement } = this;
    const items = [`${table.alias}.*`, ...outputs.numberings, ...more];
    statement.named.unshift(`${table.alias} AS (SELECT ${items.join(', ')} FROM ${from})`);
    return statement.add(outputs.items, table.alias + outputs.joins);
  }
}

/** The database says of each row which masks leave it, so a column keeps its own type and decoder. */
function masking(table: Table, outputs: Outputs, masks: Masks, { added }: ClientRows): Attach {
  const flags = [...masks].map(
    ([column, mask]) =>
      [column, outputs.add(`CASE WHEN ${conditionOn(table, mask) ?? 'TRUE'} THEN 1 END`)] as const,
  );
  return (tuple, row) => {
    for (const [column, at] of flags) if (tuple[at] === null) blank(row, column, added);
    markMasked(row);
  };
}
