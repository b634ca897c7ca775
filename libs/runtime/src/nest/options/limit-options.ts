import type { Limits } from '../../wire/limits.js';
import type { FromContext } from './context-types.js';

/** The module's options that bound a request. */
export interface LimitOptions<Context> extends Partial<Limits> {
  maxComplexity?: number | FromContext<Context, number | Promise<number>>;
  maxTake?: number;
  maxChangedRows?: number;
  statementTimeout?: number;
}
