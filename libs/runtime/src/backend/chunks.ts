// Splits a list of keys where it passes what one statement can bind.
import type { Column, Model } from '../../../schema/src/model.js';
import { isPlainObject } from '../../../schema/src/objects.js';
import type { Row } from '../query/row.js';

/** The most values that Prisma binds to one statement. */
const BIND_LIMITS: Record<string, number> = { sqlite: 999, sqlserver: 2098, mysql: 65_535 };
const DEFAULT_BIND_LIMIT = 32_766;
/** Room for the limit, the offset, and what a client extension may add. */
const SPARE_BINDS = 100;
/** A compound key is one OR branch a row, and databases plan those badly and limit their depth. */
export const MAX_BRANCHES = 400;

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
  rows: Row[],
  columns: Column[],
  otherArguments: object,
  run: (chunk: Row[]) => Promise<Row[]>,
): Promise<Row[]> {
  const results: Row[][] = [];
  for (const chunk of chunksOf(rows, keysPerStatement(model, columns, otherArguments)))
    results.push(await run(chunk));
  return results.flat();
}

function countValues(value: unknown): number {
  if (!Array.isArray(value) && !isPlainObject(value)) return 1;
  return Object.values(value).reduce((sum: number, item) => sum + countValues(item), 0);
}
