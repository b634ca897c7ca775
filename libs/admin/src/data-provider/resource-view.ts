import type { DocumentNode } from 'graphql';
import type { Values } from './methods.js';

type Fragment = string | DocumentNode;

/** One value for both, or one for a single record and another for lists. */
export type ForOneOrMany<T> =
  | T
  | {
      /**
       * For a single record, as on its own page.
       *
       * @example
       * ```ts
       * createDataProvider({
       *   url: '/graphql',
       *   views: { Post: { fields: { one: ['title', 'body'] } } },
       * });
       * ```
       */
      one?: T;
      /**
       * For lists.
       *
       * @example
       * ```ts
       * createDataProvider({ url: '/graphql', views: { Post: { fields: { many: ['title'] } } } });
       * ```
       */
      many?: T;
    };

/**
 * A virtual resource, or another way to read a real one. It is an entry of the provider's `views`.
 *
 * @example
 * ```ts
 * const Drafts: ResourceView = { resource: 'Post', filter: { published: false } };
 * createDataProvider({ url: '/graphql', views: { Drafts } });
 * ```
 */
export interface ResourceView {
  /**
   * The GraphQL type of the model that it reads.
   *
   * @defaultValue The view's own name
   * @example
   * ```ts
   * createDataProvider({ url: '/graphql', views: { Articles: { resource: 'Post' } } });
   * ```
   */
  resource?: string;
  /**
   * The properties that a record has, besides `id`.
   *
   * @defaultValue Every column, and the ids of its relations
   * @example
   * ```ts
   * createDataProvider({
   *   url: '/graphql',
   *   views: { Post: { fields: ['title', 'author_id'] } },
   * });
   * ```
   */
  fields?: ForOneOrMany<string[]>;
  /**
   * What a record has, as GraphQL text or a parsed document. The first fragment on the model is
   * selected, and may spread the others.
   *
   * @example
   * ```ts
   * createDataProvider({
   *   url: '/graphql',
   *   views: { Post: { fragment: 'fragment Row on Post { title author { name } }' } },
   * });
   * ```
   */
  fragment?: ForOneOrMany<Fragment>;
  /**
   * Narrows its lists, in the form of a list's own filter.
   *
   * @example
   * ```ts
   * createDataProvider({
   *   url: '/graphql',
   *   views: { Popular: { resource: 'Post', filter: { views_gte: 100 } } },
   * });
   * ```
   */
  filter?: Values;
  /**
   * The field that has `@NestJS.version`, where the schema leaves that open.
   *
   * @defaultValue The required `Int` that no input sets
   * @example
   * ```ts
   * createDataProvider({ url: '/graphql', views: { Post: { version: 'edition' } } });
   * ```
   */
  version?: string;
}
