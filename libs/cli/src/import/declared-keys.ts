// `primaryKey`, `uniqueKeys` and `foreignKeys`, as Table Schema spells them.
import { InputError } from '../../../input/src/input-error.js';
import { toArray, type PlainObject } from '../../../schema/src/objects.js';
import { isUnique } from '../draft/complete.js';
import { namedId } from '../draft/conventions.js';
import { canBeKey, type Draft, type DraftColumn, type DraftModel } from '../draft/draft.js';
import { loose, singular } from '../draft/names.js';

export interface DeclaredKeys {
  model: DraftModel;
  primaryKey?: unknown;
  uniqueKeys?: unknown;
  foreignKeys?: unknown;
}

export function declareKeys(draft: Draft, declared: DeclaredKeys[]): void {
  for (const { model, primaryKey, uniqueKeys } of declared) {
    const named = namedId(model);
    model.id = columnsNamed(model, primaryKey, 'primaryKey');
    if (model.id.length === 0 && named) model.id = [named];
    for (const names of toArray(uniqueKeys ?? [])) {
      const key = columnsNamed(model, names, 'uniqueKeys');
      if (key.length === 1) key[0]!.unique = true;
      else if (key.length > 0 && !isUnique(model, key)) model.uniques.push(key);
    }
  }
  const models = declared.map(({ model }) => model);
  for (const { model, foreignKeys } of declared)
    for (const key of toArray(foreignKeys ?? []))
      addForeignKey(draft, model, Object(key) as PlainObject, models);
}

function addForeignKey(
  draft: Draft,
  model: DraftModel,
  { fields, reference }: PlainObject,
  models: DraftModel[],
): void {
  const columns = columnsNamed(model, fields, 'foreignKeys');
  const { resource = '', fields: referenced } = Object(reference) as PlainObject;
  const wanted = loose(singular(String(resource)));
  const target =
    wanted === '' ? model : models.find(({ name }) => loose(singular(name)) === wanted);
  if (!target) {
    const place = `${model.name}.${columns.map(({ name }) => name).join('+')}`;
    draft.notes.add(
      place,
      `refers to ${String(resource)}, which is not among the files, so it is no relation.`,
    );
    return;
  }
  const references =
    referenced === undefined
      ? target.id
      : columnsNamed(target, referenced, `the foreign key from ${model.name}`);
  if (columns.length === 0 || columns.length !== references.length)
    throw new InputError(
      `${model.origin}: a foreign key of ${model.name} has ${columns.length} fields, and refers to ${references.length}.`,
    );
  draft.relations.push({
    kind: 'reference',
    from: { model },
    to: { model: target },
    columns,
    references,
  });
}

function columnsNamed(model: DraftModel, names: unknown, place: string): DraftColumn[] {
  return [...new Set(toArray(names ?? []))].map((name) => {
    const column = model.columns.find((item) => item.name === name);
    if (column && canBeKey(column)) return column;
    const problem = column ? 'cannot be part of a key' : `is no field of ${model.name}`;
    throw new InputError(
      `${model.origin}: ${place} names ${JSON.stringify(name)}, which ${problem}.`,
    );
  });
}
