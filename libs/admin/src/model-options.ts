import type { ActionOptions } from './action-options.js';
import type { FieldOptions } from './field-options.js';

export interface ModelOptions {
  /**
   * What one record is called.
   *
   * @defaultValue Made from the type's name
   * @example
   * ```ts
   * PrismaAdminModule.forRoot({ models: { Post: { label: 'Article' } } });
   * ```
   */
  label?: string;
  /**
   * What its list is called, as in the menu.
   *
   * @defaultValue The plural of `label`
   * @example
   * ```ts
   * PrismaAdminModule.forRoot({ models: { Post: { pluralLabel: 'News' } } });
   * ```
   */
  pluralLabel?: string;
  /**
   * The field that names a record in links and pickers, or several to join.
   *
   * @defaultValue One called `name`, `title` or the like, or else the first required text
   * @example
   * ```ts
   * PrismaAdminModule.forRoot({ models: { User: { recordLabel: ['name', 'email'] } } });
   * ```
   */
  recordLabel?: string | string[];
  /**
   * The columns and to-one relations that its list shows.
   *
   * @defaultValue The first seven that fit in a line
   * @example
   * ```ts
   * PrismaAdminModule.forRoot({
   *   models: { Post: { listColumns: ['title', 'author', 'views'] } },
   * });
   * ```
   */
  listColumns?: string[];
  /**
   * The fields that come first on its pages.
   *
   * @example
   * ```ts
   * PrismaAdminModule.forRoot({ models: { Post: { order: ['title', 'author'] } } });
   * ```
   */
  order?: string[];
  /**
   * Groups the fields of its forms and its record's page. Those that none names come last.
   *
   * @example
   * ```ts
   * PrismaAdminModule.forRoot({
   *   models: { Post: { sections: [{ label: 'Text', fields: ['title', 'body'] }] } },
   * });
   * ```
   */
  sections?: SectionOptions[];
  /**
   * How its list starts out.
   *
   * @defaultValue By id, ascending
   * @example
   * ```ts
   * PrismaAdminModule.forRoot({
   *   models: { Post: { sort: { field: 'createdAt', order: 'desc' } } },
   * });
   * ```
   */
  sort?: {
    /**
     * The field to sort by.
     *
     * @example
     * ```ts
     * PrismaAdminModule.forRoot({ models: { Post: { sort: { field: 'title' } } } });
     * ```
     */
    field: string;
    /**
     * The direction of the sort.
     *
     * @defaultValue `'asc'`
     * @example
     * ```ts
     * PrismaAdminModule.forRoot({
     *   models: { Post: { sort: { field: 'views', order: 'desc' } } },
     * });
     * ```
     */
    order?: 'asc' | 'desc';
  };
  /**
   * Offers no create, edit or delete. The API still has them.
   *
   * @defaultValue `false`
   * @example
   * ```ts
   * PrismaAdminModule.forRoot({ models: { Invoice: { readOnly: true } } });
   * ```
   */
  readOnly?: boolean;
  /**
   * The labels and controls of single fields. One that your own resolver adds is shown once it is
   * named here.
   *
   * @example
   * ```ts
   * PrismaAdminModule.forRoot({
   *   models: { Post: { fields: { body: { control: 'textarea' } } } },
   * });
   * ```
   */
  fields?: Record<string, FieldOptions>;
  /**
   * Buttons on each record's page, which run a mutation of your API as the user.
   *
   * @example
   * ```ts
   * const mutation = 'mutation ($id: Int!) { publishPost(id: $id) }';
   * PrismaAdminModule.forRoot({
   *   models: { Post: { actions: [{ label: 'Publish', mutation }] } },
   * });
   * ```
   */
  actions?: ActionOptions[];
}

export interface SectionOptions {
  /**
   * The section's heading.
   *
   * @example
   * ```ts
   * PrismaAdminModule.forRoot({
   *   models: { Post: { sections: [{ label: 'Text', fields: ['title', 'body'] }] } },
   * });
   * ```
   */
  label: string;
  /**
   * A line under the heading.
   *
   * @example
   * ```ts
   * const section = { label: 'Text', description: 'What readers see.', fields: ['body'] };
   * PrismaAdminModule.forRoot({ models: { Post: { sections: [section] } } });
   * ```
   */
  description?: string;
  /**
   * The fields in the section. Each may be in only one.
   *
   * @example
   * ```ts
   * PrismaAdminModule.forRoot({
   *   models: { Post: { sections: [{ label: 'Filing', fields: ['author', 'categories'] }] } },
   * });
   * ```
   */
  fields: string[];
}
