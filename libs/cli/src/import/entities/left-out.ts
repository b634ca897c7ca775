// Which of an API's types are no entities, and what becomes of a field that has one as its type.
import { loose } from '../../draft/names.js';
import type { Notes } from '../../draft/notes.js';
import { aggregatesAt } from './aggregates.js';
import { Messages } from './messages.js';
import { hasKey, reachedFrom, typesIn, type Outline, type OutlineField } from './outline.js';
import { asWrapper, isPagingAlone, type Wrapper } from './wrappers.js';

const KINDS = {
  page: 'is a page of rows',
  edge: 'is an edge of a connection',
  envelope: 'only wraps an answer',
  paging: 'tells of a page or an answer',
  aggregate: 'holds computed figures',
  request: 'describes a request',
  error: 'describes an error',
  result: 'describes the outcome of an operation',
};

/** `postsConnection` and `posts_aggregate` are other ways to ask for `posts`. */
const WAY_TO_ASK = /(?<=.)(connection|aggregate|page|paginated|list)$/;

/** What a field holds once its wrapper is gone. */
export interface Unwrapped {
  type: Outline;
  list: boolean;
}

export class LeftOut {
  private readonly kinds = new Map<Outline, keyof typeof KINDS>();
  private readonly wrappers = new Map<Outline, Wrapper>();

  constructor(
    types: Outline[],
    private readonly notes: Notes,
  ) {
    const objects = types.filter(({ kind }) => kind === 'object');
    this.findWrappers(objects);
    for (const type of objects.flatMap(aggregatesAt)) this.kinds.set(type, 'aggregate');
    const forGood = new Set(this.kinds.keys());
    this.findMessages(types, objects);
    this.findPaging(objects);

    // What an entity holds is stored with it, whatever it looks like.
    const entities = objects.filter((type) => !this.has(type) && type.name !== '');
    const held = reachedFrom(entities, (type) => {
      const wrapper = this.wrappers.get(type);
      if (wrapper) return [wrapper.carries];
      return forGood.has(type) || type.kind !== 'object' ? [] : typesIn(type.fields);
    });
    for (const type of held) if (!forGood.has(type)) this.kinds.delete(type);
    // With no entity in sight, the types are all that there is to go by.
    if (entities.length === 0) this.kinds.clear();
    for (const type of objects.filter((item) => this.has(item) && item.name !== ''))
      notes.add(
        type.name,
        `${KINDS[this.kinds.get(type)!]}, so it is left out. --literal keeps it.`,
      );
  }

  has(type: Outline | undefined): boolean {
    return type !== undefined && this.kinds.has(type);
  }

  /** By name, the fields of an entity that change. One that maps to nothing is left out. */
  changesTo(entity: Outline): Map<string, Unwrapped | undefined> {
    const changes = new Map<string, Unwrapped | undefined>();
    const asked = new Map<string, Unwrapped>();
    const stemOf = ({ name }: OutlineField): string => loose(name).replace(WAY_TO_ASK, '');
    for (const field of entity.fields)
      if (field.type && field.list && !this.has(field.type))
        asked.set(stemOf(field), { type: field.type, list: true });

    // The shortest name is the plainest.
    const wrapped = entity.fields.filter(({ type }) => this.has(type));
    for (const field of wrapped.sort((a, b) => a.name.length - b.name.length)) {
      const note = (story: string): void => this.notes.add(`${entity.name}.${field.name}`, story);
      const inner = this.unwrap(field);
      const isRepeat = inner !== undefined && asked.get(stemOf(field))?.type === inner.type;
      changes.set(field.name, isRepeat ? undefined : inner);
      if (!inner) note('is computed from other rows, so it is left out.');
      else if (isRepeat) note('is another way to ask for a relation, so it is left out.');
      else {
        asked.set(stemOf(field), inner);
        note(`has a type that wraps ${inner.list ? 'a list' : 'a row'}, so it is that itself.`);
      }
    }
    return changes;
  }

  private unwrap(field: OutlineField): Unwrapped | undefined {
    let { list } = field;
    const chain = reachedFrom([field.type!], (type) => {
      const wrapper = this.wrappers.get(type);
      list ||= wrapper?.kind === 'page';
      return wrapper ? [wrapper.carries] : [];
    });
    const type = [...chain].at(-1)!;
    return this.has(type) ? undefined : { type, list };
  }

  private findWrappers(objects: Outline[]): void {
    for (const type of objects) {
      const wrapper = asWrapper(type);
      if (!wrapper) continue;
      this.wrappers.set(type, wrapper);
      for (const edge of wrapper.edges ?? [])
        this.wrappers.set(edge, { kind: 'edge', carries: wrapper.carries });
    }
    for (const [type, { kind }] of this.wrappers) this.kinds.set(type, kind);
  }

  private findMessages(types: Outline[], objects: Outline[]): void {
    const messages = new Messages(
      types,
      objects.filter((type) => !this.has(type)),
    );
    for (const type of objects) {
      const isOpen = !this.has(type) || (this.wrappers.has(type) && !type.uses.has('read'));
      const kind = isOpen && messages.kindOf(type);
      // Hasura's answer to a write has the form of a page, and is better called what it is.
      if (kind && (!this.has(type) || type.uses.size > 0)) this.kinds.set(type, kind);
    }
  }

  /** What wrappers have beside their rows. */
  private findPaging(objects: Outline[]): void {
    const carried = new Set([...this.wrappers.values()].map(({ carries }) => carries));
    const isPart = (type: Outline): boolean =>
      type.kind === 'object' && type.uses.size === 0 && !carried.has(type) && !hasKey(type);
    const parts = reachedFrom([...this.wrappers.keys()], ({ fields }) =>
      typesIn(fields).filter(isPart),
    );
    for (const type of objects)
      if (!this.has(type) && (parts.has(type) || isPagingAlone(type)))
        this.kinds.set(type, 'paging');
  }
}
