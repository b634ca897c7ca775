// Finds what keeps a soft delete, a version, a restriction, a search, a filter or a type from working.
import type { ScalarName } from '../../../schema/src/definition.js';
import { suggestion } from '../../../schema/src/suggestion.js';
import type { Settings } from '../options/settings.js';
import {
  isShown,
  shown,
  type AnnotatedColumn,
  type AnnotatedModel,
  type AnnotatedSchema,
} from './annotated-schema.js';
import { DERIVED_TYPES } from './derived-fields.js';
import { uploadProblem } from './uploads.js';

const FILTER_TYPES = [...DERIVED_TYPES, 'Json', 'Bytes'];
const BUILT_IN_OPERATORS =
  `equals not in notIn lt lte gt gte contains startsWith endsWith search mode
  has hasEvery hasSome isEmpty isSet equalsNull path neq`.split(/\s+/);

export function checkFeatures(schema: AnnotatedSchema, settings: Settings): string[] {
  const models = new Map(schema.models.map((model) => [model.name, model]));
  return [
    ...settings.operators
      .filter((name) => BUILT_IN_OPERATORS.includes(name))
      .map(
        (name) =>
          `Option operators lists "${name}", which filters have already. Choose another name.`,
      ),
    ...schema.models.flatMap((model) => [
      ...softDeleteProblems(model),
      ...model.columns.flatMap((column) => {
        const problem = columnProblem(model, column, models);
        return problem ? `${model.name}.${column.name}: ${problem}` : [];
      }),
      ...(model.notes.search ?? []).flatMap((path) => {
        const problem = searchProblem(model, path, models);
        return problem
          ? `${model.name}: @@NestJS.search lists ${path.join('.')}, but ${problem}`
          : [];
      }),
      ...filterProblems(model, schema),
      ...(settings.extras.includes('node') ? nodeProblems(model) : []),
    ]),
  ];
}

function isOfType({ type, list }: AnnotatedColumn, name: ScalarName): boolean {
  return type.kind === 'scalar' && type.name === name && !list;
}

/** The key that tells the model's rows apart. */
function identityOf({ keys, columns }: AnnotatedModel): string[] {
  const isRequired = (field: string): boolean =>
    columns.some(({ name, nullable }) => name === field && !nullable);
  return keys.find(({ fields }) => fields.every(isRequired))?.fields ?? [];
}

function softDeleteProblems(model: AnnotatedModel): string[] {
  const { softDelete: name } = model.notes;
  if (name === undefined) return [];
  const place = `${model.name}: @@NestJS.softDelete("${name}")`;
  const column = model.columns.find((item) => item.name === name && !item.notes.expression);
  if (!column) {
    const names = model.columns.map((item) => item.name);
    return [
      `${place} names no column. Add "${name} DateTime?" to the model. ${suggestion(name, names)}`,
    ];
  }
  if (!model.actions.includes('update'))
    return [`${place} is for a model whose rows can be updated.`];
  const isPlain = Object.keys(column.default).length === 0;
  return isOfType(column, 'DateTime') && column.nullable && isPlain
    ? []
    : [
        `${place} needs a nullable time with no default and no @updatedAt. Write "${name} DateTime?".`,
      ];
}

function columnProblem(
  model: AnnotatedModel,
  column: AnnotatedColumn,
  models: Map<string, AnnotatedModel>,
): string | undefined {
  const { name, notes, type } = column;
  const isKey = (): boolean =>
    identityOf(model).includes(name) ||
    model.relations.some(({ fields, model: target, back }) => {
      const other = models.get(target)!.relations.find((item) => item.name === back);
      return fields.includes(name) || other?.references.includes(name);
    });

  const ofUpload = notes.upload && uploadProblem(model, column);
  if (ofUpload) return ofUpload;
  if (notes.isVersion) {
    if (!isOfType(column, 'Int') || column.nullable || column.default.defaultJson === undefined)
      return `@NestJS.version needs a required Int with a fixed default. Write "${name} Int @default(1)".`;
    if (model.columns.find((item) => item.notes.isVersion) !== column)
      return 'a model has one @NestJS.version. Remove this one.';
    if (
      model.embedded ||
      isKey() ||
      notes.computed ||
      notes.restricted ||
      !isShown(column, 'output')
    )
      return '@NestJS.version needs a column of a model that clients can read, and that is no key and not computed. Add one for it.';
  }
  if (notes.restricted) {
    if (model.embedded || identityOf(model).length === 0)
      return '@NestJS.restricted needs a model with an id or a required unique field.';
    if (isKey() || name === model.notes.softDelete)
      return '@NestJS.restricted cannot stand on an id, on the key of a relation, or on the time of a soft delete. Give the row a policy, or hide the field.';
  }
  if (notes.json !== undefined && notes.scalar !== undefined)
    return '@NestJS.json and @NestJS.scalar both give its type. Keep one.';
  if (notes.json !== undefined && (type.kind !== 'scalar' || type.name !== 'Json'))
    return `@NestJS.json is for a Json column. For a ${type.name}, use @NestJS.scalar.`;
  if (notes.scalar !== undefined && type.kind === 'composite')
    return '@NestJS.scalar cannot stand for a composite type. Put it on the fields of that type.';
  return undefined;
}

function searchProblem(
  model: AnnotatedModel,
  [name = '', ...rest]: string[],
  models: Map<string, AnnotatedModel>,
): string | undefined {
  const fields = rest.length > 0 ? model.relations : model.columns;
  const field = fields.find((item) => item.name === name);
  if (!field) {
    const names = fields.map((item) => item.name);
    return `${model.name} has no ${rest.length > 0 ? 'relation' : 'column'} "${name}". ${suggestion(name, names)}`;
  }
  if (!isShown(field, 'where'))
    return `${model.name}.${name} is hidden from filters, and a search would show it. Leave it out.`;
  if ('back' in field) return searchProblem(models.get(field.model)!, rest, models);
  return field.search ? undefined : 'only text and integers can be searched. Leave it out.';
}

function filterProblems(
  { name: model, notes }: AnnotatedModel,
  { enums }: AnnotatedSchema,
): string[] {
  const types = [...FILTER_TYPES, ...enums.map(({ name }) => name)];
  return (notes.filters ?? [])
    .filter(({ type }) => !types.includes(type))
    .map(
      ({ name, type }) =>
        `${model}: @@NestJS.filter("${name}") does not know the type "${type}". ${suggestion(type, types)}`,
    );
}

function nodeProblems({ name, hidden, embedded, columns, relations }: AnnotatedModel): string[] {
  if (hidden || embedded) return [];
  return shown([...columns, ...relations], 'output')
    .filter(({ graphqlName }) => graphqlName === 'nodeId')
    .map(
      (field) =>
        `${name}.${field.name}: the extra "node" gives each model a nodeId. Rename this field with @NestJS.field.`,
    );
}
