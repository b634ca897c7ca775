// With `foreignKeyInputs`, a relation's columns stand beside it, as another way to say `connect`.
import {
  isShown,
  shown,
  type AnnotatedColumn,
  type AnnotatedRelation,
} from '../annotations/annotated-schema.js';
import type { NamedModel } from '../naming/name-entities.js';
import type { ApiField } from './api-model.js';
import type { Catalog } from './catalog.js';
import { plainField } from './column-inputs.js';

/** Whether the relation's columns may be given. That needs all that its `connect` does. */
export function takesForeignKey(
  { settings }: Catalog,
  model: NamedModel,
  relation: AnnotatedRelation,
  surface: 'create' | 'update',
): boolean {
  const { fields, list, notes, nestedInCreate, nestedInUpdate } = relation;
  return (
    settings.foreignKeyInputs &&
    fields.length > 0 &&
    !list &&
    isShown(relation, surface) &&
    (surface === 'create' ? nestedInCreate : nestedInUpdate).includes('connect') &&
    (notes.nested?.includes('connect') ?? true) &&
    fields.every((name) => shown(model.columns, surface).some((column) => column.name === name))
  );
}

/** `parent` is the relation back to the row that a nested write starts from. */
export function foreignKeyFields(
  catalog: Catalog,
  model: NamedModel,
  surface: 'create' | 'update',
  parent?: AnnotatedRelation,
): ApiField[] {
  if (!catalog.settings.foreignKeyInputs) return [];
  const isOffered = (relation: AnnotatedRelation): boolean =>
    takesForeignKey(catalog, model, relation, surface) &&
    !relation.fields.some((name) => parent?.fields.includes(name));
  const names = new Set(model.relations.filter(isOffered).flatMap(({ fields }) => fields));
  // A column that two relations share must not be a way round what one of them forbids.
  const isFree = ({ name }: AnnotatedColumn): boolean =>
    model.relations.every(
      (relation) =>
        !relation.fields.includes(name) || takesForeignKey(catalog, model, relation, surface),
    );
  return model.columns
    .filter((column) => names.has(column.name) && isFree(column))
    .filter((column) => (surface === 'create' ? column.create === 'absent' : !column.update))
    .map((column) => plainField(catalog, column));
}
