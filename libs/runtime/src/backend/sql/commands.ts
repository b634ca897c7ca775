// A finished statement, as the texts to send.
import { NotCompilable } from './not-compilable.js';
import { force } from './slot.js';
import { MARK, type Statement } from './statement.js';

export interface Command {
  text: string;
  /** In the order of its placeholders. */
  values: unknown[];
}

/** One, or where rows cannot be nested, one for each part. */
export function commandsOf(statement: Statement): Command[] {
  const { dialect, parts, named } = statement;
  if (dialect.nesting)
    return [
      commandOf(
        statement,
        (named.length > 0 ? `WITH ${named.join(', ')} ` : '') + dialect.nesting.select(parts),
      ),
    ];
  return parts.map(({ items, from, order }) => {
    const list = `${dialect.tuple(items)} AS c0`;
    return commandOf(statement, `SELECT ${list} FROM ${from}${order && ` ORDER BY ${order}`}`);
  });
}

/** Each `?` takes the next value, however often and wherever one was written. */
export function commandOf({ values, dialect }: Statement, marked: string): Command {
  const pieces = marked.split(MARK);
  const ordered = dialect.name === 'postgresql' ? values : [];
  for (let index = 1; index < pieces.length; index += 2) {
    ordered.push(values[Number(pieces[index]) - 1]);
    pieces[index] = '?';
  }
  if (ordered.length > dialect.maxValues) throw new NotCompilable();
  return { text: pieces.join(''), values: ordered };
}

export function valuesOf({ values }: Command, inputs: readonly unknown[] = []): unknown[] {
  return values.map((value) => force(value, inputs));
}
