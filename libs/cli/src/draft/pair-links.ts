// Where a source has fields whose type is another model, this finds the two ends of each relation.
import { InputError } from '../../../input/src/input-error.js';
import { keyStem } from './conventions.js';
import {
  placeOf,
  type Draft,
  type DraftColumn,
  type DraftModel,
  type RelationEnd,
} from './draft.js';
import { loose } from './names.js';

export interface Link extends RelationEnd {
  name: string;
  target: DraftModel;
  list: boolean;
  optional: boolean;
  /** Which side has the key, where the source says. `many` is many-to-many. */
  key?: 'here' | 'there' | 'many';
  /** The name of the field on the other side, where the source says. */
  inverse?: string;
  unique?: boolean;
}

export function pairLinks(draft: Draft, links: Link[]): void {
  const free = new Set(links);
  const pair = (link: Link, other: Link | undefined): void => {
    free.delete(link);
    if (other) free.delete(other);
    relate(draft, link, other);
  };
  const facing = (link: Link): Link[] =>
    [...free].filter(
      (other) => other !== link && other.model === link.target && other.target === link.model,
    );

  for (const link of links.filter(({ inverse }) => inverse !== undefined)) {
    if (!free.has(link)) continue;
    const other = facing(link).find(({ name }) => name === link.inverse);
    if (!other && links.some(({ model, name }) => model === link.target && name === link.inverse)) {
      throw new InputError(
        `${link.model.origin}: ${placeOf(link.model, link)} names ${link.target.name}.${link.inverse} as its other side, ` +
          `but that is not a free field of type ${link.model.name}.`,
      );
    }
    pair(link, other);
  }
  for (const link of links) {
    const [other, rival] = free.has(link) ? facing(link).filter((item) => canPair(link, item)) : [];
    if (other && !rival && facing(other).filter((item) => canPair(other, item)).length === 1)
      pair(link, other);
  }
  // Of several fields that point back, a list takes the one whose key is named after its model.
  for (const link of links.filter(({ list, key }) => list && key !== 'many')) {
    const column = free.has(link) && keyColumn(link.target, link.model.name);
    const other =
      column && facing(link).find((end) => !end.list && keyColumn(end.model, end.name) === column);
    if (other) pair(link, other);
  }
  for (const link of [...free]) {
    if (link.list && facing(link).length > 0 && !link.key)
      draft.notes.add(
        placeOf(link.model, link),
        'no one field is plainly its other side, so it is a relation of its own.',
      );
  }
  for (const link of [...free]) pair(link, undefined);
}

function canPair(a: Link, b: Link): boolean {
  // `next` and `previous`, or `manager` and `mentor`: nothing says which.
  if (a.model === b.model && a.list === b.list) return false;
  if (a.key === 'many' || b.key === 'many') return a.list && b.list;
  return !(a.key && a.key === b.key);
}

function keyColumn(model: DraftModel, name: string): DraftColumn | undefined {
  return model.columns.find(
    (column) =>
      !column.list &&
      !(model.id.length === 1 && model.id[0] === column) &&
      loose(keyStem(column.name) ?? '') === loose(name),
  );
}

function relate(draft: Draft, link: Link, other: Link | undefined): void {
  const far: RelationEnd = other ?? { model: link.target, name: link.inverse };
  // Two relations on one column would have one name in the database.
  const unused = (key: DraftColumn | undefined): DraftColumn | undefined =>
    draft.relations.some(
      ({ columns, from, to }) => key && columns?.includes(key) && (from.name ?? to.name),
    )
      ? undefined
      : key;
  const farKey = unused(keyColumn(far.model, far.name ?? link.model.name));
  const isOneToMany = other ? !other.list : link.key === 'there' || (!link.key && farKey);
  if (link.list && !isOneToMany) {
    draft.relations.push({ kind: 'many-to-many', from: link, to: far });
    return;
  }
  const claim = (end: Link): number =>
    end.list
      ? -9
      : (end.key === 'here' ? 4 : end.key === 'there' ? -4 : 0) +
        (keyColumn(end.model, end.name) ? 2 : 0) +
        (end.optional ? 0 : 1);
  const holdsKey = other ? claim(link) >= claim(other) : !link.list && link.key !== 'there';
  const [from, to] = holdsKey ? [link, far] : [far, link];
  const column = holdsKey ? unused(keyColumn(link.model, link.name)) : farKey;
  const [holder, held] = holdsKey ? [link, other] : [other, link];
  if (held && !held.list && !held.optional)
    draft.notes.add(
      placeOf(held.model, held),
      'only one side of a one-to-one relation can be required, so this one is optional.',
    );
  // The source may have declared the same relation as a foreign key, which has no names.
  const index = draft.relations.findIndex(
    (item) =>
      item.columns?.length === 1 &&
      item.columns[0] === column &&
      item.to.model === to.model &&
      item.from.name === undefined,
  );
  const [declared] = index < 0 ? [] : draft.relations.splice(index, 1);
  draft.relations.push({
    kind: 'reference',
    references: declared?.references,
    from,
    to,
    columns: column && [column],
    optional: holder?.optional ?? true,
    oneToOne: held ? !held.list : holder?.unique,
  });
}
