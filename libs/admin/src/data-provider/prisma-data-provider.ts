// react-admin's DataProvider, spelled out so that this package needs none of react-admin's.
import type { Methods, One, Page, Params, Row, Several, Values } from './methods.js';

/**
 * What `createDataProvider` gives: the nine methods of a react-admin data provider, and `close`.
 * They fail with a `DataProviderError`.
 *
 * @example
 * ```ts
 * const dataProvider: PrismaDataProvider = createDataProvider({ url: '/graphql' });
 * ```
 */
export interface PrismaDataProvider {
  /**
   * Reads a page of records, and counts all that match.
   *
   * @example
   * ```ts
   * const { data, total } = await dataProvider.getList('Post', {
   *   filter: { published: true },
   *   pagination: { page: 1, perPage: 25 },
   * });
   * ```
   */
  getList<R extends One = Row>(...args: Parameters<Methods<R>['getList']>): Promise<Page<R>>;
  /**
   * Reads a record by its id. Its relations are ids, such as `author_id` and `categories_ids`.
   *
   * @example
   * ```ts
   * const { data } = await dataProvider.getOne('Post', { id: 7 });
   * ```
   */
  getOne<R extends One = Row>(...args: Parameters<Methods<R>['getOne']>): Promise<{ data: R }>;
  /**
   * Reads the records with these ids, in as many requests as the server's limits ask for.
   *
   * @example
   * ```ts
   * const { data } = await dataProvider.getMany('Category', { ids: [1, 4] });
   * ```
   */
  getMany<R extends One = Row>(...args: Parameters<Methods<R>['getMany']>): Promise<{ data: R[] }>;
  /**
   * Reads a page of the records whose `target` refers to this id.
   *
   * @example
   * ```ts
   * const { data } = await dataProvider.getManyReference('Post', {
   *   target: 'author_id',
   *   id: 2,
   * });
   * ```
   */
  getManyReference<R extends One = Row>(
    ...args: Parameters<Methods<R>['getManyReference']>
  ): Promise<Page<R>>;
  /**
   * Creates a record. It passes over fields that the API does not take, so that one can be cloned.
   *
   * @example
   * ```ts
   * await dataProvider.create('Post', { data: { title: 'Leeks', author_id: 2 } });
   * ```
   */
  create<Given extends object = Values, R extends One = Row>(
    resource: string,
    params: Params & { data: Partial<Given> },
  ): Promise<{ data: R }>;
  /**
   * Sends what differs from `previousData`, with its version if the model has one. Give that
   * wherever a field may be hidden from the user, or its `null` is written.
   *
   * @example
   * ```ts
   * const { data: post } = await dataProvider.getOne('Post', { id: 7 });
   * await dataProvider.update('Post', {
   *   id: 7,
   *   data: { ...post, title: 'Kale' },
   *   previousData: post,
   * });
   * ```
   */
  update<R extends One = Row>(
    resource: string,
    params: Params & One & { data: object; previousData?: object },
  ): Promise<{ data: R }>;
  /**
   * Gives these records the same values. It fails if the server left some out, and checks no
   * versions.
   *
   * @example
   * ```ts
   * await dataProvider.updateMany('Post', { ids: [1, 4], data: { published: true } });
   * ```
   */
  updateMany<R extends One = Row>(
    resource: string,
    params: Params & Several & { data: object },
  ): Promise<{ data: R['id'][] }>;
  /**
   * Deletes a record. With a version in `previousData`, it fails if the record has changed since.
   *
   * @example
   * ```ts
   * await dataProvider.delete('Post', { id: 7 });
   * ```
   */
  delete<R extends One = Row>(
    resource: string,
    params: Params & One & { previousData?: object },
  ): Promise<{ data: R }>;
  /**
   * Deletes these records. It fails if the server left some out, and checks no versions.
   *
   * @example
   * ```ts
   * await dataProvider.deleteMany('Post', { ids: [1, 4] });
   * ```
   */
  deleteMany<R extends One = Row>(
    ...args: Parameters<Methods<R>['deleteMany']>
  ): Promise<{ data: R['id'][] }>;
  /**
   * Tells react-admin to abort the reads that a page no longer needs.
   *
   * @defaultValue `true`
   * @example
   * ```ts
   * dataProvider.supportAbortSignal = false;
   * ```
   */
  supportAbortSignal: boolean;
  /**
   * Ends the subscriptions that `live` has started, as at a logout.
   *
   * @example
   * ```ts
   * dataProvider.close();
   * ```
   */
  close(): void;
}
