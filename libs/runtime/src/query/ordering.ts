import type { Column, Model } from '../../../schema/src/model.js';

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

/** Whether an ordering is the one that a list has when none is asked for. */
export function isDefaultOrdering(model: Model, orderBy: Ordering = []): boolean {
  const columns = tieBreakers(model);
  return (
    orderBy.length === columns.length &&
    columns.every(({ name }, index) => orderBy[index]![name] === 'asc')
  );
}
