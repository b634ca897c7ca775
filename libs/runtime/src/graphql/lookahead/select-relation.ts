import type { Relation } from '../../../../schema/src/model.js';
import type { PlainObject } from '../../../../schema/src/objects.js';
import type { Aggregates } from '../../query/aggregates.js';
import { filterQuery, relationQuery } from '../../query/arguments/read-arguments.js';
import type { Spelling } from '../../query/arguments/spelling.js';
import type { SelectedRelation, Selection } from '../../query/selection.js';
import { parseConnection } from '../connections.js';
import type { MergedField } from '../selected-fields.js';

/** A relation's field or its connection, or with no `selection` its count or aggregates. Bad arguments fail that field alone. */
export function selectRelation(
  spelling: Spelling,
  relation: Relation,
  nodes: MergedField,
  args: PlainObject,
  selection: Selection | undefined,
  aggregates?: Aggregates,
): SelectedRelation {
  const selected = { relation, selection, aggregates, key: nodes };
  try {
    if (selection?.extras)
      return Object.freeze({ ...selected, ...parseConnection(spelling, relation.target, args) });
    const query = selection
      ? relationQuery(spelling, relation, args)
      : filterQuery(spelling, relation.target, args);
    return Object.freeze({ ...selected, query: Object.freeze(query) });
  } catch (failure) {
    return Object.freeze({ ...selected, query: {}, failure });
  }
}
