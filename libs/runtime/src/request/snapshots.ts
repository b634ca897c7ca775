// The relations of a deleted row, as they were read while it was still there.
import type { Relation } from '../../../schema/src/model.js';
import { stringify } from '../query/keys.js';
import type { Row } from '../query/row.js';
import type { RelationResults } from '../query/selection.js';

const snapshots = new WeakMap<Row, Map<string, unknown>>();

/** The same text for the same thing asked of a relation. */
export function questionOf(kind: string, { source, name }: Relation, query: object): string {
  return `${kind} ${source.name}.${name} ${stringify(query)}`;
}

/** Makes a later load of the same thing, for this very row, give the same. */
export const INTO_SNAPSHOTS: RelationResults = {
  set({ relation, query, asked = query, selection }, parents, valueAt) {
    const question = questionOf(selection ? 'rows' : 'count', relation, asked);
    for (const [index, parent] of parents.entries()) {
      const answers = snapshots.get(parent) ?? new Map<string, unknown>();
      snapshots.set(parent, answers.set(question, valueAt(index)));
    }
  },
  // A relation that fails stops the delete, so there is nothing to keep.
  fail: () => undefined,
};

export function snapshotOf(row: Row): ReadonlyMap<string, unknown> | undefined {
  return snapshots.get(row);
}
