import { conditionOf, evaluate } from '../../query/condition.js';
import { keepsOrder, type InsertedRows } from '../../query/nested-inserts.js';
import { withoutPruning, type Row } from '../../query/row.js';
import type { SelectedRelation } from '../../query/selection.js';
import { cutPage } from './cut-page.js';

/** A relation's pages, cut from the rows that a create gave back. Nothing, where it takes the database to tell. */
export function fromInserted(
  inserted: InsertedRows,
  selected: SelectedRelation,
  parents: Row[],
): Row[][] | undefined {
  const { relation, query } = selected;
  const known = inserted.get(relation);
  if (!known || !keepsOrder(selected) || !parents.every((parent) => known.has(parent)))
    return undefined;
  const condition = conditionOf(relation.target, query.where);
  const all = parents.map((parent) => known.get(parent)!);
  const added = Object.keys(withoutPruning(selected.selection!.omit) ?? {});
  const isDoubtful = (row: Row): boolean =>
    evaluate(condition!, row) === null || added.some((name) => row[name] === undefined);
  if (!condition || all.flat().some(isDoubtful)) return undefined;

  return all.map((rows) => {
    const matching = rows.filter((row) => evaluate(condition, row));
    return relation.list ? cutPage(relation.target, matching, query) : matching;
  });
}
