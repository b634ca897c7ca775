import type { Filter } from './filter.js';
import type { Ordering } from './ordering.js';
import type { Page } from './page.js';

/** Which rows to read, in Prisma's terms. What was not asked for is absent, never undefined. */
export interface ReadQuery extends Page {
  readonly where?: Filter;
  readonly orderBy?: Ordering;
  readonly distinct?: readonly string[];
  /** Of a groupBy. */
  readonly by?: readonly string[];
  readonly having?: Filter;
}
