// SQLite's LIKE has no escape character unless it is given one, and Prisma gives none. So the
// values that really contain the word, or else those that only seem to, are looked up and listed.
import type { Column, Model } from '../../../../schema/src/model.js';
import { toArray } from '../../../../schema/src/objects.js';
import { LOGICAL_OPERATORS, type Filter } from '../../query/filter.js';
import { badInput } from '../../query/request-error.js';
import { isLiteralSearch } from '../../query/search.js';
import { queryRaw, type Client } from '../client.js';

/** Of the 999 values that one statement can bind. */
const MAX_LISTED = 600;

const quote = (name: string): string => `"${name.replaceAll('"', '""')}"`;

/** The same filter, in which each search word is mere text. */
export async function resolveLiteralSearches(
  client: Client,
  model: Model,
  where: Filter,
): Promise<Filter> {
  let room = MAX_LISTED;
  const resolve = async (column: Column, word: string): Promise<Filter> => {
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
    return { contains: word, [listed === containing ? 'in' : 'notIn']: listed };
  };
  const visit = async (filter: Filter): Promise<Filter> => {
    const resolved = { ...filter };
    for (const [name, value] of Object.entries(filter)) {
      if (isLiteralSearch(value))
        resolved[name] = await resolve(model.column(name), value.contains);
      if (!LOGICAL_OPERATORS.has(name)) continue;
      const branches: Filter[] = [];
      for (const branch of toArray(value as Filter[])) branches.push(await visit(branch));
      resolved[name] = branches;
    }
    return resolved;
  };
  return visit(where);
}
