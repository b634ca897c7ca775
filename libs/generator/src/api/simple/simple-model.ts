// What a model's `id` is in the simple grammar, and which of its columns hold ids.
import type { SimpleDefinition } from '../../../../schema/src/definition.js';
import {
  shown,
  type AnnotatedColumn,
  type AnnotatedKey,
} from '../../annotations/annotated-schema.js';
import type { NamedModel } from '../../naming/name-entities.js';
import { builtIn, type TypeRef } from '../api-model.js';
import type { Catalog } from '../catalog.js';
import { storedType } from '../column-inputs.js';
import { namingKeys, relationsThrough } from '../flat-writes.js';
import { sortableColumns } from '../order-inputs.js';

export const ID = builtIn('ID');

export function simpleDefinition(model: NamedModel): SimpleDefinition {
  return { key: idKey(model)?.name, sortable: sortableColumns(model).map(({ name }) => name) };
}

export function hasOwnId({ columns, relations }: NamedModel): boolean {
  return shown([...columns, ...relations], 'output').some((field) => field.graphqlName === 'id');
}

/** Clients name a row by the `id` that they read from it, so a field of that name leaves no choice. */
function idKey(model: NamedModel): AnnotatedKey | undefined {
  const keys = namingKeys(model);
  return hasOwnId(model)
    ? keys.find(({ fields, graphqlName }) => fields.length === 1 && graphqlName === 'id')
    : keys[0];
}

/** None, where the model has no key that can be its `id`. */
export function idColumns(model: NamedModel): AnnotatedColumn[] {
  const fields = idKey(model)?.fields ?? [];
  return model.columns.filter(({ name }) => fields.includes(name));
}

/** A foreign key takes an ID, since a client that read an id from a URL has it as text. */
export function argumentType(
  catalog: Catalog,
  model: NamedModel,
  column: AnnotatedColumn,
): TypeRef {
  const { type } = column;
  const holdsId = column.graphqlName === 'id' || relationsThrough(model, column).length > 0;
  return holdsId &&
    !column.list &&
    type.kind === 'scalar' &&
    ['Int', 'BigInt', 'String'].includes(type.name)
    ? ID
    : storedType(catalog, column);
}
