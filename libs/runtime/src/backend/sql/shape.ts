// Parts a read's shape from its values. Reads of one shape share a statement and its decoder.
import { modelOf, type Model } from '../../../../schema/src/model.js';
import { isPlainObject, toArray, type PlainObject } from '../../../../schema/src/objects.js';
import { isFieldReference } from '../../query/arguments/values.js';
import { LOGICAL_OPERATORS, type Filter } from '../../query/filter.js';
import type { Bound } from '../../query/keyset.js';
import type { Masks } from '../../query/masks.js';
import { LITERAL, literalWord } from '../../query/patterns.js';
import type { ReadQuery } from '../../query/read-query.js';
import type { Row } from '../../query/row.js';
import type { SelectedRelation, Selection } from '../../query/selection.js';
import type { Read } from '../backend.js';
import type { Template } from './roots.js';
import { Slot } from './slot.js';

/** Past this many values a shape is unlikely to come again. */
const MAX_INPUTS = 300;

/** Each method gives a copy with a Slot for each value, and adds to `key` all else that the compiler looks at. */
export class Shape {
  key: string;
  readonly inputs: unknown[] = [];
  /** Those whose rows or figures are read. */
  readonly models: Model[] = [];
  private hasOwnValues = false;

  constructor(kind: string) {
    this.key = kind;
  }

  get isReusable(): boolean {
    return !this.hasOwnValues && this.inputs.length <= MAX_INPUTS;
  }

  read({ model, operation, args, aggregates, lookahead }: Read): Template {
    this.key += `(${operation} ${aggregates ? JSON.stringify(aggregates) : ''}`;
    const selection = this.selection(lookahead?.selection ?? { model, relations: [] });
    return { model, operation, aggregates, selection, args: this.query(model, args) };
  }

  /** The copy's `key` is the slot of the relation itself. */
  relation(selected: SelectedRelation): SelectedRelation {
    const { relation, query, selection, aggregates, failure } = selected;
    const { source, name, target, join } = relation;
    const key = this.slot(selected);
    this.key += `[${source.name}.${name || join!.remote.map((column) => column.name).join()}`;
    if (failure) {
      this.key += ' fails]';
      return { relation, query: {}, key, failure: true };
    }
    if (!selection) this.models.push(target);
    if (aggregates) this.key += JSON.stringify(aggregates);
    const copy = {
      relation,
      key,
      aggregates,
      selection: selection && this.selection(selection),
      query: this.query(target, query),
    };
    this.key += ']';
    return copy;
  }

  keys(groups: Row[][]): Slot[] {
    this.key += `#${groups.length}`;
    return groups.map(([row]) => this.slot(row));
  }

  private slot(value: unknown): Slot {
    return new Slot(this.inputs.push(value) - 1);
  }

  private selection({ model, omit, masks, relations }: Selection): Selection {
    this.models.push(model);
    this.key += `<${model.name}`;
    for (const name in omit) this.key += omit[name] ? `-${name}` : `+${name}`;
    const copy = {
      model,
      omit,
      masks: masks && this.masks(masks),
      relations: relations.map((item) => this.relation(item)),
    };
    this.key += '>';
    return copy;
  }

  private masks(masks: Masks): Masks {
    this.key += `%${masks.size}`;
    return new Map(
      [...masks].map(([column, mask]) => {
        const model = modelOf(column);
        this.key += `%${model.name}.${column.name}`;
        return [column, this.filter(model, mask)];
      }),
    );
  }

  private query(model: Model, query: ReadQuery): ReadQuery {
    const { where, having, cursor, orderBy, take, skip, distinct, by, visible, masks, keyset } =
      query;
    this.key += `{${take}${orderBy ? JSON.stringify(orderBy) : ''} ${distinct?.join()} ${by?.join()}`;
    const optional = <T>(
      mark: string,
      part: T | undefined,
      copy: (given: T) => T,
    ): T | undefined => {
      if (!part) return undefined;
      this.key += mark;
      return copy(part);
    };
    const filter = (given: Filter): Filter => this.filter(model, given);
    const bound = ({ position, inclusive }: Bound): Bound => {
      this.key += inclusive ? '=' : '';
      return { inclusive, position: this.operand(position) as unknown[] };
    };
    const copy = {
      orderBy,
      take,
      distinct,
      by,
      // The compiler only binds it, and asks whether there is one.
      skip: optional('s', skip, (count) => this.slot(count) as unknown as number),
      where: optional('w', where, filter),
      having: optional('h', having, filter),
      cursor: optional('c', cursor, filter),
      cursorAmong: optional('m', query.cursorAmong, filter),
      masks: masks && this.masks(masks),
      keyset: optional('k', keyset, ({ after, before }) => ({
        after: optional('a', after, bound),
        before: optional('b', before, bound),
      })),
      visible: optional(
        'v',
        visible,
        (all) =>
          new Map(
            [...all].map(([owner, own]) => [
              owner,
              optional(`@${owner.name}`, own, () => this.filter(owner, own))!,
            ]),
          ),
      ),
    };
    this.key += '}';
    return copy;
  }

  private filter(model: Model, where: Filter): Filter {
    return this.object(where, (name, value) => {
      if (LOGICAL_OPERATORS.has(name))
        return this.list(toArray(value), (item) => this.filter(model, item as Filter));
      const field = model.field(name);
      if (field?.kind === 'relation')
        return this.object(value, (_, inner) => this.filter(field.target, inner as Filter));
      return field?.type === 'Json' ? this.kept(value) : this.operand(value);
    }) as Filter;
  }

  private operand(value: unknown): unknown {
    if (value === null || typeof value === 'boolean') {
      this.key += ` ${value};`;
      return value;
    }
    if (Array.isArray(value)) return this.list(value, (item) => this.operand(item));
    if (!isPlainObject(value)) {
      if (typeof value === 'object' && isFieldReference(value)) return this.kept(value);
      this.key += '?';
      return this.slot(value);
    }
    const copy = this.object(value, (operator, item) => {
      if (operator === 'search') return this.kept(item);
      if (operator !== 'mode') return this.operand(item);
      this.key += JSON.stringify(item);
      return item;
    });
    const word = literalWord(value);
    if (word === undefined) return copy;
    this.key += '~';
    return Object.assign(copy as object, { [LITERAL]: this.slot(word) });
  }

  private object(value: unknown, copyOf: (name: string, item: unknown) => unknown): unknown {
    if (value === null) return this.operand(value);
    if (!isPlainObject(value) || Object.hasOwn(value, '__proto__')) return this.kept(value);
    const copy: PlainObject = {};
    this.key += '{';
    for (const name of Object.keys(value)) {
      // With its length, since a name may be a client's text and must not pass for more of the key.
      this.key += `${name.length}:${name}`;
      copy[name] = copyOf(name, value[name]);
    }
    this.key += '}';
    return copy;
  }

  private list(items: unknown[], copyOf: (item: unknown) => unknown): unknown[] {
    this.key += `[${items.length}:`;
    return items.map(copyOf);
  }

  /** For a value that decides what is written. */
  private kept<T>(value: T): T {
    this.hasOwnValues = true;
    return value;
  }
}
