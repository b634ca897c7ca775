// An ordering as expressions, with the joins that they need.
import type { Column, Model, Relation } from '../../../../schema/src/model.js';
import { directionOf, type OrderItem } from '../../query/ordering.js';
import type { ReadQuery } from '../../query/read-query.js';
import { conditionOn } from './filters/filter.js';
import { linkOf, matchesParent } from './links.js';
import { MaskedColumns } from './masked-columns.js';
import { NotCompilable } from './not-compilable.js';
import { countUnder, leftJoin } from './related.js';
import { Table, whereClause, type Statement } from './statement.js';

export interface SortKey {
  sql: string;
  /** A count has none. */
  column?: Column;
  /** The model that has the column. */
  owner: Model;
  ascending: boolean;
  /** Only where the ordering says so. */
  nullsLast: boolean | undefined;
  nullable: boolean;
}

export interface Sorting {
  /** In the direction of reading, which a negative `take` turns round. */
  keys: SortKey[];
  joins: string;
}

export function sortingOf(
  root: Table,
  { orderBy = [], visible, masks, take = 1 }: ReadQuery,
): Sorting {
  const { statement } = root;
  const isForwards = take >= 0;
  const joinedTables = new Map<string, Table>();
  const columns = new MaskedColumns(masks);
  let joins = '';

  const join = (table: Table, relation: Relation): Table => {
    const path = `${table.alias}.${relation.name}`;
    let child = joinedTables.get(path);
    if (child) return child;
    joinedTables.set(path, (child = new Table(statement, relation.target)));
    joins += leftJoin({ relation, row: table }, child, visible?.get(relation.target));
    return child;
  };

  const count = (table: Table, relation: Relation): string => {
    const [parent, where] = [{ relation, row: table }, visible?.get(relation.target)];
    if (statement.target.catalog.isIndexed(relation)) return countUnder(statement, parent, where);
    const [child, groups] = [new Table(statement, relation.target), statement.alias()];
    const { from, keys } = linkOf(relation, child);
    const named = keys.map((key, index) => `${key} AS k${index}`).join(', ');
    const on = matchesParent(
      parent,
      keys.map((_, index) => `${groups}.k${index}`),
    );
    joins += ` LEFT JOIN (SELECT ${named}, COUNT(*) AS n FROM ${from}${whereClause(conditionOn(child, where))} GROUP BY ${keys.join(', ')}) ${groups} ON ${on}`;
    return `COALESCE(${groups}.n, 0)`;
  };

  const keyOf = (table: Table, item: OrderItem, mayBeMissing: boolean): SortKey => {
    const [name = '', value] = Object.entries(item)[0] ?? [];
    const owner = table.model;
    const field = owner.field(name);
    if (!field) throw new NotCompilable();
    if (field.kind === 'relation' && !field.list) {
      const isOptional = field.nullable || visible?.get(field.target) !== undefined;
      return keyOf(join(table, field), value as OrderItem, mayBeMissing || isOptional);
    }
    const isCount = field.kind === 'relation';
    const direction = isCount ? (value as OrderItem)._count : value;
    if (isCount && direction !== 'asc' && direction !== 'desc') throw new NotCompilable();
    const { ascending, nulls } = directionOf(direction);
    return {
      sql: isCount ? count(table, field) : columns.of(table, field),
      column: isCount ? undefined : field,
      owner,
      ascending: ascending === isForwards,
      nullsLast: nulls && (nulls === 'last') === isForwards,
      nullable: !isCount && (mayBeMissing || Boolean(field.nullable) || columns.has(field)),
    };
  };
  const keys = orderBy.map((item) => keyOf(root, item, false));
  return { keys, joins: joins + columns.joins };
}

export function orderList(
  { dialect }: Statement,
  keys: SortKey[],
  sqlOf: (key: SortKey, index: number) => string = ({ sql }) => sql,
): string {
  return keys
    .map((key, index) => dialect.order(sqlOf(key, index), key.ascending, key.nullsLast))
    .join(', ');
}
