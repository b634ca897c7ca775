// SQLite's LIKE has no escape character unless it is given one, and Prisma gives none. So the
// values that really contain the word, or else those that only seem to, are looked up and listed.
import type { LiteralSearch } from '../arguments/search.js';
import { badInput } from '../errors/request-error.js';
import { queryRaw, type Client } from './prisma-client.js';

/** Of the 999 values that one statement can bind. */
const MAX_LISTED = 600;

const quote = (name: string): string => `"${name.replaceAll('"', '""')}"`;

export async function resolveLiteralSearches(
  client: Client,
  searches: LiteralSearch[],
): Promise<void> {
  let room = MAX_LISTED;
  for (const { model, column, word, condition } of searches) {
    const name = quote(column.dbName ?? column.name);
    const values = async (test: string): Promise<unknown[]> => {
      const sql = `SELECT DISTINCT ${name} AS value FROM ${quote(model.table)} WHERE ${name} LIKE ? AND instr(lower(${name}), lower(?)) ${test} LIMIT ${room + 1}`;
      return (await queryRaw(client, sql, [`%${word}%`, word])).map(({ value }) => value);
    };
    const containing = await values('> 0');
    const listed =
      containing.length <= room / 2
        ? containing
        : await values('= 0').then((seeming) =>
            seeming.length < containing.length ? seeming : containing,
          );
    room -= listed.length;
    if (room < 0)
      throw badInput(
        'search',
        `has "${word}", which on SQLite matches too many different values. Make the word longer, or leave out % and _.`,
      );
    condition[listed === containing ? 'in' : 'notIn'] = listed;
  }
}
