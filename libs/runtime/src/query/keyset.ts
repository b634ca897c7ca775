// Paging by position: a row's position is its values in the ordering, which ends in a unique key.
import type { Column, Model, Relation } from '../../../schema/src/model.js';
import type { Filter } from './filter.js';
import type { Masks } from './masks.js';
import { directionOf, type Ordering, type OrderItem } from './ordering.js';
import { badInput } from './request-error.js';
import { conceal, type Row } from './row.js';

export interface Term {
  /** The to-one relations that lead to the column. */
  path: Relation[];
  column: Column;
  ascending: boolean;
  nullsLast: boolean;
  nullable: boolean;
}

export interface Bound {
  readonly position: readonly unknown[];
  /** Whether a row at that very position is within it. */
  readonly inclusive?: boolean;
}

export interface Keyset {
  readonly after?: Bound;
  readonly before?: Bound;
}

/** A time in a position that a Date would not find again, with the database's own spelling of it. */
export class StoredTime {
  constructor(
    readonly date: Date,
    readonly stored: string | number,
  ) {}
}

const POSITION = Symbol('prisma-nestjs position');

export function setPosition(row: Row, position: unknown[]): void {
  conceal(row, POSITION, position);
}

export function positionOf(row: Row): unknown[] {
  return (row as { [POSITION]?: unknown[] })[POSITION]!;
}

/** Where the database puts nulls when it is not told. */
export function putsNullsLast({ schema }: Model, ascending: boolean): boolean {
  return ascending === (schema.provider === 'postgresql');
}

/** A related row that is not among the `visible` ones counts as missing. */
export function termsOf(
  model: Model,
  orderBy: Ordering,
  visible?: ReadonlyMap<Model, Filter>,
  masks?: Masks,
): Term[] {
  const termOf = (owner: Model, item: OrderItem, path: Relation[]): Term => {
    const [name, value] = Object.entries(item)[0]!;
    const field = owner.field(name)!;
    if (
      field.list ||
      (field.kind === 'column' && (field.type === 'Json' || field.type === 'Bytes'))
    ) {
      throw badInput(
        'orderBy',
        `has ${field.graphqlName}, but a connection cannot be ordered by a count, a list, Json or Bytes.`,
      );
    }
    if (field.kind === 'relation')
      return termOf(field.target, value as OrderItem, [...path, field]);
    const { ascending, nulls } = directionOf(value);
    return {
      path,
      column: field,
      ascending,
      nullsLast: nulls ? nulls === 'last' : putsNullsLast(owner, ascending),
      nullable:
        Boolean(field.nullable ?? masks?.has(field)) ||
        path.some(({ nullable, target }) => nullable || visible?.has(target)),
    };
  };
  return orderBy.map((item) => termOf(model, item, []));
}
