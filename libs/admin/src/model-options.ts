// The options of one model, and the checks of their form.
import { BOOLEAN, BY_MODEL, isObject, LIST, type Check } from '../../runtime/src/facade.js';
import { toArray } from '../../schema/src/objects.js';
import { CONTROLS, type Control } from './description/panel.js';
import { checkPart, isText, MODULE, NAMES, refuseOption, TEXT } from './option-checks.js';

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

export interface ActionOptions {
  label: string;
  /** `$id`, `$ids` or `$where` names the records. Each other variable is a field of a form. */
  mutation: string;
  /** Asks first, with these words if it is text. */
  confirm?: boolean | string;
  /** Offers it for the selected rows of a list too. */
  bulk?: boolean;
}

export interface SectionOptions {
  label: string;
  description?: string;
  fields: string[];
}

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

const MODEL: Record<keyof ModelOptions, Check> = {
  label: TEXT,
  pluralLabel: TEXT,
  recordLabel: [
    (value) => toArray(value).every(isText),
    'the name of a field, or an array of them',
  ],
  listColumns: NAMES,
  order: NAMES,
  sections: LIST,
  sort: [isObject, '{ field, order }'],
  readOnly: BOOLEAN,
  fields: [BY_MODEL[0], 'an object, keyed by field'],
  actions: LIST,
};

const FIELD: Record<keyof FieldOptions, Check> = {
  label: TEXT,
  help: TEXT,
  readOnly: BOOLEAN,
  hidden: BOOLEAN,
  control: [(value) => CONTROLS.some((name) => name === value), `one of ${CONTROLS.join(', ')}`],
  module: MODULE,
};

const ACTION: Record<keyof ActionOptions, Check> = {
  label: TEXT,
  mutation: TEXT,
  confirm: [(value) => typeof value === 'boolean' || isText(value), 'true, false or a question'],
  bulk: BOOLEAN,
};

const SECTION: Record<keyof SectionOptions, Check> = {
  label: TEXT,
  description: TEXT,
  fields: NAMES,
};

const ORDER: Check = [(value) => value === 'asc' || value === 'desc', '"asc" or "desc"'];

export function checkModelOptions(place: string, model: ModelOptions): void {
  checkPart(place, model, MODEL);
  if (model.sort) checkPart(`${place}.sort`, model.sort, { field: TEXT, order: ORDER }, 'field');
  for (const [field, given] of Object.entries(model.fields ?? {}))
    checkPart(`${place}.fields.${field}`, given, FIELD);
  checkSections(place, model.sections ?? []);
  for (const [index, action] of (model.actions ?? []).entries())
    checkPart(`${place}.actions[${index}]`, action, ACTION, 'label', 'mutation');
}

function checkSections(place: string, sections: SectionOptions[]): void {
  const named = new Set<string>();
  for (const [index, section] of sections.entries()) {
    const own = `${place}.sections[${index}]`;
    checkPart(own, section, SECTION, 'label', 'fields');
    for (const name of section.fields) {
      if (named.has(name))
        throw refuseOption(`${own}.fields`, `names ${name}, which has its place already.`);
      named.add(name);
    }
  }
}
