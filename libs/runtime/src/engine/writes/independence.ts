// The items of a nested write are written together only where writing them in turn would give the same.
import type { Column, Model } from '../../../../schema/src/model.js';
import { toArray } from '../../../../schema/src/objects.js';
import { stringify } from '../../query/keys.js';
import { Reach, type NestedWriteUse } from '../../query/reach.js';
import type { Data } from '../../query/write.js';
import type { WriteSession } from './write-session.js';

const CREATING = new Set(['create', 'createMany', 'connectOrCreate']);
const NAMING = new Set(['connect', 'connectOrCreate']);

export function createIndependently(session: WriteSession, model: Model, items: Data[]): boolean {
  const uses = Reach.ofWrite(model, 'createMany', { data: items }).nestedWrites;
  const kinds = [
    ...new Map(
      uses.map((use) => [`${use.write} ${use.relation.source.name}.${use.relation.name}`, use]),
    ).values(),
  ];
  // A hook may look at the rows before its own.
  if (
    [model, ...kinds.map(({ relation }) => relation.target)].some((item) =>
      session.hasHooks(item, 'beforeCreate'),
    )
  )
    return false;
  // The rule of a row that one of them names may count the rows before it.
  const created = [
    model,
    ...kinds.filter(({ write }) => CREATING.has(write)).map(({ relation }) => relation.target),
  ];
  const named = [
    ...kinds.filter(({ write }) => NAMING.has(write)).map(({ relation }) => relation.target),
    ...created.flatMap((owner) => {
      const sent =
        owner === model
          ? items
          : uses
              .filter(({ relation }) => relation.target === owner)
              .flatMap(({ args }) => toArray(args.create ?? args.data ?? []));
      const isSent = ({ name }: Column): boolean => sent.some((data) => Object.hasOwn(data, name));
      return owner.relations
        .filter(({ holdsKey, join }) => holdsKey && join?.local.some(isSent))
        .map(({ target }) => target);
    }),
  ];
  if (named.some((item) => session.rules.looksAt(item, ['read', 'connect', 'update'], created)))
    return false;
  // One may name a row that another creates, or take a one-to-one partner from it.
  return kinds
    .filter(({ write }) => NAMING.has(write))
    .every((use) => {
      const { target, list, back } = use.relation;
      const creates = (other: NestedWriteUse): boolean =>
        other !== use && CREATING.has(other.write) && other.relation.target === target;
      return (list || back.list) && target !== model && !kinds.some(creates);
    });
}

/** Whether creating a row of this data makes others of its model too. */
export function createsItsLike(model: Model, data: Data): boolean {
  return Reach.ofWrite(model, 'create', { data }).nestedWrites.some(
    ({ relation, write }) => CREATING.has(write) && relation.target === model,
  );
}

/** The same for keys that some collation may find equal. It decides only what waits for the database's word. */
export function likeness(value: unknown): string {
  return stringify(value)
    .normalize('NFKD')
    .replace(/\p{M}| +(?=")/gu, '')
    .toUpperCase();
}
