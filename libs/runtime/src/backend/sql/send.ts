// Sends a statement through Prisma's raw call, and gives its parts their tuples.
import type { Row } from '../../query/row.js';
import { queryRaw, unextended, type Client } from '../client.js';
import { adapterCause, type DatabaseFault } from '../database-fault.js';
import { forgetShapes, noteShape } from '../statement-name.js';
import type { Dialect } from './dialects/dialect.js';
import { NotCompilable } from './not-compilable.js';
import { MARK, type Statement } from './statement.js';
import { tuplesOf } from './tuples.js';

/** A prepared statement that is missing, or is there already: a pooler has swapped the connection. */
const LOST_STATEMENT = /^(26000|42P05)$/;

/** The database's refusals of what a statement says, as against outages, conflicts and time-outs. */
const REFUSALS: Record<Dialect['name'], RegExp> = {
  postgresql: /^(22|42|0A|54)/,
  sqlite: /^(1|18|20)?$/,
  mysql: /^(22...|42...|1267|127[01]|1116|1390|1038|3143)$/,
};

function codesOf(error: unknown): string[] {
  const { kind, originalCode = '', state } = adapterCause(Object(error) as DatabaseFault);
  return kind === undefined ? [] : [originalCode, ...(state ? [state] : [])];
}

export function isRefusal({ name }: Dialect, error: unknown): boolean {
  return codesOf(error).some((code) => REFUSALS[name].test(code));
}

export async function send(
  client: Client,
  statement: Statement,
  isTransaction: boolean,
): Promise<void> {
  const { dialect, parts, named } = statement;
  const { nesting } = dialect;
  if (!nesting) {
    await Promise.all(
      parts.map(async (part) => {
        const items = part.items.map((item, index) => `${item} AS c${index}`).join(', ');
        const text = `SELECT ${items} FROM ${part.from}${part.order && ` ORDER BY ${part.order}`}`;
        part.tuples = (await queryRaw(client, ...withValues(statement, text))).map(Object.values);
      }),
    );
    return;
  }
  const text = (named.length > 0 ? `WITH ${named.join(', ')} ` : '') + nesting.select(parts);
  const [row] = await (dialect.name === 'postgresql'
    ? sendPrepared(client, statement, text, isTransaction)
    : queryRaw(client, ...withValues(statement, text)));
  parts.forEach((part, index) => {
    const list = row![`a${index}`] as string | null;
    if (list === null) throw new NotCompilable();
    part.tuples = tuplesOf(JSON.parse(list), part.items.length);
  });
}

/** Each `?` takes the next value, however often and wherever one was written. */
export function withValues({ values, dialect }: Statement, marked: string): [string, unknown[]] {
  if (dialect.name === 'postgresql') return [marked, values];
  const pieces = marked.split(MARK);
  const ordered: unknown[] = [];
  for (let index = 1; index < pieces.length; index += 2) {
    ordered.push(values[Number(pieces[index]) - 1]);
    pieces[index] = '?';
  }
  if (ordered.length > dialect.maxValues) throw new NotCompilable();
  return [pieces.join(''), ordered];
}

async function sendPrepared(
  client: Client,
  statement: Statement,
  shape: string,
  isTransaction: boolean,
): Promise<Row[]> {
  const { values, dialect, target } = statement;
  const { catalog } = target;
  if (values.length > dialect.maxValues) throw new NotCompilable();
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
    return sendPrepared(client, statement, shape, false);
  }
}
