// The count or the aggregates of a relation's rows: for one parent, or for all of a level.
import { emptyAggregates } from '../../query/aggregates.js';
import type { SelectedRelation } from '../../query/selection.js';
import { Figures, objectOf, type Figure } from './figures.js';
import { conditionOn } from './filters/filter.js';
import { under, type Parent } from './links.js';
import { MaskedColumns } from './masked-columns.js';
import type { Groups } from './pages.js';
import { Table, whereClause, type Result, type Statement } from './statement.js';
import { tuplesOf } from './tuples.js';

interface Measured {
  items: string[];
  /** From the first table to the end of the WHERE. */
  source: string;
  read: Figure;
}

function measure(
  statement: Statement,
  parent: Parent,
  { query, aggregates }: SelectedRelation,
): Measured {
  const table = new Table(statement, parent.relation.target);
  const columns = new MaskedColumns(query.masks);
  const figures = new Figures(table, columns);
  const read: Figure = aggregates
    ? objectOf(figures.addAll(aggregates))
    : ([count]) => Number(count);
  const { from, on } = under(parent, table);
  const source = from + columns.joins + whereClause(on, conditionOn(table, query.where));
  return { items: aggregates ? figures.items : ['COUNT(*)'], source, read };
}

/** A subquery, and how to read its value. */
export function figuresUnder(
  statement: Statement,
  parent: Parent,
  selected: SelectedRelation,
): { sql: string; read: (value: unknown) => unknown } {
  const { items, source, read } = measure(statement, parent, selected);
  if (!selected.aggregates) return { sql: `(SELECT ${items[0]} FROM ${source})`, read: Number };
  return {
    sql: `(SELECT ${statement.dialect.tuple(items)} FROM ${source})`,
    // SQLite may or may not remember that the text is JSON.
    read: (value) =>
      read(tuplesOf([typeof value === 'string' ? JSON.parse(value) : value], items.length)[0]!),
  };
}

export interface GroupFigures {
  result: Result;
  /** By the number of their parent. */
  decode: () => Map<unknown, unknown>;
  /** For a parent with no rows. */
  none: () => unknown;
}

export function groupFigures(
  statement: Statement,
  groups: Groups,
  selected: SelectedRelation,
): GroupFigures {
  const { items, source, read } = measure(statement, groups, selected);
  const named = items.map((item, index) => `${item} AS f${index}`).join(', ');
  const grouped = `SELECT ${groups.number} AS g, ${named} FROM ${groups.from}, ${source} GROUP BY ${groups.number}`;
  const result = statement.add([...items.map((_, index) => `f${index}`), 'g'], `(${grouped}) c`);
  const { aggregates } = selected;
  return {
    result,
    decode: () => new Map(result.tuples.map((tuple) => [Number(tuple.at(-1)), read(tuple)])),
    none: () => (aggregates ? emptyAggregates(aggregates) : 0),
  };
}
