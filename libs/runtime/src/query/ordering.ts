import type { Column, Model, Relation } from '../../../schema/src/model.js';

/** One step of an ordering, as Prisma spells it: `{ name: 'asc' }`, or a path through relations. */
export type OrderItem = Readonly<Record<string, unknown>>;

export type Ordering = readonly OrderItem[];

/** Ends an ordering with columns that tell all rows apart, so that pages never overlap. */
export function breakTies(orderBy: Ordering, columns: Column[]): Ordering {
  const missing = columns.filter(({ name }) => !orderBy.some((item) => Object.hasOwn(item, name)));
  return [...orderBy, ...missing.map(({ name }) => ({ [name]: 'asc' }))];
}

export function tieBreakers(model: Model): Column[] {
  if (model.identity.length > 0) return model.identity;
  // A view with no key: rows that are equal in all of these can hardly be told apart anyway.
  return model.columns.filter(({ type, list, hidden }) => type !== 'Json' && !list && !hidden);
}

/** Reads what stands under a column in an ordering. */
export function directionOf(value: unknown): { ascending: boolean; nulls?: 'first' | 'last' } {
  if (typeof value === 'string') return { ascending: value === 'asc' };
  const { sort, nulls } = value as { sort: string; nulls?: 'first' | 'last' };
  return { ascending: sort === 'asc', nulls };
}

/** The relations that an ordering passes through. */
export function orderedRelations(model: Model, orderBy: Ordering = []): Relation[] {
  return orderBy.flatMap(Object.entries).flatMap(([name, value]) => {
    const field = model.field(name);
    return field?.kind === 'relation'
      ? [field, ...orderedRelations(field.target, [value as OrderItem])]
      : [];
  });
}

/**
 * Whether a cursor counts only if its own row is among those that match. That is so where Prisma
 * looks for it in memory, and for an enum on MySQL, which Prisma would compare as text.
 */
export function cursorMustMatch(model: Model, orderBy: Ordering = []): boolean {
  return orderBy.flatMap(Object.entries).some(([name, value]) => {
    const field = model.field(name);
    if (field?.nullable) return true;
    return field?.kind === 'relation'
      ? cursorMustMatch(field.target, [value as OrderItem])
      : field?.type === 'Enum' && model.schema.provider === 'mysql';
  });
}
