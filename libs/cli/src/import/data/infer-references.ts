// References are found by their names, and then checked against every row.
import { keyStem, listStem, namedTarget } from '../../draft/conventions.js';
import { placeOf, type Draft, type DraftColumn } from '../../draft/draft.js';
import { unwrapped } from './extended-json.js';
import { keyText } from './infer-column.js';
import type { Collection } from './infer-ids.js';
import { KeySet } from './key-set.js';
import { addLinks, itemsOf } from './links.js';
import { shown } from './table.js';

interface Candidate {
  column: DraftColumn;
  target: Collection;
  isList: boolean;
  hasKeys?: boolean;
  /** Why it is no relation. */
  problem?: string;
}

export function findReferences(draft: Draft, owner: Collection, all: Collection[]): void {
  const { model } = owner;
  const candidates = model.columns.flatMap(
    (column) => candidateOf(draft, owner, column, all) ?? [],
  );
  if (candidates.length > 0) checkRows(owner, candidates);
  const found: DraftColumn[] = [];
  for (const { column, target, isList, hasKeys, problem } of candidates) {
    const [id] = target.model.id as [DraftColumn];
    if (problem) draft.notes.add(placeOf(model, column), problem);
    else if (isList) addLinks(draft, owner, column, target.model);
    else {
      if (
        hasKeys &&
        ((column.type === 'String') !== (id.type === 'String') || column.type === 'Json')
      )
        draft.notes.add(
          placeOf(model, column),
          `takes the type of the id of ${target.model.name}.`,
        );
      column.type = id.type;
      found.push(column);
      draft.relations.push({
        kind: 'reference',
        from: { model },
        to: { model: target.model },
        columns: [column],
      });
    }
  }
  const hasLists = candidates.some(({ isList }) => isList);
  if (model.id.length === 0 && !hasLists && isTableOfLinks(owner, found)) model.id = found;
}

function candidateOf(
  { notes, literal }: Draft,
  { model, keyColumns, objectIds }: Collection,
  column: DraftColumn,
  all: Collection[],
): Candidate | undefined {
  if (model.id.includes(column)) return undefined;
  const stem = literal ? undefined : listStem(column.name);
  const objectId = objectIds.get(column);
  // MongoDB's ids differ from one collection to the next, so the value tells more than the name.
  const holder = objectId === undefined ? undefined : all.find(({ ids }) => ids?.has(objectId));
  if (!holder && stem === undefined && keyStem(column.name) === undefined) return undefined;
  const note = (story: string): undefined => void notes.add(placeOf(model, column), story);
  const named = namedTarget(
    stem === undefined ? column : { ...column, name: `${stem}_id` },
    model,
    all.map((item) => item.model),
  );
  const target = holder ?? all.find((item) => item.model === named);
  if (!target) return note('is named after no collection, so it is a plain column.');
  const isList = stem !== undefined || (holder !== undefined && column.type === 'Json');
  if (!target.ids || !(isList || keyColumns.has(column))) return note(cannotHold(target));
  return { column, target, isList };
}

const cannotHold = ({ model }: Collection): string =>
  `cannot hold an id of ${model.name}, so it is a plain column.`;

/** One pass for all of them. */
function checkRows({ rows }: Collection, candidates: Candidate[]): void {
  for (const [at, values] of rows.placed(candidates.map(({ column }) => column))) {
    for (const [index, candidate] of candidates.entries()) {
      const { target, isList, problem } = candidate;
      const value = values[index];
      if (value === null || problem) continue;
      candidate.hasKeys = true;
      for (const item of isList ? itemsOf(value) : [value]) {
        const key = keyText(unwrapped(item));
        if (key === undefined) candidate.problem ??= cannotHold(target);
        else if (!target.ids!.has(key))
          candidate.problem ??= `is a plain column and no relation, since ${rows.table.placeOf(at)} refers to ${shown(key)}, which no row of ${target.model.name} has.`;
      }
    }
  }
}

/** A table of nothing but references is told apart by them. */
function isTableOfLinks({ model, rows }: Collection, found: DraftColumn[]): boolean {
  if (
    found.length < 2 ||
    found.length < model.columns.length ||
    found.some(({ optional }) => optional)
  )
    return false;
  const seen = new KeySet();
  for (const values of rows.of(found)) if (!seen.add(values.map(keyText).join('\0'))) return false;
  return true;
}
