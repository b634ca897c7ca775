// JSON data: an object of collections, or one array of rows.
import { InputError } from '../../../../input/src/input-error.js';
import { limitFields } from '../../../../input/src/limits.js';
import { isPlainObject } from '../../../../schema/src/objects.js';
import { placeOf, type Draft, type DraftModel, type Row } from '../../draft/draft.js';
import type { Source } from '../source.js';
import { hasLongNumber, inferType } from './infer-column.js';
import { findId, findReferences } from './infer-keys.js';
import { valueIn } from './row-value.js';

export function importData(draft: Draft, sources: Source[]): void {
  const models = sources.flatMap((source) =>
    collections(draft, source).map(([name, rows]) => draft.addModel(name, source.path, { rows })),
  );
  const remarks = models.flatMap((model) => addColumns(draft, model));
  for (const model of models) findId(draft, model);
  for (const model of models) findReferences(draft, model, models);
  for (const remark of remarks) remark();
}

function collections({ notes }: Draft, { value, path, stem }: Source): [string, Row[]][] {
  if (!Array.isArray(value) && !isPlainObject(value))
    throw new InputError(
      `${path} must hold an array of rows, or an object of such arrays: { "posts": [...] }.`,
    );
  const entries: [string, unknown][] = Array.isArray(value)
    ? [[stem, value]]
    : Object.entries(value);
  return entries.flatMap(([name, item]): [string, Row[]][] => {
    if (isPlainObject(item)) {
      notes.add(name, 'is one object and not a list, so it is a model with one row.');
      return [[name, [item]]];
    }
    if (!Array.isArray(item) || (item.length > 0 && !item.some(isPlainObject))) {
      notes.add(name, 'is not a list of objects, and is left out.');
      return [];
    }
    const stray = item.findIndex((row) => !isPlainObject(row));
    if (stray >= 0)
      throw new InputError(`${path}: ${name}[${stray}] is not an object, as the other rows are.`);
    if (item.length === 0) notes.add(name, 'has no rows to tell its fields from.');
    return [[name, item as Row[]]];
  });
}

/** Gives what is to be said of each column's type, should that still hold once the keys are found. */
function addColumns({ notes }: Draft, model: DraftModel): (() => void)[] {
  const rows = model.rows!;
  const names = new Set<string>();
  for (const row of rows) for (const name of Object.keys(row)) names.add(name);
  limitFields(model.origin, model.name, names.size);

  return [...names].map((name) => {
    const values = rows.map((row) => valueIn(row, name)).filter((value) => value !== null);
    const { type, story } = inferType(values);
    const column = { name, type, optional: values.length < rows.length };
    model.columns.push(column);
    if (type === 'Json' && values.some(hasLongNumber))
      notes.add(
        placeOf(model, column),
        'has numbers in its Json that JavaScript would round, so those are kept as text.',
      );
    return () => story && column.type === type && notes.add(placeOf(model, column), story);
  });
}
