// Relay connections, by keyset: a page is "the rows after this position", however deep it is.
import type { Model, Relation } from '../../../schema/src/model.js';
import type { Backend } from '../backend/backend.js';
import { readRelated } from '../backend/reading.js';
import type { Extra, Window } from '../query/connection.js';
import { Cursors } from '../query/cursor.js';
import { positionOf, termsOf, type Bound, type Keyset } from '../query/keyset.js';
import { breakTies } from '../query/ordering.js';
import type { ReadQuery } from '../query/read-query.js';
import type { Row } from '../query/row.js';
import { omitOthers, type Selection } from '../query/selection.js';
import type { Call } from './call.js';

/** An extra that was not read with the page waits until it is asked for. */
export interface ConnectionPage {
  rows: Row[];
  cursorOf(row: Row): string;
  totalCount(): number | Promise<number>;
  hasNextPage(): boolean | Promise<boolean>;
  hasPreviousPage(): boolean | Promise<boolean>;
}

/** Gives what the read of an extra gives: a count, or a list of at most one row. */
export type AskExtra = (extra: Extra) => unknown;

/** Turns Relay's arguments into plain reads, and their results into a page. */
export class Pager {
  readonly query: ReadQuery;
  private readonly first: number | undefined;
  private readonly cursors: Cursors;
  private readonly keyset: Keyset;

  /** `permitted` has been authorized and restricted. */
  constructor(
    { settings }: Call,
    private readonly model: Model,
    permitted: ReadQuery,
    private readonly window: Window,
  ) {
    const { first, last, after, before } = window;
    const usual = Math.min(model.schema.defaultTake, settings.maxTake);
    this.first = first ?? (last === undefined ? usual : undefined);
    const orderBy = breakTies(permitted.orderBy ?? [], model.cursorKey);
    this.cursors = new Cursors(model, termsOf(model, orderBy, permitted.visible, permitted.masks));
    const bound = (cursor: string | undefined, name: string): Bound | undefined =>
      cursor === undefined ? undefined : { position: this.cursors.decode(cursor, name) };
    this.keyset = { after: bound(after, 'after'), before: bound(before, 'before') };
    // One row more than the page tells whether there are more.
    const take = this.first === undefined ? -last! - 1 : this.first + 1;
    this.query = { ...permitted, orderBy, keyset: this.keyset, take };
  }

  /** Nothing, where the page itself tells. A count has no selection. */
  readOf(extra: Extra): { query: ReadQuery; selection?: Selection } | undefined {
    const { model, query, window, keyset } = this;
    if (extra === 'totalCount') return { query: query.where ? { where: query.where } : {} };
    // Relay: once a size is asked for, "more" on that side means more between the cursors.
    const isNext = extra === 'hasNextPage';
    const bound = isNext
      ? window.first === undefined && keyset.before
      : window.last === undefined && keyset.after;
    if (!bound) return undefined;
    const beyond = { [isNext ? 'after' : 'before']: { ...bound, inclusive: true } };
    return {
      query: { ...query, keyset: beyond, take: isNext ? 1 : -1 },
      selection: { model, omit: omitOthers(model, new Set()), relations: [] },
    };
  }

  pageOf(found: Row[], ask: AskExtra): ConnectionPage {
    const {
      first,
      window: { last },
    } = this;
    const head = found.slice(0, first);
    const hasAny = (extra: Extra): boolean | Promise<boolean> => {
      const rows = this.readOf(extra) ? (ask(extra) as Row[] | Promise<Row[]>) : [];
      return Array.isArray(rows) ? rows.length > 0 : rows.then(({ length }) => length > 0);
    };
    return {
      rows: last === undefined ? head : head.slice(Math.max(0, head.length - last)),
      cursorOf: (row) => this.cursors.encode(positionOf(row)),
      totalCount: () => ask('totalCount') as number | Promise<number>,
      hasNextPage: () => head.length < found.length || hasAny('hasNextPage'),
      hasPreviousPage: () =>
        (last !== undefined && head.length > last) || hasAny('hasPreviousPage'),
    };
  }

  /** Reads each extra of a relation once, when the first of its parents asks. */
  askLater(
    backend: Backend,
    relation: Relation,
    parents: Row[],
  ): (extra: Extra, index: number) => Promise<unknown> {
    const started = new Map<Extra, Promise<unknown[]>>();
    return async (extra, index) => {
      if (!started.has(extra))
        started.set(extra, readRelated(backend, { relation, ...this.readOf(extra)! }, parents));
      return (await started.get(extra)!)[index];
    };
  }
}
