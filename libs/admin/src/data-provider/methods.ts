// What the methods of a data provider take and give.

export type Identifier = string | number;
export type Values = Record<string, unknown>;

export type Meta = {
  /**
   * The properties to read, besides `id`. It saves reading every id of a large relation.
   *
   * @defaultValue All of them
   * @example
   * ```ts
   * await dataProvider.getList('Post', { meta: { sparseFields: ['title', 'author_id'] } });
   * ```
   */
  sparseFields?: string[];
  /**
   * With `false` a list is not counted, and has `pageInfo` in place of `total`. That is faster over
   * a large table.
   *
   * @defaultValue `true`
   * @example
   * ```ts
   * await dataProvider.getList('Post', { meta: { total: false } });
   * ```
   */
  total?: boolean;
};

export interface Params {
  /**
   * How much to read.
   *
   * @example
   * ```ts
   * await dataProvider.getOne('Post', { id: 7, meta: { sparseFields: ['title'] } });
   * ```
   */
  meta?: Meta;
  /**
   * Gives a read up when it aborts.
   *
   * @example
   * ```ts
   * await dataProvider.getList('Post', { signal: AbortSignal.timeout(5000) });
   * ```
   */
  signal?: AbortSignal;
}

export interface ListParams extends Params {
  /**
   * The page to read. One past the server's `maxTake` is split into several requests.
   *
   * @defaultValue Every record
   * @example
   * ```ts
   * await dataProvider.getList('Post', { pagination: { page: 1, perPage: 25 } });
   * ```
   */
  pagination?: {
    /**
     * The page's number, from 1.
     *
     * @example
     * ```ts
     * await dataProvider.getList('Post', { pagination: { page: 3, perPage: 25 } });
     * ```
     */
    page: number;
    /**
     * How many records a page has.
     *
     * @example
     * ```ts
     * await dataProvider.getList('Post', { pagination: { page: 1, perPage: 100 } });
     * ```
     */
    perPage: number;
  };
  /**
   * The order of the list.
   *
   * @example
   * ```ts
   * await dataProvider.getList('Post', { sort: { field: 'createdAt', order: 'DESC' } });
   * ```
   */
  sort?: {
    /**
     * A property, a path through to-one relations, or a list's `_ids` for its length.
     *
     * @example
     * ```ts
     * await dataProvider.getList('Post', { sort: { field: 'author.name', order: 'ASC' } });
     * ```
     */
    field: string;
    /**
     * The direction of the sort.
     *
     * @example
     * ```ts
     * await dataProvider.getList('Post', { sort: { field: 'views', order: 'DESC' } });
     * ```
     */
    order: 'ASC' | 'DESC';
  };
  /**
   * Which records: `q` searches, a property is compared, and a suffix such as `_gte` or `_contains`
   * says how. `where` takes the API's own form.
   *
   * @example
   * ```ts
   * await dataProvider.getList('Post', {
   *   filter: { q: 'leek', views_gte: 10, author_id: 2 },
   * });
   * ```
   */
  filter?: Values;
}

export interface Page<Row> {
  /** The page's records. */
  data: Row[];
  /** How many records match, on all pages. */
  total?: number;
  /** In place of `total`, where the list was not counted. */
  pageInfo?: {
    /** Whether more records follow. */
    hasNextPage: boolean;
    /** Whether this is past the first page. */
    hasPreviousPage: boolean;
  };
}

type Method<Given, Result> = (resource: string, params: Given & Params) => Promise<Result>;
export type One = {
  /**
   * The record's id, whatever its column is called. For a compound key it is the values as JSON.
   *
   * @example
   * ```ts
   * await dataProvider.getOne('Member', { id: '[7,2]' });
   * ```
   */
  id: Identifier;
};
export type Several = {
  /**
   * The ids of the records.
   *
   * @example
   * ```ts
   * await dataProvider.getMany('Post', { ids: [1, 4] });
   * ```
   */
  ids: Identifier[];
};

export interface Methods<Row> {
  getList: Method<ListParams, Page<Row>>;
  getOne: Method<One, { data: Row }>;
  getMany: Method<Several, { data: Row[] }>;
  getManyReference: Method<ListParams & One & { target: string }, Page<Row>>;
  create: Method<{ data: Values }, { data: Row }>;
  update: Method<One & { data: Values; previousData?: Values }, { data: Row }>;
  updateMany: Method<Several & { data: Values }, { data: Identifier[] }>;
  delete: Method<One & { previousData?: Values }, { data: Row }>;
  deleteMany: Method<Several, { data: Identifier[] }>;
}

export type Row = Values & One;
