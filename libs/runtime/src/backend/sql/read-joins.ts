import type { Column, Relation } from '../../../../schema/src/model.js';
import type { Condition } from '../../query/condition.js';
import { distinctKeys, keyOf, type KeyValue } from '../../query/keys.js';
import type { Row } from '../../query/row.js';
import type { Client } from '../client.js';
import { Statement } from './statement.js';

/** A to-one relation, and those under it. */
export interface Join {
  relation: Relation;
  columns: Column[];
  condition: Condition;
  joins: Join[];
}

/** For each join, the row of each parent that has one. */
export type Joined = Map<Join, Map<Row, Row>>;

/**
 * Reads whole trees of to-one relations by one statement. Each tree is a subquery, which starts
 * from the parents' keys. `FULL JOIN ... ON FALSE` gives their rows in turn, each with its own columns.
 */
export async function readJoins(
  client: Client,
  trees: Join[],
  parents: Row[],
): Promise<Joined | undefined> {
  const statement = Statement.open(client, trees[0]!.relation.target);
  if (!statement) return undefined;
  const { sql } = statement;
  const readers = new Map<Join, (raw: Row) => Row>();

  const subquery = (tree: Join, values: unknown[]): string => {
    const items: string[] = [];
    const tables: string[] = [];
    const add = (join: Join, parent?: string): string => {
      const { target, join: keys } = join.relation;
      const alias = `t${readers.size}`;
      const selected = statement.select(join.columns, alias);
      readers.set(join, selected.read);
      items.push(...selected.items);
      const matches = keys!.remote.map((column, index) =>
        parent
          ? `${sql.column(column, alias)} = ${sql.column(keys!.local[index]!, parent)}`
          : statement.where({ kind: 'in', column, values }, alias),
      );
      const on = `${matches.join(' AND ')} AND (${statement.where(join.condition, alias)})`;
      const table = `${sql.table(target, target.table)} ${alias}`;
      tables.push(parent ? `LEFT JOIN ${table} ON ${on}` : table);
      for (const inner of join.joins) add(inner, alias);
      return on;
    };
    const where = add(tree);
    return `SELECT ${items.join(', ')} FROM ${tables.join(' ')} WHERE ${where}`;
  };

  const asked = trees.flatMap((tree) => {
    const { local } = tree.relation.join!;
    const values = distinctKeys(parents, local).map((row) => row[local[0]!.name]);
    return values.length > 0 ? { tree, values } : [];
  });
  const from = asked.map(({ tree, values }, index) => {
    const table = `(${subquery(tree, values)}) s${index}`;
    return index === 0 ? table : `FULL JOIN ${table} ON FALSE`;
  });
  const found = from.length > 0 ? await statement.run(`SELECT * FROM ${from.join(' ')}`) : [];
  if (!found) return undefined;

  const joined: Joined = new Map([...readers.keys()].map((join) => [join, new Map<Row, Row>()]));
  const rowOf = (join: Join, raw: Row): Row | undefined => {
    const row = readers.get(join)!(raw);
    if (row[join.relation.join!.remote[0]!.name] === null) return undefined;
    for (const inner of join.joins) {
      const related = rowOf(inner, raw);
      if (related) joined.get(inner)!.set(row, related);
    }
    return row;
  };
  for (const { tree, values } of asked) {
    const { local, remote } = tree.relation.join!;
    const rows = found.map((raw) => rowOf(tree, raw)).filter((row) => row !== undefined);
    const byKey = new Map<KeyValue, Row>(rows.map((row) => [keyOf(row, remote), row]));
    for (const parent of parents) {
      const key = keyOf(parent, local);
      // The database may find a key equal that is spelled another way, as with citext.
      const row = values.length === 1 && key !== null ? rows[0] : byKey.get(key);
      if (row) joined.get(tree)!.set(parent, row);
    }
  }
  return joined;
}
