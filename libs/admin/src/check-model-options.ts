import { BOOLEAN, BY_MODEL, isObject, LIST, type Check } from '../../runtime/src/facade.js';
import { toArray } from '../../schema/src/objects.js';
import type { ActionOptions } from './action-options.js';
import { CONTROLS } from './description/panel.js';
import type { FieldOptions } from './field-options.js';
import type { ModelOptions, SectionOptions } from './model-options.js';
import { checkPart, isText, MODULE, NAMES, refuseOption, TEXT } from './option-checks.js';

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
