import type { GraphQLSchema, IntrospectionQuery } from 'graphql';
import type { Values } from './methods.js';
import type { ResourceView } from './resource-view.js';

type Headers = Record<string, string>;

/** The client of `graphql-ws`. */
export interface SubscriptionClient {
  subscribe(
    payload: { query: string },
    sink: { next(): void; error(): void; complete(): void },
  ): () => void;
}

/**
 * The options of `createDataProvider`.
 *
 * @example
 * ```ts
 * const options: DataProviderOptions = { url: '/graphql', credentials: 'include' };
 * ```
 */
export interface DataProviderOptions {
  /**
   * The URL of the GraphQL endpoint.
   *
   * @example
   * ```ts
   * createDataProvider({ url: 'https://api.example.org/graphql' });
   * ```
   */
  url: string;
  /**
   * The headers of each request, or a function that is asked each time and may be async.
   *
   * @example
   * ```ts
   * createDataProvider({
   *   url: '/graphql',
   *   headers: () => ({ authorization: `Bearer ${localStorage.getItem('token')}` }),
   * });
   * ```
   */
  headers?: Headers | (() => Headers | Promise<Headers>);
  /**
   * As in `fetch`: `'include'` sends cookies to another origin.
   *
   * @defaultValue `'same-origin'`
   * @example
   * ```ts
   * createDataProvider({ url: 'https://api.example.org/graphql', credentials: 'include' });
   * ```
   */
  credentials?: 'omit' | 'same-origin' | 'include';
  /**
   * Sends the requests.
   *
   * @defaultValue The global `fetch`
   * @example
   * ```ts
   * createDataProvider({
   *   url: '/graphql',
   *   fetch: (url, init) => fetch(url, { ...init, cache: 'no-store' }),
   * });
   * ```
   */
  fetch?: typeof fetch;
  /**
   * The API's schema, its text, or the result of an introspection query, for a server that has
   * introspection off.
   *
   * @defaultValue The endpoint is introspected
   * @example
   * ```ts
   * const schema = await fetch('/schema.graphql').then((response) => response.text());
   * createDataProvider({ url: '/graphql', schema });
   * ```
   */
  schema?:
    | GraphQLSchema
    | string
    | IntrospectionQuery
    | {
        /**
         * Takes the server's whole answer to an introspection query.
         *
         * @example
         * ```ts
         * createDataProvider({ url: '/graphql', schema: { data: introspection } });
         * ```
         */
        data: IntrospectionQuery;
      };
  /**
   * Virtual resources, and other ways to read real ones, by their names.
   *
   * @example
   * ```ts
   * createDataProvider({
   *   url: '/graphql',
   *   views: { Drafts: { resource: 'Post', filter: { published: false } } },
   * });
   * ```
   */
  views?: Record<string, ResourceView>;
  /**
   * Filters of your own, by resource and name. Each turns its value into a `where`, or into
   * nothing.
   *
   * @example
   * ```ts
   * createDataProvider({
   *   url: '/graphql',
   *   filters: {
   *     Post: { popular: (on: boolean) => (on ? { views: { gte: 100 } } : undefined) },
   *   },
   * });
   * ```
   */
  filters?: Record<string, Record<string, (value: never) => Values | undefined>>;
  /**
   * Changes the GraphQL `data` of each write, and may be async. `values` is what react-admin gave.
   *
   * @example
   * ```ts
   * createDataProvider({
   *   url: '/graphql',
   *   transformData: ({ resource, action, data }) =>
   *     resource === 'Post' && action === 'create' ? { ...data, published: false } : data,
   * });
   * ```
   */
  transformData?: (write: {
    resource: string;
    action: 'create' | 'update';
    data: Values;
    values: Values;
  }) => Values | Promise<Values>;
  /**
   * Reads a resource again when a subscription says that it has changed, until `close()`. The API
   * needs `extras = ["subscriptions"]`.
   *
   * @example
   * ```ts
   * createDataProvider({ url: '/graphql', live: { client, queryClient } });
   * ```
   */
  live?: {
    /**
     * A client of `graphql-ws`.
     *
     * @example
     * ```ts
     * import { createClient } from 'graphql-ws';
     *
     * const client = createClient({ url: 'wss://api.example.org/graphql' });
     * createDataProvider({ url: '/graphql', live: { client, queryClient } });
     * ```
     */
    client: SubscriptionClient;
    /**
     * The TanStack Query client that you also give to `<Admin>`.
     *
     * @example
     * ```tsx
     * const queryClient = new QueryClient();
     * const dataProvider = createDataProvider({
     *   url: '/graphql',
     *   live: { client, queryClient },
     * });
     * const App = () => <Admin dataProvider={dataProvider} queryClient={queryClient} />;
     * ```
     */
    queryClient: { invalidateQueries(filter: { queryKey: string[] }): unknown };
  };
}
