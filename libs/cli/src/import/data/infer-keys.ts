// Ids and references are found by their names, and then checked against every row.
import { randomUUID } from 'node:crypto';
import { InputError } from '../../../../input/src/input-error.js';
import { keyStem, namedId, namedTarget } from '../../draft/conventions.js';
import { placeOf, type Draft, type DraftColumn, type DraftModel } from '../../draft/draft.js';
import { inferType, keyText } from './infer-column.js';
import { valueIn } from './row-value.js';

/** Null where a row has none. Nothing at all, if any value cannot be a key. */
function keysOf({ rows }: DraftModel, { name }: DraftColumn): (string | null)[] | undefined {
  const keys = rows!.map((row) => {
    const value = valueIn(row, name);
    return value === null ? null : keyText(value);
  });
  return keys.includes(undefined) ? undefined : (keys as (string | null)[]);
}

export function findId({ notes }: Draft, model: DraftModel): void {
  const column = namedId(
    model,
    (item) => /id$/i.test(item.name) && keysOf(model, item)?.some(Boolean) === true,
  );
  if (!column) return;
  const keys = keysOf(model, column)!;
  const seen = new Map<string, number>();
  for (const [index, key] of keys.entries()) {
    if (key === null) continue;
    if (seen.has(key)) {
      throw new InputError(
        `${model.origin}: ${model.name}[${index}] has the ${column.name} ${JSON.stringify(key)}, and so has ` +
          `${model.name}[${seen.get(key)}]. Give each row its own, or rename the key if it is not an id.`,
      );
    }
    seen.set(key, index);
  }
  model.id = [column];
  if (column.type === 'Json')
    notes.add(
      placeOf(model, column),
      'is a number in some rows and text in others, so it is a String.',
    );
  if (column.type === 'Float') column.type = inferType([...seen.keys()].map(Number)).type;
  if (column.type !== 'Int' && column.type !== 'BigInt') column.type = 'String';
  if (!column.optional) return;

  let last =
    column.type === 'String' ? 0n : [...seen.keys()].map(BigInt).reduce((a, b) => (a > b ? a : b));
  for (const [index, row] of model.rows!.entries())
    if (keys[index] === null)
      row[column.name] = column.type === 'String' ? randomUUID() : String(++last);
  notes.add(
    `${model.name}[${keys.indexOf(null)}]`,
    `has no ${column.name}. Each such row is given a new one.`,
  );
}

export function findReferences(draft: Draft, model: DraftModel, models: DraftModel[]): void {
  const found = model.columns.filter((column) => findReference(draft, model, column, models));
  // A table of nothing but links is told apart by them.
  if (model.id.length > 0 || found.length < 2 || found.some(({ optional }) => optional)) return;
  const keys = found.map((column) => keysOf(model, column)!);
  const combined = new Set(
    model.rows!.map((_, index) => JSON.stringify(keys.map((values) => values[index]))),
  );
  if (found.length === model.columns.length && combined.size === model.rows!.length)
    model.id = found;
}

function findReference(
  draft: Draft,
  model: DraftModel,
  column: DraftColumn,
  models: DraftModel[],
): boolean {
  if (keyStem(column.name) === undefined || model.id.includes(column)) return false;
  const note = (story: string): false => (draft.notes.add(placeOf(model, column), story), false);
  const target = namedTarget(column, model, models);
  const [id, second] = target?.id ?? [];
  if (!target) return note('is named after no collection, so it is a plain column.');
  const keys = keysOf(model, column);
  if (!id || second || !keys)
    return note(`cannot hold an id of ${target.name}, so it is a plain column.`);

  const known = new Set(keysOf(target, id));
  const dangling = keys.findIndex((key) => key !== null && !known.has(key));
  if (dangling >= 0) {
    const key = JSON.stringify(keys[dangling]);
    return note(
      `is a plain column and no relation, since ${model.name}[${dangling}] refers to ${key}, which no row of ${target.name} has.`,
    );
  }
  if ((column.type === 'String') !== (id.type === 'String') || column.type === 'Json') {
    if (keys.some(Boolean)) note(`takes the type of the id of ${target.name}.`);
  }
  column.type = id.type;
  draft.relations.push({
    kind: 'reference',
    from: { model },
    to: { model: target },
    columns: [column],
  });
  return true;
}
