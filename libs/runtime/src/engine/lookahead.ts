// Takes a whole selection through the guards and the policies, so that the backend can read it at once.
import { notFound } from '../query/request-error.js';
import { withoutPruning, type Row } from '../query/row.js';
import {
  omitOthers,
  type Lookahead,
  type RelationResults,
  type SelectedRelation,
  type Selection,
} from '../query/selection.js';
import { permittedQuery } from './authorize.js';
import type { Call } from './call.js';
import { HeldResults } from './held-results.js';
import { Pager } from './pager.js';
import { restrictColumns } from './policies/restrict.js';

/** `read` is given what the caller may see of the lookahead. */
export async function withPermitted<T>(
  call: Call,
  lookahead: Lookahead,
  read: (permitted: Lookahead) => Promise<T>,
): Promise<T> {
  if (lookahead.selection.relations.length === 0 && !call.settings.hasReadRules)
    return read(lookahead);
  const held = new HeldResults(call, lookahead.results);
  const selection = await permittedSelection(call, lookahead.selection, held);
  if (held.isEmpty) return read({ selection, results: lookahead.results });
  const value = await read({ selection, results: held });
  await held.release();
  return value;
}

/** Reads the selected relations of rows that are at hand. */
export async function loadAhead(call: Call, lookahead: Lookahead, rows: Row[]): Promise<void> {
  if (rows.length === 0 || lookahead.selection.relations.length === 0) return;
  // Their own columns are not read, so no rule of those is asked.
  const { model } = lookahead.selection;
  const selection = { ...lookahead.selection, omit: omitOthers(model, new Set()) };
  await withPermitted(call, { ...lookahead, selection }, (permitted) =>
    call.backend.loadRelations(permitted, rows),
  );
}

/** The same for a row that is about to go. What cannot be shown now never can, so that stops it. */
export async function loadOrFail(
  call: Call,
  { selection, results }: Lookahead,
  row: Row,
): Promise<void> {
  const failures: unknown[] = [];
  const strict: RelationResults = {
    set(selected, parents, valueAt) {
      const { nullable, target } = selected.relation;
      if (!nullable && parents.some((_, index) => valueAt(index) === null))
        failures.push(notFound(target));
      results.set(selected, parents, valueAt);
    },
    fail: (_selected, _parents, error) => void failures.push(error),
  };
  await loadAhead(call, { selection, results: strict }, [row]);
  if (failures.length > 0) throw failures[0];
}

async function permittedSelection(
  call: Call,
  selection: Selection,
  held: HeldResults,
): Promise<Selection> {
  let showsParents = false;
  const permit = async (asked: SelectedRelation): Promise<SelectedRelation[]> => {
    const { relation, window, failure, aggregates } = asked;
    if (failure) return [asked];
    try {
      await call.authorizer.relation(relation, 'select');
      if (aggregates) await call.authorizer.action(relation.target, 'aggregate');
      const query = await permittedQuery(call, relation.target, asked.query, aggregates);
      const pager = window && new Pager(call, relation.target, query, window);
      const inner =
        asked.selection && (asked.selection.relations.length > 0 || call.settings.hasReadRules)
          ? await permittedSelection(call, asked.selection, held)
          : asked.selection;
      const permitted = {
        ...asked,
        query: pager?.query ?? query,
        asked: asked.query,
        selection: inner,
      };
      const isGuarded = call.authorizer.guardsEachParent(relation);
      showsParents ||= isGuarded;
      if (pager) return [permitted, ...held.connect(permitted, pager)];
      if (isGuarded) held.guard(permitted);
      return [permitted];
    } catch (error) {
      return [{ ...asked, failure: error }];
    }
  };
  const relations = (await Promise.all(selection.relations.map(permit))).flat();
  const omit = showsParents ? withoutPruning(selection.omit) : selection.omit;
  const permitted = { ...selection, omit, relations };
  return call.settings.hasReadRules ? restrictColumns(call, permitted) : permitted;
}
