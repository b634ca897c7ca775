// A search through relations, as a `where` with the meaning of the API's own `search`.
import type { SearchedColumn } from '../description/list-facts.js';
import { operationOf, type Subject } from './api.js';
import { DataProviderError } from './errors.js';
import { allOf } from './filters.js';
import type { Values } from './methods.js';

export interface Matching {
  where?: Values;
  search?: string;
}

/** The API's own limits. A longer search is left to it, to refuse in its own words. */
const MAX_WORDS = 16;
const MAX_LENGTH = 500;

/** Runs a read with its search widened to the relations that the user may look through. */
export async function searchingRelations<Result>(
  subject: Subject,
  matching: Matching,
  read: (matching: Matching) => Promise<Result>,
): Promise<Result> {
  const { api, resource } = subject;
  const { where, search = '' } = matching;
  const words = [...new Set(search.split(/\s+/).filter(Boolean))];
  if (words.length === 0 || words.length > MAX_WORDS || search.length > MAX_LENGTH)
    return read(matching);

  const lookIn = (columns: SearchedColumn[]): Promise<Result> => {
    if (!columns.some(({ relation }) => relation)) return read(matching);
    const conditions = words.map((word) => ({ OR: columns.flatMap((item) => match(item, word)) }));
    return read({ where: allOf(where ? [where, ...conditions] : conditions) });
  };
  const columns = (resource.searchedColumns ?? []).filter((item) => !api.unsearchable.has(item));
  try {
    return await lookIn(columns);
  } catch (error) {
    if (!isRefusal(error)) throw error;
    const refused = await refusedAmong(subject, columns);
    if (refused.length === 0) throw error;
    const result = await lookIn(columns.filter((column) => !refused.includes(column)));
    // Only now is it known that the refusal was not of the model itself.
    for (const column of refused) api.unsearchable.add(column);
    return result;
  }
}

/** A guard may throw any error, and drivers differ in the status that they give it. */
function isRefusal(error: unknown): boolean {
  return error instanceof DataProviderError && error.status <= 500;
}

async function refusedAmong(
  { api, resource }: Subject,
  columns: SearchedColumn[],
): Promise<SearchedColumn[]> {
  const query = `query ($where: ${resource.inputs.where}) { ${operationOf(resource, 'findMany')}(where: $where, take: 0) { __typename } }`;
  const related = columns.filter(({ relation }) => relation);
  const refusals = await Promise.all(
    related.map((column) =>
      api.send(query, { where: match(column, '1')[0] }).then(() => false, isRefusal),
    ),
  );
  return related.filter((_, index) => refusals[index]);
}

function match({ relation, name, as, hasMode }: SearchedColumn, word: string): Values[] {
  const at = (filter: Values): Values[] => [
    relation ? { [relation]: { is: { [name]: filter } } } : { [name]: filter },
  ];
  if (as === 'text') return at({ contains: word, ...(hasMode && { mode: 'insensitive' }) });
  if (!/^-?\d{1,19}$/.test(word)) return [];
  const number = BigInt(word);
  // PostgreSQL refuses to compare a column with a number that it could not hold.
  if (BigInt.asIntN(as, number) !== number) return [];
  return at({ equals: as === 64 ? String(number) : Number(number) });
}
