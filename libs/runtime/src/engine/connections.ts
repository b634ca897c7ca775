// Relay connections, by keyset: a page is "the rows after these values", however deep it is.
import type { Model, Relation } from '../../../schema/src/model.js';
import { Cursors } from '../query/cursor.js';
import { narrow, type Filter } from '../query/filter.js';
import { beyond, termsOf, type Term } from '../query/keyset.js';
import { breakTies } from '../query/ordering.js';
import type { ReadQuery } from '../query/read-query.js';
import type { Row } from '../query/row.js';
import { permittedQuery } from './authorize.js';
import type { Call } from './call.js';
import { loadForParent } from './relations.js';

export interface ConnectionQuery extends Pick<ReadQuery, 'where' | 'orderBy'> {
  readonly first?: number;
  readonly last?: number;
  readonly after?: string;
  readonly before?: string;
}

/** What needs another statement waits until it is asked for. */
export interface ConnectionPage {
  rows: Row[];
  cursors: string[];
  totalCount(): Promise<number>;
  hasNextPage(): boolean | Promise<boolean>;
  hasPreviousPage(): boolean | Promise<boolean>;
}

/** Where the rows come from: one list for each parent, or a single one at the root. */
interface Source {
  rows(query: ReadQuery): Promise<Row[][]>;
  counts(where: Filter | undefined): Promise<number[]>;
}

export async function readConnection(
  call: Call,
  model: Model,
  query: ConnectionQuery,
): Promise<ConnectionPage> {
  const { authorizer, backend } = call;
  await authorizer.action(model, 'findMany');
  const [page] = await readPagesOf(call, model, query, {
    rows: async (page) => [await backend.findMany(model, page)],
    counts: async (where) => [await backend.count(model, where)],
  });
  return page!;
}

export function loadConnection(
  call: Call,
  relation: Relation,
  parent: Row,
  query: ConnectionQuery,
): Promise<ConnectionPage> {
  const { backend } = call;
  return loadForParent(call, 'connection', relation, parent, query, (parents) =>
    readPagesOf(call, relation.target, query, {
      rows: (page) => backend.findRelated(relation, parents, page),
      counts: (where) => backend.countRelated(relation, parents, where),
    }),
  );
}

async function readPagesOf(
  call: Call,
  model: Model,
  { first: askedFirst, last, after: from, before: to, ...asked }: ConnectionQuery,
  source: Source,
): Promise<ConnectionPage[]> {
  const usual = Math.min(model.schema.defaultTake, call.settings.maxTake);
  const first = askedFirst ?? (last === undefined ? usual : undefined);
  const query = await permittedQuery(call, model, asked);
  const orderBy = breakTies(query.orderBy ?? [], model.cursorKey);
  const terms = termsOf(model, orderBy);
  const cursors = new Cursors(model, terms);
  const after = from === undefined ? undefined : cursors.decode(from, 'after');
  const before = to === undefined ? undefined : cursors.decode(to, 'before');

  const read = (take: number, ...bounds: Filter[]): Promise<Row[][]> =>
    source.rows({ where: narrow(query.where, ...bounds), orderBy, take });
  // One row more than the page tells whether there are more.
  const lists = await read(
    first === undefined ? -last! - 1 : first + 1,
    ...(after ? [beyond(model, terms, after, true)] : []),
    ...(before ? [beyond(model, terms, before, false)] : []),
  );
  const pages = lists.map((rows) => {
    const head = rows.slice(0, first);
    return last === undefined ? head : head.slice(Math.max(0, head.length - last));
  });
  const values = await orderValues(call, pages.flat(), terms);

  const anyBeyond = (
    cursor: unknown[] | undefined,
    forwards: boolean,
  ): ((index: number) => boolean | Promise<boolean>) =>
    cursor
      ? forAllParents(async () => {
          const found = await read(forwards ? 1 : -1, beyond(model, terms, cursor, forwards, true));
          return found.map(({ length }) => length > 0);
        })
      : () => false;
  const count = forAllParents(() => source.counts(query.where));
  // Relay: once a size is asked for, "more" on that side means more between the cursors.
  const anyBefore = anyBeyond(last === undefined ? after : undefined, false);
  const anyAfter = anyBeyond(askedFirst === undefined ? before : undefined, true);

  return pages.map((rows, index) => {
    const found = lists[index]!.length;
    return {
      rows,
      cursors: rows.map((row) => cursors.encode(values.get(row)!)),
      totalCount: () => count(index),
      hasNextPage: () => (first !== undefined && found > first) || anyAfter(index),
      hasPreviousPage: () =>
        (last !== undefined && Math.min(found, first ?? found) > last) || anyBefore(index),
    };
  });
}

/** Does the work once, when the first parent asks. */
function forAllParents<T>(work: () => Promise<T[]>): (index: number) => Promise<T> {
  let results: Promise<T[]> | undefined;
  return async (index) => (await (results ??= work()))[index]!;
}

/** Each row's value for each term, which may lie in a related row. */
async function orderValues(
  { backend }: Call,
  rows: Row[],
  terms: Term[],
): Promise<Map<Row, unknown[]>> {
  const values = new Map(rows.map((row): [Row, unknown[]] => [row, []]));
  const distinct = [...values.keys()];
  for (const { path, column } of terms) {
    let holders: (Row | undefined)[] = distinct;
    for (const relation of path) {
      const present = holders.filter((row) => row !== undefined);
      const related = await backend.findRelated(relation, present, {});
      const next = new Map(present.map((row, index) => [row, related[index]![0]]));
      holders = holders.map((row) => row && next.get(row));
    }
    distinct.forEach((row, index) => values.get(row)!.push(holders[index]?.[column.name] ?? null));
  }
  return values;
}
