// A column of lists of ids, as a many-to-many relation.
import { listStem } from '../../draft/conventions.js';
import { placeOf, type Draft, type DraftColumn, type DraftModel } from '../../draft/draft.js';
import { loose, plural, singular } from '../../draft/names.js';
import { unwrapped } from './extended-json.js';
import type { Collection } from './infer-ids.js';

/** In a cell, a list is `1,2`, `1;2`, `1|2`, `["a", "b"]` or PostgreSQL's `{1,2}`. */
export function itemsOf(value: unknown): unknown[] {
  if (typeof value !== 'string') return Array.isArray(value) ? value : [value];
  return value
    .trim()
    .replace(/^[[{]|[\]}]$/g, '')
    .split(/[,;|\n]/)
    .map((item) => item.trim().replace(/^(["'])(.*)\1$/, '$2'))
    .filter(Boolean);
}

export function addLinks(
  draft: Draft,
  { model, rows }: Collection,
  column: DraftColumn,
  target: DraftModel,
): void {
  const stem = listStem(column.name);
  const name = stem === undefined ? column.name : plural(stem);
  function* pairs(): Generator<[unknown, unknown]> {
    for (const [id, list] of rows.of([model.id[0]!, column]))
      if (list !== null) for (const item of itemsOf(list)) yield [id, unwrapped(item)];
  }
  model.columns.splice(model.columns.indexOf(column), 1);
  draft.notes.add(
    placeOf(model, column),
    `is the many-to-many relation ${name}, which keeps neither the order of a list nor an id that it repeats.`,
  );

  // posts.tagIds and tags.postIds are two sides of one relation.
  const isAfter = (field: string | undefined, { name: other }: DraftModel): boolean =>
    loose(singular(field ?? '')) === loose(singular(other));
  const mirror = draft.relations.find(
    ({ links, from, to }) =>
      links &&
      to.name === undefined &&
      from.model === target &&
      to.model === model &&
      model !== target &&
      isAfter(from.name, model) &&
      isAfter(name, target),
  );
  if (!mirror) {
    draft.relations.push({
      kind: 'many-to-many',
      from: { model, name },
      to: { model: target },
      links: pairs,
    });
    return;
  }
  const others = mirror.links!;
  mirror.to.name = name;
  mirror.links = function* () {
    yield* others();
    for (const [own, other] of pairs()) yield [other, own];
  };
}
