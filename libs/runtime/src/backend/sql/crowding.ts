import type { SelectedRelation } from '../../query/selection.js';
import { under } from './links.js';
import { Table, type Target } from './statement.js';

/** Up to this many pages of a parent's rows are cheaper to rank with the others' than to seek. */
const RANKED_PAGES = 4;
const MIN_RANKED_ROWS = 50;

/** Whether a parent's page can be sought by itself, through an index. */
export function canSeek(
  { dialect, catalog }: Target,
  { relation, selection, query }: SelectedRelation,
): boolean {
  const isPaged = selection !== undefined && query.take !== undefined && !query.distinct;
  return !dialect.nesting && isPaged && catalog.isIndexed(relation);
}

/** An expression that is NULL unless the row has too many related ones to rank them all. */
export function crowdingProbe(table: Table, selected: SelectedRelation): string | undefined {
  const { statement } = table;
  if (!canSeek(statement.target, selected)) return undefined;
  const { relation, query } = selected;
  const few = statement.bindCount(query.skip ?? 0, (skip) =>
    Math.max(MIN_RANKED_ROWS, RANKED_PAGES * (Math.abs(query.take!) + skip)),
  );
  const { from, on } = under({ relation, row: table }, new Table(statement, relation.target));
  return `(SELECT 1 FROM ${from} WHERE ${on} LIMIT 1 OFFSET ${few})`;
}
