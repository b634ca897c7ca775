// What the generator and the runtime must agree on in the simple grammar.
import type { Operation } from './actions.js';

/** The actions that it has an operation for. */
export const SIMPLE_ACTIONS = [
  ...(['findOne', 'findMany', 'count', 'create'] as const),
  ...(['update', 'updateMany', 'delete', 'deleteMany', 'restore'] as const),
] satisfies Operation[];

export type SimpleAction = (typeof SIMPLE_ACTIONS)[number];

/** What may follow a column's name and an underscore in a filter, with Prisma's operator for it. */
export const FILTER_SUFFIXES = { neq: 'not', lt: 'lt', lte: 'lte', gt: 'gt', gte: 'gte' } as const;
