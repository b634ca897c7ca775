import type { Column, Model } from '../../../schema/src/model.js';
import type { PlainObject } from '../../../schema/src/objects.js';
import { badInput } from '../errors/request-error.js';
import { matchNone } from '../metadata/filters.js';
import type { Translation } from './translation.js';

const MAX_WORDS = 16;
const MAX_LENGTH = 500;

/** A condition whose word SQLite's LIKE would read as a pattern. It is put right before it runs. */
export interface LiteralSearch {
  model: Model;
  column: Column;
  word: string;
  condition: PlainObject;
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
export function searchConditions(t: Translation, model: Model, search: string): PlainObject[] {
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
      column.search === undefined ? [] : (matchWord(t, model, column, word) ?? []),
    );
    return matches.length > 0 ? { OR: matches } : matchNone(model);
  });
}

function matchWord(
  t: Translation,
  model: Model,
  column: Column,
  word: string,
): PlainObject | undefined {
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
  if (provider === 'sqlite' && /[%_]/.test(word))
    t.literalSearches.push({ model, column, word, condition });
  return { [column.name]: condition };
}
