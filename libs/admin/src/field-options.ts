import type { Control } from './description/panel.js';

export interface FieldOptions {
  /**
   * What the field is called in lists and forms.
   *
   * @defaultValue Made from its name
   * @example
   * ```ts
   * PrismaAdminModule.forRoot({ models: { Post: { fields: { body: { label: 'Text' } } } } });
   * ```
   */
  label?: string;
  /**
   * The hint at its control.
   *
   * @defaultValue The field's `///` description
   * @example
   * ```ts
   * PrismaAdminModule.forRoot({
   *   models: { Post: { fields: { title: { help: 'Keep it short.' } } } },
   * });
   * ```
   */
  help?: string;
  /**
   * Makes it not editable. A create still asks for it if it is required.
   *
   * @defaultValue `false`
   * @example
   * ```ts
   * PrismaAdminModule.forRoot({
   *   models: { Post: { fields: { views: { readOnly: true } } } },
   * });
   * ```
   */
  readOnly?: boolean;
  /**
   * Leaves it off every page. The API still has it. If a create requires it, the model has no
   * create page.
   *
   * @defaultValue `false`
   * @example
   * ```ts
   * PrismaAdminModule.forRoot({
   *   models: { Post: { fields: { editedBy: { hidden: true } } } },
   * });
   * ```
   */
  hidden?: boolean;
  /**
   * The kind of input. `'date'` is for a `DateTime`, as a day in UTC, and the rest are for text.
   *
   * @defaultValue Chosen from the field
   * @example
   * ```ts
   * PrismaAdminModule.forRoot({
   *   models: { Post: { fields: { body: { control: 'textarea' } } } },
   * });
   * ```
   */
  control?: Control;
  /**
   * The file of an ES module whose default export is the field's control: a path from the working
   * directory, or a `file:` URL. Its export `Display`, if any, shows the value.
   *
   * @example
   * ```ts
   * PrismaAdminModule.forRoot({
   *   models: { Post: { fields: { body: { module: 'admin/markdown.js' } } } },
   * });
   * ```
   */
  module?: string | URL;
}
