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

export interface DataProviderOptions {
  /** Of the GraphQL endpoint. */
  url: string;
  headers?: Headers | (() => Headers | Promise<Headers>);
  credentials?: 'omit' | 'same-origin' | 'include';
  fetch?: typeof fetch;
  /** In place of introspection: a schema, its text, or the result of an introspection query. */
  schema?: GraphQLSchema | string | IntrospectionQuery | { data: IntrospectionQuery };
  views?: Record<string, ResourceView>;
  /** By resource and name. Each turns the filter's value into a `where`, or into nothing. */
  filters?: Record<string, Record<string, (value: never) => Values | undefined>>;
  /** Changes the GraphQL `data` of a write. `values` is what react-admin gave. */
  transformData?: (write: {
    resource: string;
    action: 'create' | 'update';
    data: Values;
    values: Values;
  }) => Values | Promise<Values>;
  /** Reads a resource again when a subscription says that it has changed. */
  live?: {
    client: SubscriptionClient;
    queryClient: { invalidateQueries(filter: { queryKey: string[] }): unknown };
  };
}
