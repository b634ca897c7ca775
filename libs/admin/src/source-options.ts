// The options of a panel over another service.

interface AnySource {
  /** Sent to read the description at the start, and never with a user's call. */
  descriptionHeaders?: Record<string, string>;
  /** What each user is asked for before the first call. With `false`, nobody is ever asked. */
  credentials?: 'bearer' | 'basic' | { header: string } | { query: string } | false;
  /** The headers of a user's request to this app that go on to the service. */
  forwardHeaders?: string[];
  /** The cookies that pass between the browser and the service. */
  forwardCookies?: string[];
  /** More operations that your own pages may call. */
  allow?: string[];
  /** For one call, in milliseconds. 30,000 by default. */
  timeout?: number;
}

export interface GraphQLSource extends AnySource {
  /** The endpoint's URL. */
  graphql: string;
  /** In place of introspection: a file or URL of SDL, or of an introspection result. */
  schema?: string | URL;
}

export interface OpenApiSource extends AnySource {
  /** The document's file or URL. */
  openapi: string | URL;
  /** In place of the server that the document names. */
  url?: string;
}

export type SourceOptions = GraphQLSource | OpenApiSource;
