// Finding rows by the values of some columns, in memory and in a filter.
import type { Column, Model, Relation } from '../../../schema/src/model.js';
import { isPlainObject } from '../../../schema/src/objects.js';
import type { Filter } from './filter.js';
import { storedIn, type Omissions, type Row } from './row.js';

/** Equal for equal values, whatever objects hold them. */
export type KeyValue = string | number | null;

function comparable({ type, list }: Column, value: unknown): KeyValue {
  if (value === null || value === undefined) return null;
  if (list || type === 'Json') return stringify(value);
  if (type === 'Int' || type === 'String') return value as KeyValue;
  if (type === 'DateTime') return new Date(value as Date).getTime();
  return type === 'Bytes' ? Buffer.from(value as Uint8Array).toString('hex') : String(value);
}

export function keyOf(row: Row, columns: Column[]): KeyValue {
  const first = columns[0]!;
  if (columns.length === 1) return comparable(first, storedIn(row, first.name));
  return JSON.stringify(columns.map((column) => comparable(column, storedIn(row, column.name))));
}

export function stringify(value: unknown): string {
  return JSON.stringify(value, (_key, item: unknown) => {
    const opaque =
      typeof item === 'object' && item !== null && !Array.isArray(item) && !isPlainObject(item);
    return typeof item === 'bigint' ? `${item}n` : opaque ? { ...item, '': String(item) } : item;
  });
}

export function groupByKey(rows: Row[], columns: Column[]): Map<KeyValue, Row[]> {
  const groups = new Map<KeyValue, Row[]>();
  for (const row of rows) {
    const key = keyOf(row, columns);
    if (!groups.get(key)?.push(row)) groups.set(key, [row]);
  }
  return groups;
}

/** One row for each value of the key. A key with a null in it relates to nothing. */
export function distinctKeys(rows: Row[], columns: Column[]): Row[] {
  const byKey = new Map<KeyValue, Row>();
  for (const row of rows) {
    if (columns.every(({ name }) => storedIn(row, name) != null))
      byKey.set(keyOf(row, columns), row);
  }
  return [...byKey.values()];
}

/** Matches the rows whose `remote` columns equal the `local` ones of any of these rows. */
export function matchKeys(rows: Row[], local: Column[], remote: Column[]): Filter {
  if (local.length === 1)
    return { [remote[0]!.name]: { in: rows.map((row) => storedIn(row, local[0]!.name)) } };
  const branch = (row: Row): Filter =>
    Object.fromEntries(
      remote.map(({ name }, index) => [name, { equals: storedIn(row, local[index]!.name) }]),
    );
  return { OR: rows.map(branch) };
}

export function flags(columns: Column[], value: boolean): Omissions {
  return Object.fromEntries(columns.map(({ name }) => [name, value]));
}

/** The values of some columns, under the names of others. */
export function copyKey(row: Row, from: Column[], to: Column[]): Row {
  return Object.fromEntries(to.map(({ name }, index) => [name, storedIn(row, from[index]!.name)]));
}

/** The parent's columns that decide which rows it relates to. */
export function parentColumns(relation: Relation): Column[] {
  return relation.join?.local ?? relation.source.identity;
}

/** The columns by which a model's rows are told apart and related. */
export function keyColumns(model: Model): Column[] {
  return [...new Set([...model.identity, ...model.relations.flatMap(parentColumns)])];
}

/** A filter on the relation's target. */
export function relatedTo({ join, back, source }: Relation, parents: Row[]): Filter {
  if (join) return matchKeys(parents, join.local, join.remote);
  return {
    [back.name]: {
      [back.list ? 'some' : 'is']: matchKeys(parents, source.identity, source.identity),
    },
  };
}
