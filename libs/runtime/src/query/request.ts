import {
  actionOf,
  type Action,
  type Operation,
  type WriteAction,
} from '../../../schema/src/actions.js';
import type { Model } from '../../../schema/src/model.js';
import { isPlainObject } from '../../../schema/src/objects.js';
import type { ReadQuery } from './read-query.js';
import type { Row } from './row.js';
import type { Lookahead } from './selection.js';
import type { Write } from './write.js';

/** Every operation of the API, and the one that only Prisma's client has. */
export type RequestOperation = Operation | 'updateManyAndReturn';

export type WriteOperation = WriteAction | 'createManyAndReturn' | 'updateManyAndReturn';
export type ReadOperation = Exclude<RequestOperation, WriteOperation | 'restore'>;

/** What to compute over rows, as Prisma's `_count`, `_sum` and so on. */
export type Aggregates = Readonly<Record<string, unknown>>;

/** What every door hands the engine. */
export interface Request {
  readonly model: Model;
  readonly operation: RequestOperation;
  readonly args: ReadQuery & Write;
  readonly aggregates?: Aggregates;
  /** Without it, the rows have all their columns and no relation is read. */
  readonly lookahead?: Lookahead;
  /** Has a bulk update or delete give the rows that it changed, beside their count. */
  readonly listsRows?: boolean;
  /** No other read runs beside it, with which it could share a statement. */
  readonly isAlone?: boolean;
}

/** What an operation is to guards, policies and hooks. */
export function actionFor(operation: RequestOperation): Action {
  return operation === 'updateManyAndReturn' ? 'updateMany' : actionOf(operation);
}

export function returnsRows(operation: RequestOperation): boolean {
  return !/^(count|aggregate|groupBy|(create|update|delete)Many)$/.test(operation);
}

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
