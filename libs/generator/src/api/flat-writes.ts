// The columns of a write that has plain values and raw foreign keys, as in the simple grammar and REST.
import {
  isShown,
  type AnnotatedColumn,
  type AnnotatedKey,
  type AnnotatedRelation,
} from '../annotations/annotated-schema.js';
import type { NamedModel } from '../naming/name-entities.js';
import type { Presence } from '../prisma/data-model.js';

export function relationsThrough(model: NamedModel, column: AnnotatedColumn): AnnotatedRelation[] {
  return model.relations.filter(({ fields }) => fields.includes(column.name));
}

/** Nothing, where a column that a create needs cannot be given. */
export function creatableColumns(
  model: NamedModel,
): { column: AnnotatedColumn; isOptional: boolean }[] | undefined {
  // Prisma's create takes a foreign key only beside no relation, which is how createMany has it.
  const presence = (column: AnnotatedColumn): Presence =>
    relationsThrough(model, column).length > 0 ? column.createMany : column.create;
  const given = model.columns.filter(
    (column) => presence(column) !== 'absent' && isWritable(model, column, 'create'),
  );
  const isLacking = (column: AnnotatedColumn): boolean =>
    presence(column) === 'required' && !column.notes.computed && !given.includes(column);
  if (model.columns.some(isLacking)) return undefined;
  return given.map((column) => ({ column, isOptional: presence(column) === 'optional' }));
}

export function updatableColumns(model: NamedModel): AnnotatedColumn[] {
  return model.columns
    .filter((column) => column.update || relationsThrough(model, column).length > 0)
    .filter((column) => isWritable(model, column, 'update'));
}

/** To set a foreign key is to connect its relation. */
function isWritable(
  model: NamedModel,
  column: AnnotatedColumn,
  surface: 'create' | 'update',
): boolean {
  return (
    isShown(column, surface) &&
    relationsThrough(model, column).every(
      (relation) =>
        !relation.list &&
        isShown(relation, surface) &&
        (relation.notes.nested?.includes('connect') ?? true),
    )
  );
}

/** The keys whose values a client can read and write as text, to name a row by. */
export function namingKeys({ keys, columns }: NamedModel): AnnotatedKey[] {
  const fits = (column: AnnotatedColumn | undefined): boolean =>
    column !== undefined &&
    isShown(column, 'where') &&
    !column.notes.restricted &&
    !column.nullable &&
    !column.list &&
    column.type.kind !== 'composite' &&
    column.type.name !== 'Json';
  return keys.filter(({ fields }) =>
    fields.every((field) => fits(columns.find(({ name }) => name === field))),
  );
}
