import type { Model } from '../../../schema/src/model.js';
import type { PlainObject } from '../../../schema/src/objects.js';
import type { ConnectionQuery } from '../engine/connections.js';
import type { ConnectionPage } from '../engine/pager.js';
import { toClientError } from '../errors/client-error.js';
import { filterQuery } from '../query/arguments/read-arguments.js';
import type { Spelling } from '../query/arguments/spelling.js';
import { checkedTake, notNegative } from '../query/page.js';
import type { Row } from '../query/row.js';

export function parseConnection(
  spelling: Spelling,
  model: Model,
  args: PlainObject,
): ConnectionQuery {
  const size = (name: string): number | undefined =>
    args[name] == null
      ? undefined
      : checkedTake(notNegative(args[name], name), spelling.maxTake!, name);
  const window = {
    last: size('last'),
    first: size('first'),
    after: (args.after ?? undefined) as string | undefined,
    before: (args.before ?? undefined) as string | undefined,
  };
  return { window, query: filterQuery(spelling, model, args) };
}

/** A page in Relay's form. */
export class RelayConnection {
  readonly nodes: Row[];
  readonly edges: { node: Row; cursor: string }[];
  readonly #page: ConnectionPage;
  readonly #model: Model;

  constructor(page: ConnectionPage, model: Model) {
    this.nodes = page.rows;
    this.edges = page.rows.map((node) => ({ node, cursor: page.cursorOf(node) }));
    this.#page = page;
    this.#model = model;
  }

  get totalCount(): number | Promise<number> {
    return this.#explained(this.#page.totalCount());
  }

  get pageInfo(): object {
    const ask = (question: 'hasNextPage' | 'hasPreviousPage'): boolean | Promise<boolean> =>
      this.#explained(this.#page[question]());
    return {
      startCursor: this.edges[0]?.cursor ?? null,
      endCursor: this.edges.at(-1)?.cursor ?? null,
      get hasNextPage() {
        return ask('hasNextPage');
      },
      get hasPreviousPage() {
        return ask('hasPreviousPage');
      },
    };
  }

  #explained<T>(value: T | Promise<T>): T | Promise<T> {
    return value instanceof Promise
      ? value.catch((error: unknown) => Promise.reject(toClientError(error, this.#model)))
      : value;
  }
}
