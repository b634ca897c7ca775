// Takes a whole selection through the guards and the policies, so that the backend can read it at once.
import type { InsertedRows } from '../query/nested-inserts.js';
import { notFound } from '../query/request-error.js';
import { withoutPruning, type Row } from '../query/row.js';
import type {
  Lookahead,
  RelationResults,
  SelectedRelation,
  Selection,
} from '../query/selection.js';
import { permittedQuery } from './authorize.js';
import type { Call } from './call.js';

/** `read` is given what the caller may see of the lookahead. */
export async function withPermitted<T>(
  call: Call,
  lookahead: Lookahead,
  read: (permitted: Lookahead) => Promise<T>,
): Promise<T> {
  if (lookahead.selection.relations.length === 0) return read(lookahead);
  const { results } = lookahead;
  const guarded = new Set<SelectedRelation>();
  const selection = await permittedSelection(call, lookahead.selection, guarded);
  if (guarded.size === 0) return read({ selection, results });

  // A relation's guards are shown each parent, so its values are held back until they have run.
  const held: Parameters<RelationResults['set']>[] = [];
  const value = await read({
    selection,
    results: {
      set: (...args) => (guarded.has(args[0]) ? void held.push(args) : results.set(...args)),
      fail: (...args) => results.fail(...args),
    },
  });
  for (const [selected, parents, valueAt] of held) {
    const release = async (parent: Row, index: number): Promise<void> => {
      try {
        await call.authorizer.parent(selected.relation, parent, selected.asked);
        results.set(selected, [parent], () => valueAt(index));
      } catch (error) {
        results.fail(selected, [parent], error);
      }
    };
    await Promise.all(parents.map(release));
  }
  return value;
}

/** Reads the selected relations of rows that are at hand. */
export async function loadAhead(
  call: Call,
  lookahead: Lookahead,
  rows: Row[],
  inserted?: InsertedRows,
): Promise<void> {
  if (rows.length === 0 || lookahead.selection.relations.length === 0) return;
  await withPermitted(call, lookahead, (permitted) =>
    call.backend.loadRelations(permitted, rows, inserted),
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

/** `guarded` gathers the relations whose guards look at each parent. */
async function permittedSelection(
  call: Call,
  selection: Selection,
  guarded: Set<SelectedRelation>,
): Promise<Selection> {
  const permit = async (asked: SelectedRelation): Promise<SelectedRelation> => {
    if (asked.failure) return asked;
    try {
      await call.authorizer.relation(asked.relation, 'select');
      const query = await permittedQuery(call, asked.relation.target, asked.query);
      const inner = asked.selection?.relations.length
        ? await permittedSelection(call, asked.selection, guarded)
        : asked.selection;
      const permitted = { ...asked, query, asked: asked.query, selection: inner };
      if (call.authorizer.guardsEachParent(asked.relation)) guarded.add(permitted);
      return permitted;
    } catch (failure) {
      return { ...asked, failure };
    }
  };
  const relations = await Promise.all(selection.relations.map(permit));
  const omit = relations.some((item) => guarded.has(item))
    ? withoutPruning(selection.omit)
    : selection.omit;
  return { model: selection.model, omit, relations };
}
