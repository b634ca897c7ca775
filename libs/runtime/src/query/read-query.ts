import type { Model } from '../../../schema/src/model.js';
import type { Filter } from './filter.js';
import type { Keyset } from './keyset.js';
import type { Masks } from './masks.js';
import type { Ordering } from './ordering.js';
import type { Page } from './page.js';

/** Which rows to read, in Prisma's terms. What was not asked for is absent, never undefined. */
export interface ReadQuery extends Page {
  readonly where?: Filter;
  readonly orderBy?: Ordering;
  readonly distinct?: readonly string[];
  /** For some models, the only rows that the ordering may look at. */
  readonly visible?: ReadonlyMap<Model, Filter>;
  /** The only rows that the cursor may name. */
  readonly cursorAmong?: Filter;
  /** For the columns that it orders, groups, aggregates or seeks by. */
  readonly masks?: Masks;
  /** Ours, and not Prisma's: asks for rows that a soft delete has stamped. The engine makes a filter of it. */
  readonly deleted?: 'include' | 'only';
  /** Of a connection. With it, each row comes with its position. */
  readonly keyset?: Keyset;
  /** Of a groupBy. */
  readonly by?: readonly string[];
  readonly having?: Filter;
}
