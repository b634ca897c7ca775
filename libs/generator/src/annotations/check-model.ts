import type { Action } from '../../../schema/src/actions.js';
import { isShown, shown, type AnnotatedModel } from './annotated-schema.js';
import { misplacedRules } from './validation.js';

const CREATING: Action[] = ['create', 'createMany', 'upsert'];
const WHERE_OPERATORS = ['AND', 'OR', 'NOT'];

/** Finds annotations that are well spelt but cannot be honoured. */
export function checkModel(model: AnnotatedModel): string[] {
  if (model.hidden) return [];
  return [
    ...nameClashes(model),
    ...unofferedActions(model),
    ...unofferedNestedWrites(model),
    ...hiddenButNeeded(model),
    ...nothingShown(model),
    ...uncheckable(model),
    ...uncomputable(model),
  ];
}

function nameClashes(model: AnnotatedModel): string[] {
  const compoundKeys = model.keys.filter((key) => key.fields.length > 1);
  const claims = [
    ...WHERE_OPERATORS.map((name) => ({
      graphqlName: name,
      source: `the filter operator ${name}`,
    })),
    ...[...model.columns, ...model.relations].map(({ name, graphqlName }) => ({
      graphqlName,
      source: `${model.name}.${name}`,
    })),
    ...compoundKeys.map(({ fields, graphqlName }) => ({
      graphqlName,
      source: `the key [${fields.join(', ')}] of ${model.name}`,
    })),
    ...(model.notes.filters ?? []).map(({ name }) => ({
      graphqlName: name,
      source: `@@NestJS.filter("${name}") of ${model.name}`,
    })),
  ];
  // The service spells a filter with Prisma's names.
  for (const { name, graphqlName } of [...model.columns, ...model.relations]) {
    if (name !== graphqlName && model.notes.filters?.some((filter) => filter.name === name))
      claims.push({ graphqlName: name, source: `Prisma's ${model.name}.${name}` });
  }
  const taken = new Map<string, string>();
  return claims.flatMap(({ graphqlName, source }) => {
    const earlier = taken.get(graphqlName);
    taken.set(graphqlName, source);
    return earlier === undefined
      ? []
      : `${earlier} and ${source} would both be "${graphqlName}". Choose another name in @NestJS.field.`;
  });
}

function unofferedActions(model: AnnotatedModel): string[] {
  return (model.notes.actions ?? [])
    .filter((action) => !model.actions.includes(action))
    .map(
      (action) =>
        `${model.name}: @@NestJS.actions lists ${action}, which Prisma does not offer here. ` +
        `It offers: ${model.actions.join(', ') || 'none'}.`,
    );
}

function unofferedNestedWrites(model: AnnotatedModel): string[] {
  return model.relations.flatMap((relation) => {
    const offered = new Set([...relation.nestedInCreate, ...relation.nestedInUpdate]);
    return (relation.notes.nested ?? [])
      .filter((write) => !offered.has(write))
      .map(
        (write) =>
          `${model.name}.${relation.name}: @NestJS.nested lists ${write}, which Prisma does not ` +
          `offer on this relation. It offers: ${[...offered].join(', ') || 'none'}.`,
      );
  });
}

function hiddenButNeeded(model: AnnotatedModel): string[] {
  const actions = model.notes.actions ?? model.actions;
  if (!model.embedded && !actions.some((action) => CREATING.includes(action))) return [];
  return [...model.columns, ...model.relations]
    .filter(
      (field) => field.create === 'required' && !isShown(field, 'create') && !field.notes.computed,
    )
    .map(
      (field) =>
        `${model.name}.${field.name} is hidden from create inputs, but a create needs it: it is ` +
        'required and has no default. Give it a default, make it optional or @NestJS.computed, make it write-only ' +
        'with @NestJS.hide(output), or leave create, createMany and upsert out of @@NestJS.actions.',
    );
}

function nothingShown(model: AnnotatedModel): string[] {
  const fields = [...model.columns, ...model.relations];
  return fields.length > 0 && shown(fields, 'output').length === 0
    ? [`${model.name}: every field is hidden. Hide the model itself with @@NestJS.hide.`]
    : [];
}

function uncheckable({ name, columns, relations }: AnnotatedModel): string[] {
  return columns.flatMap((column) => {
    const [rule] = misplacedRules(column);
    const place = `${name}.${column.name}: @NestJS.validate`;
    if (rule)
      return `${place} has ${rule}, which does not apply to ${column.type.name}. min and max are for numbers, and the rest for String.`;
    const isKey =
      column.notes.validate && relations.some(({ fields }) => fields.includes(column.name));
    return isKey
      ? `${place} cannot check a foreign key, which connect sets. Put it on the column that it refers to.`
      : [];
  });
}

function uncomputable({ name, embedded, columns, relations }: AnnotatedModel): string[] {
  const fields = [
    ...(embedded ? columns : []),
    ...relations.filter(({ list, fields: key }) => list || key.length === 0),
  ];
  return fields
    .filter(({ notes }) => notes.computed)
    .map(
      (field) =>
        `${name}.${field.name}: only a model's column, or a relation that holds its foreign key, can be computed.`,
    );
}
