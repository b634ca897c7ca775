import type { Control } from './description/panel.js';

export interface FieldOptions {
  label?: string;
  /** In place of the field's description. */
  help?: string;
  readOnly?: boolean;
  /** Leaves it off the pages. The API still has it. */
  hidden?: boolean;
  control?: Control;
  /** The file of an ES module whose default export is the field's control. */
  module?: string | URL;
}
