import type { ActionOptions } from './action-options.js';
import type { FieldOptions } from './field-options.js';

export interface ModelOptions {
  label?: string;
  pluralLabel?: string;
  /** The field that names a record, or several to join. */
  recordLabel?: string | string[];
  listColumns?: string[];
  /** The fields that come first on a page. */
  order?: string[];
  /** Groups the fields of its forms and its record's page. Those that none names come last. */
  sections?: SectionOptions[];
  /** How its list starts out. */
  sort?: { field: string; order?: 'asc' | 'desc' };
  /** Offers no create, edit or delete. */
  readOnly?: boolean;
  fields?: Record<string, FieldOptions>;
  actions?: ActionOptions[];
}

export interface SectionOptions {
  label: string;
  description?: string;
  fields: string[];
}
