// A relation of one row, inside the statement that reads the row.
import type { Filter } from '../../query/filter.js';
import { conditionOn } from './filters/filter.js';
import { under, type Parent } from './links.js';
import { Table, whereClause, type Statement } from './statement.js';

export function leftJoin(parent: Parent, child: Table, where: Filter | undefined): string {
  const { from, on } = under(parent, child);
  const condition = conditionOn(child, where);
  return ` LEFT JOIN ${from} ON ${on}${condition ? ` AND ${condition}` : ''}`;
}

export function countUnder(
  statement: Statement,
  parent: Parent,
  where: Filter | undefined,
): string {
  const child = new Table(statement, parent.relation.target);
  const { from, on } = under(parent, child);
  return `(SELECT COUNT(*) FROM ${from}${whereClause(on, conditionOn(child, where))})`;
}
