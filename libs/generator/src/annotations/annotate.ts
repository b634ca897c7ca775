import { GeneratorError } from '../generator-error.js';
import type { Settings } from '../options/settings.js';
import type { DataModel, Documented, Model } from '../prisma/data-model.js';
import type {
  AnnotatedColumn,
  AnnotatedField,
  AnnotatedModel,
  AnnotatedRelation,
  AnnotatedSchema,
} from './annotated-schema.js';
import { checkFeatures } from './check-features.js';
import { checkModel } from './check-model.js';
import { settleCollapses } from './collapse.js';
import { addDerivedFields } from './derived-fields.js';
import { applyFieldOptions, unmatchedFieldOptions } from './field-options.js';
import { SURFACES, type Notes, type Place } from './notes.js';
import { AnnotationError } from './parse-comment.js';
import { readNotes } from './read-notes.js';

type NoteReader = (item: Documented, place: Place, owner?: Documented) => Notes;

/** Applies the annotations, and reports every fault in them at once. */
export function annotate(dataModel: DataModel, settings: Settings): AnnotatedSchema {
  const problems: string[] = [];
  const read: NoteReader = (item, place, owner) => {
    try {
      return readNotes(item.documentation, place, settings.compat);
    } catch (error) {
      if (!(error instanceof AnnotationError)) throw error;
      problems.push(`${owner ? `${owner.name}.` : ''}${item.name}: ${error.message}`);
      return readNotes(undefined, place);
    }
  };

  const models = dataModel.models.map((model) => annotateModel(model, read, settings));
  const enums = dataModel.enums.map((source) => ({
    ...source,
    notes: read(source, 'enum'),
    values: source.values.map((value) => ({ ...value, notes: read(value, 'enum value', source) })),
  }));
  hideFieldsOfHiddenTypes(models);
  const schema = { ...dataModel, shapes: [...dataModel.shapes], models, enums };
  problems.push(
    ...unmatchedFieldOptions(dataModel, settings),
    ...models.flatMap((model) => addDerivedFields(model, schema)),
    ...settleCollapses(models, settings),
  );
  if (problems.length === 0) problems.push(...checkFeatures(schema, settings));
  if (problems.length === 0) problems.push(...models.flatMap(checkModel));
  if (problems.length > 0) throw new GeneratorError(...problems);
  return schema;
}

function annotateModel(model: Model, read: NoteReader, settings: Settings): AnnotatedModel {
  const field = <T extends Documented>(source: T, place: Place): T & AnnotatedField => {
    const notes = read(source, place, model);
    applyFieldOptions(notes, source.name, settings);
    // What cannot be read must not be learnt by filtering or sorting either.
    if (notes.hiddenFrom.includes('output')) notes.hiddenFrom.push('where', 'orderBy');
    return { ...source, graphqlName: notes.rename ?? source.name, notes };
  };
  const notes = read(model, 'model');
  const columns = model.columns.map((column) => field(column, 'column'));
  const relations = model.relations.map((relation) => field(relation, 'relation'));
  spreadComputed(columns, relations);
  columns.find(({ name }) => name === notes.softDelete)?.notes.hiddenFrom.push('create', 'update');
  const graphqlNames = new Map(columns.map((column) => [column.name, column.graphqlName]));
  return {
    ...model,
    notes,
    hidden: notes.hiddenFrom.length > 0,
    columns,
    relations,
    keys: model.keys.map((key) => ({
      ...key,
      graphqlName:
        key.named || (settings.compat && key.fields.length > 1)
          ? key.name
          : key.fields.map((name) => graphqlNames.get(name)).join('_'),
    })),
  };
}

/** A relation and its foreign key are one value, so when either is computed both leave the inputs. */
function spreadComputed(columns: AnnotatedColumn[], relations: AnnotatedRelation[]): void {
  const keyOf = ({ fields }: AnnotatedRelation): AnnotatedColumn[] =>
    columns.filter(({ name }) => fields.includes(name));
  for (const column of relations.filter(({ notes }) => notes.computed).flatMap(keyOf))
    column.notes.computed = true;
  for (const relation of relations) {
    if (relation.fields.length > 0 && keyOf(relation).every(({ notes }) => notes.computed))
      relation.notes.computed = true;
  }
  for (const { notes } of [...columns, ...relations]) {
    if (notes.computed) notes.hiddenFrom.push('create', 'update');
  }
}

function hideFieldsOfHiddenTypes(models: AnnotatedModel[]): void {
  const hidden = new Set(models.filter((model) => model.hidden).map((model) => model.name));
  for (const { columns, relations } of models) {
    const fields = [
      ...columns.filter(({ type }) => type.kind === 'composite' && hidden.has(type.name)),
      ...relations.filter((relation) => hidden.has(relation.model)),
    ];
    for (const field of fields) field.notes.hiddenFrom.push(...SURFACES);
  }
}
