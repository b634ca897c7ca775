// Statements that start from rows which are at hand. Their keys become a table, so the database
// matches them as it would in a join.
import type { Column } from '../../../../schema/src/model.js';
import { parentColumns } from '../../query/keys.js';
import { storedIn, type Row } from '../../query/row.js';
import type { SelectedRelation } from '../../query/selection.js';
import { NotCompilable } from './not-compilable.js';
import { limitOf, matching, rankedPages, type Groups } from './pages.js';
import { groupFigures } from './related-figures.js';
import { Outputs, type Found, type SelectionPlan } from './selection-plan.js';
import { lazily, type Lazy, type Slot } from './slot.js';
import { orderList, sortingOf } from './sort-keys.js';
import { Table, type Statement } from './statement.js';
import { byGroup } from './tuples.js';
import { storedValue } from './values.js';

function keyPart({ dialect }: Statement, column: Column, key: Slot): Lazy {
  return lazily(key, (row: Row) => {
    const value = storedIn(row, column.name);
    return value === null ? null : dialect.encode(column, storedValue(column, value));
  });
}

/** Writes the subquery behind `table`, with the columns that have been used of it. */
function keysBehind(table: Table, keys: Slot[]): string {
  const { statement, model } = table;
  const columns = [...table.used];
  if (columns.some(({ list }) => list)) throw new NotCompilable();
  const rows = keys.map((key) => columns.map((column) => keyPart(statement, column, key)));
  const select = statement.dialect.keys(
    {
      table: statement.tableName(model),
      columns: columns.map((column) => table.nameOf(column)),
      place: statement.own('k'),
      rows,
    },
    statement.bind,
  );
  return `(${select}) ${table.alias}`;
}

export function linkingColumns(relations: readonly SelectedRelation[]): Column[] {
  return [...new Set(relations.flatMap(({ relation }) => parentColumns(relation)))];
}

/** The relations of some keys. What it gives decodes them, for the parents that have each key. */
export function planRelations(
  plan: SelectionPlan,
  relations: readonly SelectedRelation[],
  keys: Slot[],
): (groups: Row[][]) => void {
  const table = new Table(plan.statement, relations[0]!.relation.source);
  const outputs = new Outputs(0, keys.length === 1);
  const place = outputs.add(table.own('k'));
  for (const column of linkingColumns(relations)) table.used.add(column);
  const steps = plan.relations(table, outputs, relations);
  const result = plan.select(table, outputs, keysBehind(table, keys), '');
  return (groups) => {
    for (const tuple of result())
      for (const parent of groups[Number(tuple[place])]!)
        for (const step of steps) step(tuple, parent);
  };
}

/**
 * One list or count of some keys, where the database cannot nest it. The keys before `firstCrowded`
 * are ranked together, and the page of each other one is sought.
 */
export function planList(
  plan: SelectionPlan,
  selected: SelectedRelation,
  keys: Slot[],
  firstCrowded: number,
): (groups: Row[][]) => void {
  const { statement } = plan;
  const { relation, selection, query } = selected;
  const found: Found = { selected, parents: [], values: [] };
  plan.found.push(found);
  const handOut = (all: Row[][], valueAt: (place: number) => unknown): void => {
    found.parents = all.flat();
    found.values = all.flatMap((parents, place) => parents.map(() => valueAt(place)));
  };
  const { source, target } = relation;
  const groups = (): Groups => {
    const row = new Table(statement, source);
    for (const column of parentColumns(relation)) row.used.add(column);
    return {
      relation,
      row,
      from: keysBehind(row, keys.slice(0, firstCrowded)),
      number: row.own('k'),
    };
  };
  if (!selection) {
    const { decode, none } = groupFigures(statement, groups(), selected);
    return (all) => {
      const figures = decode();
      handOut(all, (place) => figures.get(place) ?? none());
    };
  }
  if (target.identity.length === 0) throw new NotCompilable();

  // The branches give ids alone, since a UNION keeps neither an order nor every column's type.
  const picked = new Table(statement, target);
  const ids = (table: Table): string[] => target.identity.map((column) => table.column(column));
  const pickedIds = ids(picked);
  const group = statement.own('g');
  const branches = keys.slice(firstCrowded).map((key, index) => {
    const row = {
      column: (column: Column): string => statement.bind(keyPart(statement, column, key)),
    };
    const page = matching(statement, target, query, { relation, row });
    return `(SELECT ${firstCrowded + index} AS ${group}, ${ids(page.table).join(', ')} FROM ${page.source} ORDER BY ${orderList(statement, page.keys)}${limitOf(statement, query)})`;
  });
  if (firstCrowded > 0)
    branches.unshift(
      `SELECT ${group}, ${pickedIds.join(', ')} FROM (${rankedPages(picked, query, groups())}) ${picked.alias}`,
    );

  const table = new Table(statement, target);
  const sorting = sortingOf(table, query);
  const outputs = new Outputs(1, false);
  const at = outputs.add(picked.own('g'));
  const read = plan.row(table, outputs, selection, query, (index) => sorting.keys[index]!.sql);
  const on = ids(table)
    .map((id, index) => `${id} = ${pickedIds[index]}`)
    .join(' AND ');
  const from = `(${branches.join(' UNION ALL ')}) ${picked.alias} STRAIGHT_JOIN ${table.from} ON ${on}${sorting.joins}`;
  const result = plan.select(table, outputs, from, orderList(statement, sorting.keys));
  return (all) => {
    const pages = byGroup(result(), at, read, query);
    handOut(all, (place) => pages.get(place) ?? []);
  };
}
