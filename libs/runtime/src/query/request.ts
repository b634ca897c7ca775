import {
  actionOf,
  type Action,
  type Operation,
  type WriteAction,
} from '../../../schema/src/actions.js';
import type { Model } from '../../../schema/src/model.js';
import type { Aggregates } from './aggregates.js';
import type { ReadQuery } from './read-query.js';
import type { Lookahead } from './selection.js';
import type { Write } from './write.js';

/** Every operation of the API, and the one that only Prisma's client has. */
export type RequestOperation = Operation | 'updateManyAndReturn';

export type WriteOperation = WriteAction | 'createManyAndReturn' | 'updateManyAndReturn';
export type ReadOperation = Exclude<RequestOperation, WriteOperation | 'restore'>;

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
