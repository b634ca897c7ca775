// The options of a panel over another service.

interface AnySource {
  /**
   * Sent to read the service's description at the start, and never with a user's call.
   *
   * @example
   * ```ts
   * PrismaAdminModule.forRoot({
   *   source: {
   *     graphql: 'http://localhost:4000/graphql',
   *     descriptionHeaders: { authorization: `Bearer ${process.env.SCHEMA_TOKEN}` },
   *   },
   * });
   * ```
   */
  descriptionHeaders?: Record<string, string>;
  /**
   * What each user is asked for before the first call. With `false`, nobody is ever asked.
   *
   * @defaultValue They are asked once the service has refused a call
   * @example
   * ```ts
   * PrismaAdminModule.forRoot({ source: { openapi: 'openapi.yaml', credentials: 'bearer' } });
   * ```
   */
  credentials?:
    | 'bearer'
    | 'basic'
    | {
        /**
         * The header in which the user's key is sent.
         *
         * @example
         * ```ts
         * PrismaAdminModule.forRoot({
         *   source: { openapi: 'openapi.yaml', credentials: { header: 'x-api-key' } },
         * });
         * ```
         */
        header: string;
      }
    | {
        /**
         * The query parameter in which the user's key is sent.
         *
         * @example
         * ```ts
         * PrismaAdminModule.forRoot({
         *   source: { openapi: 'openapi.yaml', credentials: { query: 'api_key' } },
         * });
         * ```
         */
        query: string;
      }
    | false;
  /**
   * The headers of a user's request to this app that go on to the service, as when a gateway sets
   * them.
   *
   * @defaultValue None
   * @example
   * ```ts
   * PrismaAdminModule.forRoot({
   *   source: { openapi: 'openapi.yaml', forwardHeaders: ['authorization'] },
   * });
   * ```
   */
  forwardHeaders?: string[];
  /**
   * The cookies that pass between the browser and the service, both ways. `login.cookie` needs
   * this.
   *
   * @defaultValue None
   * @example
   * ```ts
   * PrismaAdminModule.forRoot({
   *   source: { openapi: 'openapi.yaml', forwardCookies: ['sid'] },
   * });
   * ```
   */
  forwardCookies?: string[];
  /**
   * More operations that your own pages may call.
   *
   * @defaultValue Only those of the shown resources, their actions and the login
   * @example
   * ```ts
   * PrismaAdminModule.forRoot({
   *   source: { openapi: 'openapi.yaml', allow: ['getInventory'] },
   * });
   * ```
   */
  allow?: string[];
  /**
   * The milliseconds that one call may take.
   *
   * @defaultValue `30000`
   * @example
   * ```ts
   * PrismaAdminModule.forRoot({ source: { openapi: 'openapi.yaml', timeout: 5000 } });
   * ```
   */
  timeout?: number;
}

export interface GraphQLSource extends AnySource {
  /**
   * The URL of the service's GraphQL endpoint.
   *
   * @example
   * ```ts
   * PrismaAdminModule.forRoot({ source: { graphql: 'http://localhost:4000/graphql' } });
   * ```
   */
  graphql: string;
  /**
   * A file or URL of its SDL, or of an introspection result.
   *
   * @defaultValue The endpoint is introspected
   * @example
   * ```ts
   * PrismaAdminModule.forRoot({
   *   source: { graphql: 'http://localhost:4000/graphql', schema: 'schema.graphql' },
   * });
   * ```
   */
  schema?: string | URL;
}

export interface OpenApiSource extends AnySource {
  /**
   * The file or URL of the service's OpenAPI 2 or 3 document, in JSON or YAML.
   *
   * @example
   * ```ts
   * PrismaAdminModule.forRoot({ source: { openapi: 'http://localhost:8080/openapi.json' } });
   * ```
   */
  openapi: string | URL;
  /**
   * Where calls go. A document that is fetched needs it if its server is on another origin.
   *
   * @defaultValue The server that the document names
   * @example
   * ```ts
   * PrismaAdminModule.forRoot({
   *   source: { openapi: 'openapi.yaml', url: 'http://localhost:8080/api' },
   * });
   * ```
   */
  url?: string;
}

export type SourceOptions = GraphQLSource | OpenApiSource;
