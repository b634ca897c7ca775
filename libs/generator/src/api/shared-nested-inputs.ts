// What `sharedNestedInputs` decides: which relations use their target's one set of inputs, and
// what those inputs leave for the runtime to require.
import type { RequiredLinks } from '../../../schema/src/definition.js';
import {
  isShown,
  shown,
  type AnnotatedColumn,
  type AnnotatedModel,
  type AnnotatedRelation,
} from '../annotations/annotated-schema.js';

/** A raw foreign key would do what hiding its relation is meant to prevent. */
export function isBulkWritable(model: AnnotatedModel, column: AnnotatedColumn): boolean {
  return (
    isShown(column, 'create') &&
    model.relations.every((item) => isShown(item, 'create') || !item.fields.includes(column.name))
  );
}

/** Whether the target's shared inputs offer just the nested writes that the relation's own would. */
export function canShareInputs(
  relation: AnnotatedRelation,
  target: AnnotatedModel,
  back: AnnotatedRelation,
): boolean {
  // Where a client cannot give the key, the row can be created through this relation alone.
  const keyIsWritable = target.columns.every(
    (column) => !back.fields.includes(column.name) || isBulkWritable(target, column),
  );
  // An input with no field but the parent is empty without it, and its write is not offered.
  const others = target.relations.filter((item) => item !== back);
  const creates = shown([...target.columns, ...others], 'create');
  const updates = shown([...target.columns.filter(({ update }) => update), ...others], 'update');
  return (
    relation.notes.nested === undefined &&
    keyIsWritable &&
    creates.some(({ create }) => create !== 'absent') &&
    updates.length > 0
  );
}

/** The fields that a shared input makes optional, since any of them may lead to the parent. */
export function requiredLinks(model: AnnotatedModel): RequiredLinks {
  const keys = new Set(model.relations.flatMap(({ fields }) => fields));
  return {
    create: shown(model.relations, 'create')
      .filter(({ create }) => create === 'required')
      .map(({ name }) => name),
    createMany: model.columns
      .filter(({ name, createMany }) => createMany === 'required' && keys.has(name))
      .filter((column) => isBulkWritable(model, column))
      .map(({ name }) => name),
  };
}
