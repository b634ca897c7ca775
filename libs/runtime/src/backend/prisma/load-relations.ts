// Reads a tree of relations a level at a time. One that fails takes no other with it.
import type { InsertedRows } from '../../query/nested-inserts.js';
import type { Row } from '../../query/row.js';
import type { RelationResults, SelectedRelation } from '../../query/selection.js';
import type { Client } from '../client.js';
import { readJoins, type Joined } from '../sql/read-joins.js';
import { chooseJoins, type SelectedJoin } from './choose-joins.js';
import { fetchCounts } from './fetch-counts.js';
import { fetchRelated } from './fetch-related.js';
import { fromInserted } from './from-inserted.js';
import { rankingHintOf } from './ranking-hint.js';

export interface Loading {
  client: Client;
  onCurrent<T>(work: (client: Client) => Promise<T>): Promise<T>;
  results: RelationResults;
  inserted: InsertedRows | undefined;
}

export async function loadRelations(
  loading: Loading,
  all: readonly SelectedRelation[],
  rows: Row[],
): Promise<void> {
  if (rows.length === 0 || all.length === 0) return;
  const joins = chooseJoins(loading.client, all, rows);
  await Promise.all([
    joins.length > 0 && loadJoins(loading, joins, rows),
    ...unjoined(all, joins).map((selected) => loadRelation(loading, selected, rows)),
  ]);
}

function unjoined(all: readonly SelectedRelation[], joins: SelectedJoin[]): SelectedRelation[] {
  return all.filter((selected) => !joins.some((join) => join.selected === selected));
}

async function loadJoins(loading: Loading, trees: SelectedJoin[], rows: Row[]): Promise<unknown> {
  const { client, results } = loading;
  let joined: Joined | undefined;
  try {
    joined = await readJoins(client, trees, rows);
  } catch (error) {
    return trees.forEach(({ selected }) => results.fail(selected, rows, error));
  }
  if (!joined)
    return Promise.all(trees.map(({ selected }) => loadRelation(loading, selected, rows)));

  const deeper: Promise<void>[] = [];
  const hand = (join: SelectedJoin, parents: Row[]): void => {
    const { relations } = join.selected.selection!;
    const found = joined.get(join);
    results.set(join.selected, parents, (index) => found?.get(parents[index]!) ?? null);
    if (!found?.size || relations.length === 0) return;
    const related = [...new Set(found.values())];
    for (const inner of join.joins) hand(inner, related);
    deeper.push(loadRelations(loading, unjoined(relations, join.joins), related));
  };
  for (const tree of trees) hand(tree, rows);
  return Promise.all(deeper);
}

async function loadRelation(
  loading: Loading,
  selected: SelectedRelation,
  rows: Row[],
): Promise<void> {
  const { relation, query, selection, site, failure } = selected;
  const { results, inserted } = loading;
  if (failure) return results.fail(selected, rows, failure);
  try {
    if (!selection) {
      const counts = await loading.onCurrent((client) =>
        fetchCounts(client, relation, rows, query.where),
      );
      return results.set(selected, rows, (index) => counts[index]);
    }
    const pages =
      (inserted && fromInserted(inserted, selected, rows)) ??
      (await loading.onCurrent((client) =>
        fetchRelated(client, relation, rows, query, selection.omit, site && rankingHintOf(site)),
      ));
    results.set(selected, rows, (index) =>
      relation.list ? pages[index] : (pages[index]![0] ?? null),
    );
    if (selection.relations.length > 0)
      await loadRelations(loading, selection.relations, [...new Set(pages.flat())]);
  } catch (error) {
    results.fail(selected, rows, error);
  }
}
