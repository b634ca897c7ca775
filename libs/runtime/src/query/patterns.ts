// Prisma puts the operand of `contains` and its like into a LIKE, or a regular expression, as it is.
import { isPlainObject } from '../../../schema/src/objects.js';

export const PATTERN_OPERATORS = new Set(['contains', 'startsWith', 'endsWith']);

/** Under this, a `contains` that has been escaped for Prisma already keeps its word. */
export const LITERAL = Symbol('prisma-nestjs literal search');

export function literalWord(filter: unknown): string | undefined {
  return isPlainObject(filter) ? (filter as { [LITERAL]?: string })[LITERAL] : undefined;
}

const WILDCARDS: Record<string, RegExp> = {
  sqlite: /[%_]/g,
  sqlserver: /[%_[]/g,
  mongodb: /[\\^$.*+?()[\]{}|]/g,
};

const wildcardsOf = (provider: string): RegExp => WILDCARDS[provider] ?? /[\\%_]/g;

export function hasWildcards(provider: string, text: string): boolean {
  return text.search(wildcardsOf(provider)) >= 0;
}

/** SQLite's LIKE has no escape character unless it is given one, and Prisma gives none. */
export function escapePattern(provider: string, text: string): string {
  if (provider === 'sqlite') return text;
  return text.replace(wildcardsOf(provider), provider === 'sqlserver' ? '[$&]' : '\\$&');
}
