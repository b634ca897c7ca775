// Finding rows by the values of some columns, in memory and in a filter.
import type { Column, Model } from '../../../schema/src/model.js';
import { isPlainObject, type PlainObject } from '../../../schema/src/objects.js';

/** Equal for equal values, whatever objects hold them. */
export type Key = string | number | null;

/** The most values that Prisma binds to one statement. */
const BIND_LIMITS: Record<string, number> = { sqlite: 999, sqlserver: 2098, mysql: 65_535 };
const DEFAULT_BIND_LIMIT = 32_766;
/** Room for the limit, the offset, and what a client extension may add. */
const SPARE_BINDS = 100;
/** A compound key is one OR branch a row, and databases plan those badly and limit their depth. */
export const MAX_BRANCHES = 400;

function comparable({ type, list }: Column, value: unknown): Key {
  if (value === null || value === undefined) return null;
  if (list || type === 'Json') return stringify(value);
  if (type === 'Int' || type === 'String') return value as Key;
  if (type === 'DateTime') return new Date(value as Date).getTime();
  return type === 'Bytes' ? Buffer.from(value as Uint8Array).toString('hex') : String(value);
}

export function keyOf(row: PlainObject, columns: Column[]): Key {
  const first = columns[0]!;
  if (columns.length === 1) return comparable(first, row[first.name]);
  return JSON.stringify(columns.map((column) => comparable(column, row[column.name])));
}

export function stringify(value: unknown): string {
  return JSON.stringify(value, (_key, item: unknown) => {
    const opaque =
      typeof item === 'object' && item !== null && !Array.isArray(item) && !isPlainObject(item);
    return typeof item === 'bigint' ? `${item}n` : opaque ? { ...item, '': String(item) } : item;
  });
}

export function groupByKey(rows: PlainObject[], columns: Column[]): Map<Key, PlainObject[]> {
  const groups = new Map<Key, PlainObject[]>();
  for (const row of rows) {
    const key = keyOf(row, columns);
    if (!groups.get(key)?.push(row)) groups.set(key, [row]);
  }
  return groups;
}

/** One row for each value of the key. A key with a null in it relates to nothing. */
export function distinctKeys(rows: PlainObject[], columns: Column[]): PlainObject[] {
  const byKey = new Map<Key, PlainObject>();
  for (const row of rows) {
    if (columns.every(({ name }) => row[name] != null)) byKey.set(keyOf(row, columns), row);
  }
  return [...byKey.values()];
}

/** Matches the rows whose `remote` columns equal the `local` ones of any of these rows. */
export function matchKeys(rows: PlainObject[], local: Column[], remote: Column[]): PlainObject {
  if (local.length === 1)
    return { [remote[0]!.name]: { in: rows.map((row) => row[local[0]!.name]) } };
  const branch = (row: PlainObject): PlainObject =>
    Object.fromEntries(
      remote.map(({ name }, index) => [name, { equals: row[local[index]!.name] }]),
    );
  return { OR: rows.map(branch) };
}

/** How many keys one statement can bind beside the other arguments. */
export function keysPerStatement(model: Model, columns: Column[], otherArguments: object): number {
  const limit = BIND_LIMITS[model.schema.provider] ?? DEFAULT_BIND_LIMIT;
  const room = Math.floor((limit - SPARE_BINDS - countValues(otherArguments)) / columns.length);
  return Math.max(1, columns.length > 1 ? Math.min(room, MAX_BRANCHES) : room);
}

export function chunksOf<T>(items: T[], size: number): T[][] {
  return Array.from({ length: Math.ceil(items.length / size) }, (_, index) =>
    items.slice(index * size, (index + 1) * size),
  );
}

/** Runs a statement for as many keys at a time as it can bind. */
export async function inChunks(
  model: Model,
  rows: PlainObject[],
  columns: Column[],
  otherArguments: object,
  run: (chunk: PlainObject[]) => Promise<PlainObject[]>,
): Promise<PlainObject[]> {
  const results: PlainObject[][] = [];
  for (const chunk of chunksOf(rows, keysPerStatement(model, columns, otherArguments)))
    results.push(await run(chunk));
  return results.flat();
}

function countValues(value: unknown): number {
  if (!Array.isArray(value) && !isPlainObject(value)) return 1;
  return Object.values(value).reduce((sum: number, item) => sum + countValues(item), 0);
}

export function flags(columns: Column[], value: boolean): PlainObject {
  return Object.fromEntries(columns.map(({ name }) => [name, value]));
}

/** The values of some columns, under the names of others. */
export function copyKey(row: PlainObject, from: Column[], to: Column[]): PlainObject {
  return Object.fromEntries(to.map(({ name }, index) => [name, row[from[index]!.name]]));
}
