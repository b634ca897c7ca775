// New rows of one model, by a statement of our own. A call on the model costs several times as
// much inside a transaction, and Prisma plans each of its bulk inserts anew.
import { randomUUID } from 'node:crypto';
import type { Column, Model } from '../../../../schema/src/model.js';
import { isPlainObject } from '../../../../schema/src/objects.js';
import type { Omissions, Row } from '../../query/row.js';
import { fromWire } from '../../query/wire-values.js';
import type { Data } from '../../query/write.js';
import type { Returning } from '../backend.js';
import { chunksOf } from '../chunks.js';
import { queryRaw, type Client } from '../client.js';
import { adapterCause, type DatabaseFault } from '../database-fault.js';
import { addedByClient, omittedByClient } from '../extensions.js';
import { allOf, runsOf } from '../prisma/insert.js';
import { rowsPlan } from './client-rows.js';
import { commandOf, valuesOf } from './commands.js';
import type { Dialect } from './dialects/dialect.js';
import { NotCompilable } from './not-compilable.js';
import { rowMapper } from './row-mapper.js';
import { Statement, type Target } from './statement.js';
import { tuplesOf } from './tuples.js';
import { jsonNull } from './values.js';

/** The codes that a call on the model would have given, by the adapter's word for each fault. */
const PRISMA_CODES = new Map<string | undefined, string>([
  ['LengthMismatch', 'P2000'],
  ['UniqueConstraintViolation', 'P2002'],
  ['ForeignKeyConstraintViolation', 'P2003'],
  ['NullConstraintViolation', 'P2011'],
  ['ValueOutOfRange', 'P2020'],
  ['TransactionWriteConflict', 'P2034'],
]);

/** Whether a row of this data needs no default that only Prisma can make. */
export function hasKnownDefaults({ columns }: Model, data: Data): boolean {
  return columns.every(({ name, fill }) => fill !== 'other' || Object.hasOwn(data, name));
}

/** Nothing, before anything is written, where it takes Prisma. */
export async function insertRows(
  client: Client,
  target: Target,
  model: Model,
  items: Data[],
  { omit }: Returning,
): Promise<Row[] | undefined> {
  const { dialect } = target;
  const { outputs, read } = returnedRows(client, dialect, model, omit);
  const size = Math.floor(dialect.maxValues / model.columns.length);
  const now = new Date();
  let commands: [string, unknown[]][];
  try {
    // SQLite has no DEFAULT among values, so there a statement's rows leave out the same columns.
    commands = (dialect.name === 'sqlite' ? runsOf(model, items) : [items])
      .flatMap((run) => chunksOf(run, size))
      .map((some) => {
        const statement = new Statement(target);
        const rows = some.map((item) => filled(model, item, now));
        const text = `${insertText(statement, model, rows)} RETURNING ${outputs} AS a0`;
        const command = commandOf(statement, text);
        return [command.text, valuesOf(command)];
      });
  } catch (error) {
    if (error instanceof NotCompilable) return undefined;
    throw error;
  }

  const rows: Row[] = [];
  for (const [text, values] of commands) {
    const returned = await queryRaw(client, text, values).catch((error: unknown) =>
      Promise.reject(asModelFault(error, model)),
    );
    for (const { a0 } of returned) rows.push(read(a0 as string));
  }
  return allOf(model, items, rows);
}

/** What to select of a new row, and how to read that as the client would give it. */
export function returnedRows(
  client: Client,
  dialect: Dialect,
  model: Model,
  omit: Omissions | undefined,
): { outputs: string; read: (tuple: string) => Row } {
  const { columns, finish } = rowsPlan(
    { omitted: omittedByClient(client, model), added: addedByClient(client, model) },
    { model, omit, relations: [] },
    [],
  );
  const map = rowMapper(dialect, model, columns);
  return {
    outputs: dialect.tuple(
      columns.map((column) => dialect.output(column, nameIn(dialect, column))),
    ),
    read(tuple) {
      const row = map(tuplesOf([JSON.parse(tuple)], columns.length)[0]!, 0);
      finish?.(row);
      return row;
    },
  };
}

/** SQL that stands for a value. */
export class Expression {
  constructor(readonly text: string) {}
}

function nameIn(dialect: Dialect, { name, dbName = name }: Column): string {
  return dialect.quote(dbName);
}

export function filled(model: Model, item: Data, now: Date): Map<Column, unknown> {
  const values = new Map<Column, unknown>();
  for (const [name, value] of Object.entries(item)) {
    const column = model.field(name);
    if (column?.kind !== 'column' || value === undefined) throw new NotCompilable();
    values.set(column, value);
  }
  for (const column of model.columns.filter((own) => !values.has(own))) {
    const { fill, defaultJson, generated, nullable, list } = column;
    if (fill === 'now' || fill === 'uuid') values.set(column, fill === 'now' ? now : randomUUID());
    else if (defaultJson !== undefined)
      values.set(column, fromWire(column, JSON.parse(defaultJson)));
    else if (fill ?? !(generated ?? nullable ?? list)) throw new NotCompilable();
  }
  return values;
}

export function insertText(
  statement: Statement,
  model: Model,
  rows: Map<Column, unknown>[],
): string {
  const { dialect } = statement;
  const given = model.columns.filter((column) => rows.some((row) => row.has(column)));
  if (given.length === 0) throw new NotCompilable();
  const names = given.map((column) => nameIn(dialect, column));
  const absent = dialect.name === 'sqlite' ? 'NULL' : 'DEFAULT';
  const values = rows.map((row) =>
    given
      .map((column) => (row.has(column) ? bindData(statement, column, row.get(column)) : absent))
      .join(', '),
  );
  return `INSERT INTO ${statement.tableName(model)} (${names.join(', ')}) VALUES (${values.join('), (')})`;
}

function bindData(statement: Statement, column: Column, value: unknown): string {
  if (value instanceof Expression) return value.text;
  if (column.list) {
    const items = isPlainObject(value) ? value.set : value;
    if (!Array.isArray(items) || items.includes(null)) throw new NotCompilable();
    return statement.bind(items.map((item) => statement.encode(column, item)));
  }
  const isNull = column.type === 'Json' ? jsonNull(value) === 'DbNull' : value === null;
  if (isNull ? !column.nullable : value === null) throw new NotCompilable();
  return statement.bind(isNull ? null : statement.encode(column, value));
}

function asModelFault(error: unknown, { name }: Model): Error {
  const fault = Object(error) as DatabaseFault & Error;
  const code = PRISMA_CODES.get(adapterCause(fault).kind) ?? fault.code;
  return fault.meta
    ? Object.assign(fault, { code, meta: { ...fault.meta, modelName: name } })
    : fault;
}
