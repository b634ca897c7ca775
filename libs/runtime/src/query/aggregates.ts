import { isPlainObject } from '../../../schema/src/objects.js';
import type { Row } from './row.js';

/** What to compute over rows, as Prisma's `_count`, `_sum` and so on. */
export type Aggregates = Readonly<Record<string, unknown>>;

/** The names of the columns that some aggregates are of. */
export function aggregatedNames(aggregates: Aggregates = {}): string[] {
  return Object.values(aggregates).flatMap((wanted) =>
    isPlainObject(wanted) ? Object.keys(wanted) : [],
  );
}

/** What they come to over no rows. */
export function emptyAggregates(aggregates: Aggregates): Row {
  const figures = (operator: string, wanted: unknown): Row =>
    Object.fromEntries(
      Object.keys(wanted as Row).map((name) => [name, operator === '_count' ? 0 : null]),
    );
  return Object.fromEntries(
    Object.entries(aggregates).map(([operator, wanted]) => [operator, figures(operator, wanted)]),
  );
}
