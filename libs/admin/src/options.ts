import type { CanActivate, ModuleMetadata, Type } from '@nestjs/common';
import type { Language, Link } from './description/panel.js';
import type { LoginOptions } from './login-options.js';
import type { ModelOptions } from './model-options.js';
import type { PageOptions } from './page-options.js';
import type { ResourceOptions } from './resource-options.js';
import type { SourceOptions } from './source-options.js';

type Guard = CanActivate | Type<CanActivate>;

/**
 * The panel's options. Models and fields have their Prisma names, and a name that matches nothing
 * stops the start. They only shape the pages: what you hide here is still in the API.
 *
 * @example
 * ```ts
 * const options: PrismaAdminOptions = { title: 'Blog', order: ['Post', 'User'] };
 * ```
 */
export interface PrismaAdminOptions {
  /**
   * Where the panel is served. It follows the app's global prefix, unless that excludes it.
   *
   * @defaultValue `'/admin'`
   * @example
   * ```ts
   * PrismaAdminModule.forRoot({ path: '/back-office' });
   * ```
   */
  path?: string;
  /**
   * Shown in the top bar and on the login form.
   *
   * @defaultValue `'Admin'`
   * @example
   * ```ts
   * PrismaAdminModule.forRoot({ title: 'Garden club' });
   * ```
   */
  title?: string;
  /**
   * The only models to show. A relation to any other is entered as an id.
   *
   * @defaultValue Every model whose `findMany` is registered
   * @example
   * ```ts
   * PrismaAdminModule.forRoot({ include: ['Post', 'Category'] });
   * ```
   */
  include?: string[];
  /**
   * The models to leave out. A relation to one is entered as an id.
   *
   * @defaultValue None
   * @example
   * ```ts
   * PrismaAdminModule.forRoot({ exclude: ['Session'] });
   * ```
   */
  exclude?: string[];
  /**
   * The models that come first in the menu. The rest follow by name.
   *
   * @example
   * ```ts
   * PrismaAdminModule.forRoot({ order: ['Post', 'User'] });
   * ```
   */
  order?: string[];
  /**
   * The labels, columns, fields and buttons of single models.
   *
   * @example
   * ```ts
   * PrismaAdminModule.forRoot({
   *   models: {
   *     Post: { listColumns: ['title', 'author'], fields: { views: { readOnly: true } } },
   *   },
   * });
   * ```
   */
  models?: Record<string, ModelOptions>;
  /**
   * More items for the menu, which lead out of the panel.
   *
   * @example
   * ```ts
   * PrismaAdminModule.forRoot({ links: [{ label: 'Storefront', url: '/' }] });
   * ```
   */
  links?: Link[];
  /**
   * Pages of your own, each with an item in the menu.
   *
   * @example
   * ```ts
   * PrismaAdminModule.forRoot({
   *   pages: [{ path: 'drafts', label: 'Drafts', module: 'admin/drafts.js' }],
   * });
   * ```
   */
  pages?: PageOptions[];
  /**
   * Fixes the panel's language: `en`, `de`, `es`, `fr`, `zh`, or one of `languages`.
   *
   * @defaultValue The browser's, with a menu to choose another
   * @example
   * ```ts
   * PrismaAdminModule.forRoot({ locale: 'de' });
   * ```
   */
  locale?: string;
  /**
   * More languages, or other words for those that the panel has, by their codes. What one lacks
   * stays English.
   *
   * @example
   * ```ts
   * PrismaAdminModule.forRoot({ languages: { de: { labels: { Posts: 'Beiträge' } } } });
   * ```
   */
  languages?: Record<string, Language>;
  /**
   * Who may open the panel. A guard may be written for HTTP or for GraphQL. Global guards do not
   * run here, so list the one that finds the user too.
   *
   * @defaultValue None, which stops the start in production
   * @example
   * ```ts
   * PrismaAdminModule.forRoot({ guards: [LoggedInGuard, AdminGuard] });
   * ```
   */
  guards?: Guard | Guard[];
  /**
   * Allows a start with `NODE_ENV=production` and no `guards`. Anyone can then open the panel, and
   * do what the API lets them.
   *
   * @defaultValue `false`
   * @example
   * ```ts
   * PrismaAdminModule.forRoot({ public: true });
   * ```
   */
  public?: boolean;
  /**
   * How a user logs in: by a form for a `mutation` of yours, or on your own page at `url`.
   *
   * @defaultValue No login. The browser's cookies go with each request
   * @example
   * ```ts
   * const mutation = `mutation ($email: String!, $password: String!) {
   *   login(email: $email, password: $password) { token }
   * }`;
   * PrismaAdminModule.forRoot({ guards: AdminGuard, login: { mutation } });
   * ```
   */
  login?: LoginOptions;
  /**
   * The path of the GraphQL endpoint to use, where the app has several.
   *
   * @example
   * ```ts
   * PrismaAdminModule.forRoot({ endpoint: '/internal/graphql' });
   * ```
   */
  endpoint?: string;
  /**
   * Another GraphQL or OpenAPI service to show. Whoever passes `guards` can reach it from this
   * app's network.
   *
   * @defaultValue This app's own API
   * @example
   * ```ts
   * PrismaAdminModule.forRoot({ source: { openapi: 'openapi.yaml' }, guards: AdminGuard });
   * ```
   */
  source?: SourceOptions;
  /**
   * The operations of `source` that no convention finds, by the names of their resources. An entry
   * for one that was found changes only what it names.
   *
   * @example
   * ```ts
   * PrismaAdminModule.forRoot({
   *   source,
   *   resources: { Book: { list: 'catalogue', one: 'lookUp' } },
   * });
   * ```
   */
  resources?: Record<string, ResourceOptions>;
  /**
   * The modules that provide what the guards inject.
   *
   * @defaultValue None
   * @example
   * ```ts
   * PrismaAdminModule.forRoot({ guards: AdminGuard, imports: [AuthModule] });
   * ```
   */
  imports?: ModuleMetadata['imports'];
}
