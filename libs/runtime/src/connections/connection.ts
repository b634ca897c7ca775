import type { PlainObject } from '../../../schema/src/objects.js';

/** The part of a page's facts that needs another statement, and so waits until it is asked for. */
export interface Lazy {
  totalCount(): Promise<number>;
  hasNextPage(): boolean | Promise<boolean>;
  hasPreviousPage(): boolean | Promise<boolean>;
}

export class Connection {
  readonly edges: { node: PlainObject; cursor: string }[];
  readonly #lazy: Lazy;

  constructor(
    readonly nodes: PlainObject[],
    cursors: string[],
    lazy: Lazy,
  ) {
    this.edges = nodes.map((node, index) => ({ node, cursor: cursors[index]! }));
    this.#lazy = lazy;
  }

  get totalCount(): Promise<number> {
    return this.#lazy.totalCount();
  }

  get pageInfo(): object {
    const lazy = this.#lazy;
    return {
      startCursor: this.edges[0]?.cursor ?? null,
      endCursor: this.edges.at(-1)?.cursor ?? null,
      get hasNextPage() {
        return lazy.hasNextPage();
      },
      get hasPreviousPage() {
        return lazy.hasPreviousPage();
      },
    };
  }
}
