import type { NestedWrite } from '../../../schema/src/actions.js';
import type { Filter } from './filter.js';

/** The values and nested writes for one row, as Prisma's `data`. */
export type Data = Readonly<Record<string, unknown>>;

export type WriteMode = 'create' | 'update';

export const ARITHMETIC = ['increment', 'decrement', 'multiply', 'divide'];

/** The arguments of a write, at the root or nested. Each action has those that it has in Prisma. */
export interface Write {
  readonly where?: Filter;
  readonly data?: Data | Data[];
  readonly create?: Data;
  readonly update?: Data;
  readonly limit?: number;
  readonly skipDuplicates?: boolean;
}

/** One item of a nested write, in the form that the same action has at the root. */
export function asRootWrite(write: NestedWrite, item: unknown): Write {
  switch (write) {
    case 'create':
      return { data: item as Data };
    case 'connect':
    case 'set':
    case 'disconnect':
    case 'delete':
    case 'deleteMany':
      return { where: item === true ? {} : (item as Filter) };
    default:
      return item as Write;
  }
}
