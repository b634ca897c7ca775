// Names for the statements that are sent again and again, so that PostgreSQL plans them once.
import { createHash } from 'node:crypto';
import { LRUCache } from 'lru-cache';

/** A connection keeps each prepared statement until it closes, so there is a limit to them. */
const MAX_NAMED = 300;
const MAX_LENGTH = 50_000;
/** A shape that comes only once or twice is not worth one of them. */
const USES_BEFORE_NAMING = 3;

const names = new Map<string, string>();
const uses = new LRUCache<string, number>({
  maxSize: 4_000_000,
  sizeCalculation: (_, text) => text.length,
});

export function noteShape(text: string): void {
  if (names.has(text) || names.size >= MAX_NAMED || text.length > MAX_LENGTH) return;
  const count = (uses.get(text) ?? 0) + 1;
  if (count < USES_BEFORE_NAMING) return void uses.set(text, count);
  uses.delete(text);
  // By its text, since behind a pooler another process may have prepared the same name.
  names.set(text, `prisma_nestjs_${createHash('sha256').update(text).digest('hex').slice(0, 32)}`);
}

export function forgetShapes(): void {
  names.clear();
}

/**
 * Has `@prisma/adapter-pg` prepare the compiled reads that are sent most, and no other statement,
 * so that PostgreSQL plans them once.
 *
 * @example
 * ```ts
 * const adapter = new PrismaPg(
 *   { connectionString },
 *   { statementNameGenerator: statementName },
 * );
 * ```
 */
export function statementName(query: { sql: string }): string {
  return names.get(query.sql) ?? '';
}
