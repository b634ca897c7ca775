// Relay connections, by keyset: a page is "the rows after these values", however deep it is.
import type { Model, Relation } from '../../../schema/src/model.js';
import type { PlainObject } from '../../../schema/src/objects.js';
import { breakTies } from '../arguments/order.js';
import { checkedTake, notNegative } from '../arguments/page.js';
import { filterQuery, type ReadQuery } from '../arguments/read-arguments.js';
import { translateError } from '../errors/translate-error.js';
import { admit, type Call } from '../execution/call.js';
import { delegateOf, onCurrentData } from '../execution/prisma-client.js';
import { fetchCounts } from '../loading/fetch-counts.js';
import { fetchRelated } from '../loading/fetch-related.js';
import { narrow } from '../metadata/filters.js';
import { restrictRead } from '../policies/restrict.js';
import { Connection } from './connection.js';
import { Cursors } from './cursor.js';
import { beyond, termsOf, type Term } from './keyset.js';

/** Where the rows come from: one list for each parent, or a single one at the root. */
interface Source {
  rows(query: ReadQuery): Promise<PlainObject[][]>;
  counts(where: PlainObject | undefined): Promise<number[]>;
}

export async function readRootConnection(call: Call, model: Model): Promise<Connection> {
  const delegate = delegateOf(call.client, model);
  const [connection] = await readConnections(call, model, true, {
    rows: async (query) => [await delegate.findMany(query)],
    counts: async (where) => [await delegate.count(where ? { where } : {})],
  });
  return connection!;
}

export function readRelatedConnections(
  call: Call,
  relation: Relation,
  parents: PlainObject[],
): Promise<Connection[]> {
  return readConnections(call, relation.target, false, {
    rows: (query) =>
      onCurrentData(call, (client) => fetchRelated(client, relation, parents, query)),
    counts: (where) =>
      onCurrentData(call, (client) => fetchCounts(client, relation, parents, where)),
  });
}

async function readConnections(
  call: Call,
  model: Model,
  isRoot: boolean,
  source: Source,
): Promise<Connection[]> {
  const { args, settings } = call;
  const size = (name: string): number | undefined =>
    args[name] == null
      ? undefined
      : checkedTake(notNegative(args[name], name), settings.maxTake, name);
  const last = size('last');
  const first =
    size('first') ??
    (last === undefined ? Math.min(model.schema.defaultTake, settings.maxTake) : undefined);

  const admitted = await admit(call, (t) => {
    if (isRoot) t.standsFor = { model, action: 'findMany', args };
    return filterQuery(t, model, args);
  });
  const query = await restrictRead(call, model, ...admitted);
  const orderBy = breakTies(query.orderBy ?? [], model.cursorKey);
  const terms = termsOf(model, orderBy);
  const cursors = new Cursors(model, terms);
  const [after, before] = (['after', 'before'] as const).map((name) =>
    args[name] == null ? undefined : cursors.decode(args[name] as string, name),
  );

  const read = (take: number, ...bounds: PlainObject[]): Promise<PlainObject[][]> =>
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

  const once = <T>(work: () => Promise<T[]>): ((index: number) => Promise<T>) => {
    let results: Promise<T[]> | undefined;
    return async (index) =>
      (
        await (results ??= work().catch((error: unknown) =>
          Promise.reject(translateError(error, model) as Error),
        ))
      )[index]!;
  };
  const anyBeyond = (
    cursor: unknown[] | undefined,
    forwards: boolean,
  ): ((index: number) => boolean | Promise<boolean>) =>
    cursor
      ? once(async () =>
          (await read(forwards ? 1 : -1, beyond(model, terms, cursor, forwards, true))).map(
            ({ length }) => length > 0,
          ),
        )
      : () => false;
  const [count, anyBefore, anyAfter] = [
    once(() => source.counts(query.where)),
    anyBeyond(after, false),
    anyBeyond(before, true),
  ];

  return pages.map((page, index) => {
    const found = lists[index]!.length;
    return new Connection(
      page,
      page.map((row) => cursors.encode(values.get(row)!)),
      {
        totalCount: () => count(index),
        hasNextPage: () => (first !== undefined && found > first) || anyAfter(index),
        hasPreviousPage: () =>
          (last !== undefined && Math.min(found, first ?? found) > last) || anyBefore(index),
      },
    );
  });
}

/** Each row's value for each term, which may lie in a related row. */
async function orderValues(
  call: Call,
  rows: PlainObject[],
  terms: Term[],
): Promise<Map<PlainObject, unknown[]>> {
  const values = new Map(rows.map((row): [PlainObject, unknown[]] => [row, []]));
  const distinct = [...values.keys()];
  for (const { path, column } of terms) {
    let holders: (PlainObject | undefined)[] = distinct;
    for (const relation of path) {
      const present = holders.filter((row) => row !== undefined);
      const related = await onCurrentData(call, (client) =>
        fetchRelated(client, relation, present, {}),
      );
      const next = new Map(present.map((row, index) => [row, related[index]![0]]));
      holders = holders.map((row) => row && next.get(row));
    }
    distinct.forEach((row, index) => values.get(row)!.push(holders[index]?.[column.name] ?? null));
  }
  return values;
}
