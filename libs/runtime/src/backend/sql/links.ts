import type { Relation } from '../../../../schema/src/model.js';
import { parentColumns } from '../../query/keys.js';
import { adviseIndex } from '../catalog.js';
import { NotCompilable } from './not-compilable.js';
import type { Table } from './statement.js';

/** One parent row of a relation, as far as a statement can name it. */
export interface Parent {
  readonly relation: Relation;
  readonly row: Pick<Table, 'column'>;
}

export interface Link {
  /** The related table, behind the table of links where there is one. */
  from: string;
  /** What stands there for the parent's key. */
  keys: string[];
}

export function linkOf(relation: Relation, child: Table): Link {
  const { source, target, join, link } = relation;
  const { statement } = child;
  adviseIndex(statement.target.catalog, relation, statement.target.advise);
  if (join) return { from: child.from, keys: join.remote.map((column) => child.column(column)) };
  if (!link) throw new NotCompilable();
  const alias = statement.alias();
  const side = (isOwn: boolean): string =>
    `${alias}.${statement.dialect.quote((link.own === 'A') === isOwn ? 'A' : 'B')}`;
  const links = statement.tableName(link.own === 'A' ? source : target, link.table);
  return {
    from: `${links} ${alias} JOIN ${child.from} ON ${child.column(target.identity[0]!)} = ${side(false)}`,
    keys: [side(true)],
  };
}

export function matchesParent({ relation, row }: Parent, keys: string[]): string {
  return parentColumns(relation)
    .map((column, index) => `${keys[index]} = ${row.column(column)}`)
    .join(' AND ');
}

/** The rows of `child` that are related to one parent. */
export function under(parent: Parent, child: Table): { from: string; on: string } {
  const { from, keys } = linkOf(parent.relation, child);
  return { from, on: matchesParent(parent, keys) };
}
