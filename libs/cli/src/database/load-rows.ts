// Writes imported rows into new tables. Their types have been checked already, so it is plain SQL.
import { setImmediate } from 'node:timers/promises';
import type { ArgType, SqlDriverAdapter } from '@prisma/driver-adapter-utils';
import { InputError } from '../../../input/src/input-error.js';
import { parseDate } from '../draft/dates.js';
import {
  isEnum,
  type Draft,
  type DraftColumn,
  type DraftModel,
  type DraftRelation,
} from '../draft/draft.js';
import type { Naming } from '../draft/name-draft.js';
import { storedName } from '../draft/print-fields.js';
import { storedValue } from '../draft/stored-value.js';
import { jsonText, keyText } from '../import/data/infer-column.js';
import { sqlite } from './schema-engine.js';

const VALUES_PER_STATEMENT = 5000;
const TEXT_PER_STATEMENT = 2 ** 20;
const ANY: ArgType = { scalarType: 'unknown', arity: 'scalar' };

interface Load {
  /** The statement, up to its values. */
  insert: string;
  columns: DraftColumn[];
  rows: Iterable<unknown[]>;
}

export async function loadRows(
  path: string,
  { models, relations }: Draft,
  naming: Naming,
  onProgress: (rows: number) => void,
): Promise<void> {
  const connection = await sqlite(path).connect();
  try {
    // A row may come before the one that it refers to.
    await connection.executeScript('PRAGMA foreign_keys = OFF; PRAGMA cache_size = -32000');
    await run(connection, 'BEGIN');
    for (const model of models.filter(({ rows }) => rows))
      await insertAll(connection, rowsOf(model, naming), naming, onProgress).catch(
        (error: unknown) => refuseRepeated(model, error),
      );
    for (const relation of relations.filter(({ links }) => links))
      await insertAll(connection, linksOf(relation, naming), naming);
    await run(connection, 'COMMIT');
    await refuseDangling(connection, models, naming);
  } finally {
    await connection.dispose();
  }
}

function run(connection: SqlDriverAdapter, sql: string, args: unknown[] = []): Promise<number> {
  return connection.executeRaw({ sql, args, argTypes: args.map(() => ANY) });
}

function rowsOf(model: DraftModel, naming: Naming): Load {
  const { rows, columns } = model;
  const names = columns.map((column) => `"${storedName(column, naming, model)}"`).join(', ');
  return {
    insert: `INSERT INTO "${naming.of(model)}" (${names})`,
    columns,
    rows: rows!.of(columns),
  };
}

/** Prisma's table for it has A for the model whose name sorts first, or within one model, for that of the field. */
function linksOf(relation: DraftRelation, naming: Naming): Load {
  const { from, to, links } = relation;
  const [own, other] = [naming.of(from.model), naming.of(to.model)];
  const isFirst = own === other ? naming.of(from) < naming.of(to) : own < other;
  const table =
    naming.relationName(relation) ?? (isFirst ? `${own}To${other}` : `${other}To${own}`);
  return {
    insert: `INSERT OR IGNORE INTO "_${table}" ${isFirst ? '(A, B)' : '(B, A)'}`,
    columns: [from.model.id[0]!, to.model.id[0]!],
    rows: links!(),
  };
}

async function insertAll(
  connection: SqlDriverAdapter,
  { insert, columns, rows }: Load,
  naming: Naming,
  onProgress?: (rows: number) => void,
): Promise<void> {
  const tuple = `(${columns.map(() => '?').join(', ')})`;
  let values: unknown[] = [];
  let length = 0;
  const flush = async (): Promise<void> => {
    const count = values.length / columns.length;
    await run(
      connection,
      `${insert} VALUES ${Array<string>(count).fill(tuple).join(', ')}`,
      values,
    );
    [values, length] = [[], 0];
    onProgress?.(count);
    // libSQL frees its statements, and Node hears Ctrl+C, only between turns of the event loop.
    await setImmediate();
  };
  for (const row of rows) {
    for (const [index, column] of columns.entries()) {
      const value = stored(column, row[index], naming);
      if (typeof value === 'string') length += value.length;
      values.push(value);
    }
    if (values.length >= VALUES_PER_STATEMENT || length >= TEXT_PER_STATEMENT) await flush();
  }
  if (values.length > 0) await flush();
}

/** Only a key that a schema declares can be broken, here or below. One that was inferred holds for each row. */
function refuseRepeated({ origin }: DraftModel, error: unknown): never {
  const { originalMessage = '' } = Object((error as Error).cause) as { originalMessage?: string };
  const [, columns] = /UNIQUE constraint failed: (.*)/.exec(originalMessage) ?? [];
  if (!columns) throw error;
  throw new InputError(
    `${origin}: two rows have the same ${columns}, which the schema says is unique.`,
  );
}

async function refuseDangling(
  connection: SqlDriverAdapter,
  models: DraftModel[],
  naming: Naming,
): Promise<void> {
  const sql = 'SELECT "table", parent FROM pragma_foreign_key_check LIMIT 1';
  const { rows } = await connection.queryRaw({ sql, args: [], argTypes: [] });
  const [table, parent] = (rows[0] ?? []) as string[];
  const model = models.find((item) => naming.of(item) === table);
  if (model)
    throw new InputError(
      `${model.origin}: a row of ${table} refers to a row of ${parent} that does not exist. Add that row, or take the foreign key out.`,
    );
}

function stored({ type }: DraftColumn, value: unknown, naming: Naming): unknown {
  if (value === null) return null;
  if (isEnum(type)) return storedValue(type, value as string, naming);
  if (type === 'Json') return jsonText(value);
  if (type === 'DateTime') return parseDate(value as string);
  if (type === 'Boolean') return value ? 1n : 0n;
  if (type === 'Bytes') return value;
  if (type === 'Int' || type === 'BigInt')
    return BigInt(typeof value === 'number' ? value : keyText(value)!);
  if (typeof value === 'string') return value;
  return type === 'Float' ? Number(String(value)) : (keyText(value) ?? String(value));
}
