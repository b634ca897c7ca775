// Sends a statement through Prisma's raw call, and gives the tuples of each of its parts.
import type { Row } from '../../query/row.js';
import { queryRaw, type Client } from '../client.js';
import { adapterCause, type DatabaseFault } from '../database-fault.js';
import { unextended } from '../extensions.js';
import { forgetShapes, noteShape } from '../statement-name.js';
import { valuesOf, type Command } from './commands.js';
import type { Dialect } from './dialects/dialect.js';
import { NotCompilable } from './not-compilable.js';
import type { Target } from './statement.js';

/** A prepared statement that is missing, or is there already: a pooler has swapped the connection. */
const LOST_STATEMENT = /^(26000|42P05)$/;

/** The database's refusals of what a statement says, as against outages, conflicts and time-outs. */
const REFUSALS: Record<Dialect['name'], RegExp> = {
  postgresql: /^(22|42|0A|54)/,
  sqlite: /^(1|18|20)?$/,
  mysql: /^(22...|42...|1267|127[01]|1116|1191|1390|1038|3143)$/,
};

function codesOf(error: unknown): string[] {
  const { kind, originalCode = '', state } = adapterCause(Object(error) as DatabaseFault);
  return kind === undefined ? [] : [originalCode, ...(state ? [state] : [])];
}

export function isRefusal({ name }: Dialect, error: unknown): boolean {
  return codesOf(error).some((code) => REFUSALS[name].test(code));
}

/** SQLite's parser has a small stack, which lists and the filters inside them share. */
export function isTooDeep({ name }: Dialect, error: unknown): boolean {
  return (
    name === 'sqlite' && /parser stack overflow/.test(String((Object(error) as Error).message))
  );
}

export async function send(
  client: Client,
  target: Target,
  commands: Command[],
  inputs: readonly unknown[],
  isTransaction: boolean,
): Promise<unknown[]> {
  const { dialect } = target;
  const values = commands.map((command) => valuesOf(command, inputs));
  if (!dialect.nesting) {
    return Promise.all(
      commands.map(async ({ text }, index) =>
        (await queryRaw(client, text, values[index]!)).map(({ c0 }) => parsed(c0)),
      ),
    );
  }
  const { text } = commands[0]!;
  const [row] = await (dialect.name === 'postgresql'
    ? sendPrepared(client, target, text, values[0]!, isTransaction)
    : queryRaw(client, text, values[0]!));
  return Object.values(row!).map(parsed);
}

/** NULL stands for an answer too large for one value, as MySQL's max_allowed_packet makes it. */
function parsed(text: unknown): unknown {
  if (text === null) throw new NotCompilable();
  return JSON.parse(text as string);
}

/** Whether the database turned a statement down for what it would have written, and so wrote nothing. */
export function isRejected(dialect: Dialect, error: unknown): boolean {
  return isRefusal(dialect, error) || codesOf(error).some((code) => code.startsWith('23'));
}

export async function sendPrepared(
  client: Client,
  target: Target,
  shape: string,
  values: unknown[],
  isTransaction: boolean,
): Promise<Row[]> {
  const { dialect, catalog } = target;
  // Another text has no name. In a transaction, a statement that fails could not be sent again.
  if (isTransaction || !catalog.keepsStatements) return queryRaw(client, `${shape} `, values);

  const { generation } = catalog;
  const text = generation === 0 ? shape : `${shape} /* ${generation} */`;
  noteShape(text);
  try {
    return await queryRaw(client, text, values);
  } catch (error) {
    if (codesOf(error).some((code) => LOST_STATEMENT.test(code))) {
      catalog.keepsStatements = false;
      target.advise(
        'The database does not keep prepared statements, as behind PgBouncer in transaction mode, so reads go unprepared.',
      );
    } else {
      if (isRefusal(dialect, error)) await catalog.refresh(unextended(client));
      if (catalog.generation === generation) throw error;
      forgetShapes();
    }
    return sendPrepared(client, target, shape, values, false);
  }
}
