// Which relations are read in one pass for all their parents, and not by a join or a subquery for each.
import type { Relation } from '../../../../schema/src/model.js';
import type { SelectedRelation } from '../../query/selection.js';
import type { Target } from './statement.js';

interface Place {
  /** Whether there is only one parent. */
  isSingle: boolean;
  /** How many lists the parents are inside. */
  depth: number;
}

/** A level's parents must be one too, so that it can name them all. */
export function isLevel(
  target: Target,
  selected: SelectedRelation,
  { isSingle, depth }: Place,
): boolean {
  const { relation, selection, failure } = selected;
  if (failure || !target.dialect.nesting) return false;
  if (
    !isSingle &&
    (relation.list ? !target.catalog.isIndexed(relation) : repeatsWork(target, selected, depth))
  )
    return true;
  const inner = { isSingle: isSingle && !relation.list, depth: depth + (relation.list ? 1 : 0) };
  return selection?.relations.some((item) => isLevel(target, item, inner)) ?? false;
}

/**
 * Many rows may share a to-one row, and a join would count or sort what is under it for each of
 * them. Below the first list only a count is worth it, since the lists above it are then ranked whole.
 */
function repeatsWork(
  { dialect, catalog }: Target,
  { relation, selection }: SelectedRelation,
  depth: number,
): boolean {
  // SQLite keeps no figures of its rows.
  const isHeavy = (item: SelectedRelation): boolean =>
    item.relation.list
      ? dialect.name === 'sqlite'
        ? depth <= 1
        : catalog.isCrowded(item.relation) && (depth <= 1 || !item.selection)
      : (item.selection?.relations.some(isHeavy) ?? false);
  // A look-up by keys has no other side.
  return (
    Boolean((relation.back as Relation | undefined)?.list) && selection!.relations.some(isHeavy)
  );
}
