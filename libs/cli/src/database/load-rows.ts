// Writes a JSON file's rows into new tables. They have been checked already, so it is plain SQL.
import { setImmediate } from 'node:timers/promises';
import type { ArgType } from '@prisma/driver-adapter-utils';
import { parseDate } from '../draft/dates.js';
import type { DraftColumn, DraftModel } from '../draft/draft.js';
import type { Naming } from '../draft/name-draft.js';
import { storedName } from '../draft/print-fields.js';
import { jsonText, keyText } from '../import/data/infer-column.js';
import { valueIn } from '../import/data/row-value.js';
import { sqlite } from './schema-engine.js';

const VALUES_PER_STATEMENT = 5000;
const ANY: ArgType = { scalarType: 'unknown', arity: 'scalar' };

export async function loadRows(
  path: string,
  models: DraftModel[],
  naming: Naming,
  onProgress: (rows: number) => void,
): Promise<void> {
  const connection = await sqlite(path).connect();
  const run = (sql: string, args: unknown[] = []): Promise<number> =>
    connection.executeRaw({ sql, args, argTypes: args.map(() => ANY) });
  try {
    // A row may come before the one that it refers to.
    await run('PRAGMA foreign_keys = OFF');
    await run('BEGIN');
    for (const model of models) {
      const { rows = [], columns } = model;
      const names = columns.map((column) => `"${storedName(column, naming, model)}"`).join(', ');
      const tuple = `(${columns.map(() => '?').join(', ')})`;
      const size = Math.ceil(VALUES_PER_STATEMENT / columns.length);
      for (let start = 0; start < rows.length; start += size) {
        const batch = rows.slice(start, start + size);
        const values = batch.flatMap((row) =>
          columns.map((column) => stored(column, valueIn(row, column.name))),
        );
        await run(
          `INSERT INTO "${naming.of(model)}" (${names}) VALUES ${batch.map(() => tuple).join(', ')}`,
          values,
        );
        onProgress(batch.length);
        // libSQL frees its statements, and Node hears Ctrl+C, only between turns of the event loop.
        await setImmediate();
      }
    }
    await run('COMMIT');
  } finally {
    await connection.dispose();
  }
}

/** An added id is null here, and SQLite numbers it. */
function stored({ type }: DraftColumn, value: unknown): unknown {
  if (value === null) return null;
  if (type === 'Json') return jsonText(value);
  if (type === 'DateTime') return parseDate(value as string);
  if (type === 'Boolean') return value ? 1n : 0n;
  if (type === 'Int' || type === 'BigInt')
    return BigInt(typeof value === 'number' ? value : keyText(value)!);
  if (typeof value === 'string') return value;
  return type === 'Float' ? Number(String(value)) : (keyText(value) ?? String(value));
}
