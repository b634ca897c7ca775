import type { Column, Model } from '../../../schema/src/model.js';
import { isPlainObject } from '../../../schema/src/objects.js';
import { matchNone, type Filter } from './filter.js';
import { badInput } from './request-error.js';

const MAX_WORDS = 16;
const MAX_LENGTH = 500;

/** Marks a `contains` whose word SQLite's LIKE would read as a pattern. The backend puts it right. */
export const LITERAL = Symbol('prisma-nestjs literal search');

export function isLiteralSearch(filter: unknown): filter is { contains: string } {
  return isPlainObject(filter) && LITERAL in filter;
}

/** Prisma puts `contains` into a LIKE or a regular expression as it is. */
const ESCAPES: Record<string, (word: string) => string> = {
  sqlite: (word) => word,
  sqlserver: (word) => word.replace(/[%_[]/g, '[$&]'),
  mongodb: (word) => word.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'),
};
const escapeLike = (word: string): string => word.replace(/[\\%_]/g, '\\$&');

const HAS_INSENSITIVE_MODE = ['postgresql', 'cockroachdb', 'mongodb'];

/** One condition for each word: some text column contains it, or some integer column equals it. */
export function searchConditions(model: Model, search: string): Filter[] {
  const words = [
    ...new Set(
      search
        .slice(0, MAX_LENGTH + 1)
        .split(/\s+/)
        .filter(Boolean),
    ),
  ];
  if (search.length > MAX_LENGTH || words.length > MAX_WORDS) {
    throw badInput('search', `may have at most ${MAX_WORDS} words and ${MAX_LENGTH} characters.`);
  }
  return words.map((word) => {
    const matches = model.columns.flatMap((column) =>
      column.search === undefined ? [] : (matchWord(model, column, word) ?? []),
    );
    return matches.length > 0 ? { OR: matches } : matchNone(model);
  });
}

function matchWord(model: Model, column: Column, word: string): Filter | undefined {
  const { provider } = model.schema;
  if (column.search !== 'text') {
    const number = /^-?\d{1,19}$/.test(word) ? BigInt(word) : undefined;
    // PostgreSQL refuses to compare a column with a number that it could not hold.
    if (number === undefined || BigInt.asIntN(column.search!, number) !== number) return undefined;
    return { [column.name]: { equals: column.type === 'BigInt' ? number : Number(number) } };
  }
  const condition = {
    contains: (ESCAPES[provider] ?? escapeLike)(word),
    ...(HAS_INSENSITIVE_MODE.includes(provider) && { mode: 'insensitive' }),
  };
  const isPattern = provider === 'sqlite' && /[%_]/.test(word);
  return { [column.name]: isPattern ? { ...condition, [LITERAL]: true } : condition };
}
