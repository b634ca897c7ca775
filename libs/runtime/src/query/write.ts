import type { NestedWrite } from '../../../schema/src/actions.js';
import type { Model } from '../../../schema/src/model.js';
import { isPlainObject } from '../../../schema/src/objects.js';
import type { Filter } from './filter.js';
import type { Row } from './row.js';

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
  /** Ours, and not Prisma's: a bulk write that would change more rows changes none. */
  readonly atMost?: number;
  /** Ours too: a row of another version is not written. */
  readonly ifVersion?: number;
  readonly skipDuplicates?: boolean;
}

/** Hooks see `password: 'x'` in an update as they do in a create. */
export function withoutSet(model: Model, columns: Data): Row {
  const bare = ([name, value]: [string, unknown]): [string, unknown] => {
    const { type, composite } = model.column(name);
    return [
      name,
      type !== 'Json' && !composite && isPlainObject(value) && 'set' in value ? value.set : value,
    ];
  };
  return Object.fromEntries(Object.entries(columns).map(bare));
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
