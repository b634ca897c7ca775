// Lays the options over a model's description.
import pluralize from 'pluralize';
import { SetupError } from '../../../runtime/src/facade.js';
import { toArray } from '../../../schema/src/objects.js';
import { suggestion } from '../../../schema/src/suggestion.js';
import type { Field, Resource } from '../description/description.js';
import type { PanelField, PanelResource } from '../description/panel.js';
import { canLink } from '../description/links.js';
import type { FieldOptions } from '../field-options.js';
import type { ModelOptions } from '../model-options.js';
import {
  defaultControl,
  defaultListColumns,
  defaultRecordLabel,
  humanize,
  isReadOnlyByDefault,
} from './defaults.js';

/** The names that the options have for a model and its fields. */
export interface ModelNames {
  name: string;
  graphqlField(name: string): { name: string } | undefined;
}

const WRITES = ['create', 'update', 'updateMany', 'delete', 'deleteMany'];

export function presentModel(
  resource: Resource,
  model: ModelNames,
  options: ModelOptions = {},
): PanelResource {
  const prismaName = ({ name }: Field): string => model.graphqlField(name)?.name ?? name;
  const refuse = (option: string, problem: string): SetupError =>
    new SetupError(`models.${model.name}.${option} of PrismaAdminModule ${problem}`);
  const find = (
    name: string,
    option: string,
    need?: [(field: Field) => unknown, string],
  ): Field => {
    const field = resource.fields.find((item) => prismaName(item) === name);
    if (!field) {
      const accepted = suggestion(name, resource.fields.map(prismaName));
      throw refuse(option, `names "${name}", which the API does not have. ${accepted}`);
    }
    if (need && !need[0](field)) throw refuse(option, `names ${name}, which ${need[1]}.`);
    return field;
  };

  const recordLabel = toArray(options.recordLabel ?? []).map((name) =>
    find(name, 'recordLabel', [(f) => f.kind === 'column' && f.readable, 'is no readable column']),
  );
  const listColumns = options.listColumns?.map((name) =>
    find(name, 'listColumns', [
      (f) => (f.kind === 'column' ? f.readable : !f.list && (f.readable || f.foreignKey)),
      'is neither a readable column nor a to-one relation',
    ]),
  );
  const sort =
    options.sort && find(options.sort.field, 'sort', [(f) => f.sortable, 'cannot be sorted by']);
  const first = (options.order ?? []).map((name) => find(name, 'order'));
  const own = new Map(
    Object.entries(options.fields ?? {}).map(([name, given]) => {
      const { control } = given;
      const field = find(name, 'fields');
      const needed = control === 'date' ? 'DateTime' : 'String';
      if (control && (field.kind !== 'column' || field.type !== needed))
        throw refuse(`fields.${name}.control`, `is "${control}", which is for a ${needed} column.`);
      return [field, given];
    }),
  );

  const sections = options.sections?.map((section, index) => ({
    ...section,
    fields: section.fields.map((name) =>
      find(name, `sections[${index}].fields`, [
        (f) => f.kind === 'column' || !f.list || f.manyToMany,
        "is a one-to-many relation, and so a table of its own on the record's page",
      ]),
    ),
  }));

  const asked = new Set([
    ...recordLabel,
    ...(listColumns ?? []),
    ...first,
    ...own.keys(),
    ...(sections ?? []).flatMap((section) => section.fields),
  ]);
  const fields = [...new Set([...first, ...resource.fields])].map((field) =>
    presentField(resource, field, own.get(field) ?? {}, asked.has(field)),
  );
  // A form that lacks a required field could never be saved.
  const canCreate = fields.every(
    (field) =>
      field.create !== 'required' ||
      !(field.hidden || (field.kind === 'relation' && field.collapse && !canLink(field, 'create'))),
  );
  const operations = Object.entries(resource.operations).filter(
    ([kind]) => !(options.readOnly && WRITES.includes(kind)) && (canCreate || kind !== 'create'),
  );
  const label =
    options.label ??
    humanize(resource.name.replace(/(?<=.)Model$/, (end) => (model.name.endsWith(end) ? end : '')));
  const naming = options.recordLabel
    ? recordLabel.map(({ source }) => source)
    : defaultRecordLabel(resource, fields);
  return {
    ...resource,
    operations: Object.fromEntries(operations),
    fields,
    label,
    pluralLabel: options.pluralLabel ?? pluralize(label),
    recordLabel: naming,
    listColumns:
      listColumns?.map(({ source }) => source) ?? defaultListColumns(resource, fields, naming),
    sections: sections?.map((section) => ({
      ...section,
      fields: section.fields.map(({ name }) => name),
    })),
    sort: { field: sort?.source ?? 'id', order: options.sort?.order === 'desc' ? 'DESC' : 'ASC' },
  };
}

function presentField(
  { fields, key, softDelete }: Resource,
  field: Field,
  { label, help, readOnly = isReadOnlyByDefault(field), hidden, control }: FieldOptions,
  isAskedFor: boolean,
): PanelField {
  const isInKey = (name: string): boolean =>
    key?.parts.some(({ column }) => column === name) ?? false;
  // An id is in the address of its record's page, so it is chosen once.
  const isId = field.kind === 'column' ? isInKey(field.name) : field.foreignKey?.some(isInKey);
  // A foreign key is shown as its relation, and a hand-written field may be slow or guarded.
  // The stamp of a soft delete is empty in every record that can be seen.
  const isRedundant =
    field.kind === 'column' &&
    (field.custom ??
      (field.name === softDelete ||
        fields.some(
          (item) =>
            item.kind === 'relation' &&
            item.foreignKey?.includes(field.name) &&
            (!field.create || item.keyInputs),
        )));
  const shared = {
    label: label ?? humanize(field.name),
    description: help ?? field.description,
    hidden: hidden ?? (isRedundant && !isAskedFor),
    // One that a create needs is still asked for there.
    create: readOnly && field.create === 'optional' ? undefined : field.create,
    update: field.update && !readOnly && !isId,
  };
  return field.kind === 'column'
    ? {
        ...field,
        ...shared,
        control: control ?? defaultControl(field),
        isDay: control === 'date' || field.isDay,
      }
    : { ...field, ...shared };
}

/** A model that is left out of the panel. Relations to it still need to know its key. */
export function keyOnly(resource: PanelResource): PanelResource {
  const columns = resource.key?.parts.map(({ column }) => column) ?? [];
  return {
    ...resource,
    description: undefined,
    operations: {},
    recordLabel: [],
    listColumns: [],
    sections: undefined,
    fields: resource.fields.filter(({ name }) => columns.includes(name)),
  };
}
