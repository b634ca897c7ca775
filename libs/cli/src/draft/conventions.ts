// The keys that a source leaves to its names.
import type { DraftColumn, DraftModel } from './draft.js';
import { loose, singular } from './names.js';

const KEY_ENDING = /^(.+?)(?:[_ -][iI][dD]|Id|ID)$/;

function isKeyType({ type, list }: DraftColumn): boolean {
  return !list && (type === 'Int' || type === 'BigInt' || type === 'String');
}

/** `id`, `_id`, or `ArtistId` in Artist. */
export function namedId(model: DraftModel, fits = isKeyType): DraftColumn | undefined {
  const candidates = model.columns.filter(fits);
  return ['id', `${loose(singular(model.name))}id`]
    .map((name) => candidates.find((column) => loose(column.name) === name))
    .find(Boolean);
}

/** `user`, of `user_id` and `userId`. */
export function keyStem(name: string): string | undefined {
  return KEY_ENDING.exec(name)?.[1];
}

/** `tag`, of `tag_ids` and `tagIds`. */
export function listStem(name: string): string | undefined {
  return /s$/i.test(name) ? keyStem(name.slice(0, -1)) : undefined;
}

export function isKeyName(name: string): boolean {
  return /^_?id$/i.test(name) || keyStem(name) !== undefined;
}

const known = new WeakMap<DraftModel, string[]>();

function spellings(model: DraftModel): string[] {
  if (!known.has(model)) known.set(model, [model.name, singular(model.name)].map(loose));
  return known.get(model)!;
}

/** The model that a column such as `userId`, `assigned_user_id` or `parentId` is named after. */
export function namedTarget(
  column: DraftColumn,
  owner: DraftModel,
  models: DraftModel[],
): DraftModel | undefined {
  const stem = keyStem(column.name);
  if (stem === undefined || (owner.id.length === 1 && owner.id[0] === column)) return undefined;
  const parts = stem.split(/[_ -]|(?<=[a-z\d])(?=[A-Z])/);
  for (const index of parts.keys()) {
    const ending = loose(parts.slice(index).join(''));
    const found = models.find((model) => spellings(model).includes(ending));
    if (found) return found;
  }
  return loose(stem) === 'parent' ? owner : undefined;
}
