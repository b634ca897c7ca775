// The conditions that a list's arguments stand for, where their types do not show them.
import type { Model } from '../../../../schema/src/model.js';
import { isPlainObject, type PlainObject } from '../../../../schema/src/objects.js';
import { searchSize } from '../../query/search.js';
import { addNotes, type AnyField } from '../field-notes.js';
import { idKey } from '../simple/ids.js';

export function noteImpliedConditions(field: AnyField, model: Model): void {
  if (field.args.some(({ name }) => name === 'search' || name === 'filter'))
    addNotes(field, { impliedConditions: (args) => impliedConditions(model, args) });
}

function impliedConditions(model: Model, { search, filter }: PlainObject): number {
  if (typeof search === 'string') return searchSize(model, search);
  if (!isPlainObject(filter)) return 0;
  const { q, ids, ...comparisons } = filter;
  const keyLength = idKey(model)?.columns.length ?? 1;
  return (
    Object.keys(comparisons).length +
    (typeof q === 'string' ? searchSize(model, q) : 0) +
    // Compound ids become the branches of an `OR`, and others one `in`.
    (Array.isArray(ids) ? (keyLength > 1 ? ids.length * keyLength : 1) : 0)
  );
}
