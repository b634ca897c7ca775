import type { DocumentNode, GraphQLSchema, IntrospectionQuery } from 'graphql';
import type { Values } from './methods.js';

type Headers = Record<string, string>;
type Fragment = string | DocumentNode;

/** One value for both, or one for a single record and another for lists. */
export type ForOneOrMany<T> = T | { one?: T; many?: T };

/** A virtual resource, or another way to read a real one. */
export interface ResourceView {
  /** The model's type. It is the view's own name by default. */
  resource?: string;
  /** The properties that a record has, besides `id`. */
  fields?: ForOneOrMany<string[]>;
  /** The first fragment on the model is selected. It may spread the others. */
  fragment?: ForOneOrMany<Fragment>;
  /** Narrows its lists. */
  filter?: Values;
  /** The field that has `@NestJS.version`, where the schema leaves that open. */
  version?: string;
}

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
