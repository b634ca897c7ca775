export interface PageOptions {
  /**
   * The page's address within the panel, which is `#/<path>`.
   *
   * @example
   * ```ts
   * // At /admin#/drafts
   * PrismaAdminModule.forRoot({
   *   pages: [{ path: 'drafts', label: 'Drafts', module: 'admin/drafts.js' }],
   * });
   * ```
   */
  path: string;
  /**
   * The page's item in the menu.
   *
   * @example
   * ```ts
   * PrismaAdminModule.forRoot({
   *   pages: [{ label: 'Sales by month', path: 'sales', module: 'admin/sales.js' }],
   * });
   * ```
   */
  label: string;
  /**
   * The file of an ES module whose default export is the page: a path from the working directory,
   * or a `file:` URL. It is plain JavaScript, and may import React and Material UI.
   *
   * @example
   * ```ts
   * const module = new URL('./drafts.js', import.meta.url);
   * PrismaAdminModule.forRoot({ pages: [{ path: 'drafts', label: 'Drafts', module }] });
   * ```
   */
  module: string | URL;
}
