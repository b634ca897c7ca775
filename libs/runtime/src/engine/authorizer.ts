import type { Action, Variant } from '../../../schema/src/actions.js';
import type { Model, Relation } from '../../../schema/src/model.js';
import type { NestedWriteUse } from '../query/reach.js';
import type { ReadQuery } from '../query/read-query.js';
import type { Row } from '../query/row.js';

/**
 * The app's guards, for one call. The engine asks it itself, so that a guard holds whatever
 * happens to a door. Each method refuses by throwing.
 */
export interface Authorizer {
  /** The action at the root of the request, or one that it amounts to. With a `variant`, that one's guards too. */
  action(model: Model, action: Action, variant?: Variant): void | Promise<void>;
  nestedWrite(use: NestedWriteUse): void | Promise<void>;
  /** What can be told of a relation with no parent row. An ordering counts as a filter. */
  relation(relation: Relation, use: 'select' | 'filter'): void | Promise<void>;
  /** Whether `parent` need be asked at all. */
  guardsEachParent(relation: Relation): boolean;
  /** The relation of one row. Without `query`, it is what the call itself asks for. */
  parent(relation: Relation, row: Row, query?: ReadQuery): void | Promise<void>;
}

export const NO_GUARDS: Authorizer = {
  action: () => undefined,
  nestedWrite: () => undefined,
  relation: () => undefined,
  guardsEachParent: () => false,
  parent: () => undefined,
};
