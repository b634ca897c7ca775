import type { Column, Model } from '../../../schema/src/model.js';
import { matchNone, type Filter } from './filter.js';
import { escapePattern, hasWildcards, LITERAL } from './patterns.js';
import { badInput } from './request-error.js';

const MAX_WORDS = 16;
const MAX_LENGTH = 500;

const HAS_INSENSITIVE_MODE = ['postgresql', 'cockroachdb', 'mongodb'];

/** One condition for each word: some text column contains it, or some integer column equals it. */
export function searchConditions(model: Model, search: string): Filter[] {
  const words = wordsOf(search);
  if (search.length > MAX_LENGTH || words.length > MAX_WORDS) {
    throw badInput('search', `may have at most ${MAX_WORDS} words and ${MAX_LENGTH} characters.`);
  }
  return words.map((word) => {
    const matches = searchedPaths(model).flatMap((path) => matchAlong(model, path, word) ?? []);
    return matches.length > 0 ? { OR: matches } : matchNone(model);
  });
}

/** The most comparisons that a search makes. One with too many words is refused when it is parsed. */
export function searchSize(model: Model, search: string): number {
  return Math.min(wordsOf(search).length, MAX_WORDS) * searchedPaths(model).flat().length;
}

function searchedPaths({ search, columns }: Model): string[][] {
  return (
    search ?? columns.flatMap((column) => (column.search === undefined ? [] : [[column.name]]))
  );
}

function matchAlong(
  model: Model,
  [name = '', ...rest]: string[],
  word: string,
): Filter | undefined {
  const field = model.field(name)!;
  if (field.kind === 'column') return matchWord(model, field, word);
  const inner = matchAlong(field.target, rest, word);
  return inner && { [name]: { [field.list ? 'some' : 'is']: inner } };
}

function wordsOf(search: string): string[] {
  const words = search.slice(0, MAX_LENGTH + 1).split(/\s+/);
  return [...new Set(words.filter(Boolean))];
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
    contains: escapePattern(provider, word),
    ...(HAS_INSENSITIVE_MODE.includes(provider) && { mode: 'insensitive' }),
  };
  return {
    [column.name]: hasWildcards(provider, word) ? { ...condition, [LITERAL]: word } : condition,
  };
}
