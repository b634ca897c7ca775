// The bodies of POST and PATCH: plain values, raw foreign keys, and lists of ids for many-to-many.
import { COLLAPSED_WRITES } from '../../../../schema/src/definition.js';
import { shown } from '../../annotations/annotated-schema.js';
import type { NamedModel } from '../../naming/name-entities.js';
import { optional, type ApiField, type TypeRef } from '../api-model.js';
import type { Catalog } from '../catalog.js';
import { plainField, storedType } from '../column-inputs.js';
import { creatableColumns, namingKeys, updatableColumns } from '../flat-writes.js';

export function createBody(catalog: Catalog, model: NamedModel): TypeRef {
  return catalog.input(model, 'CreateBody', () => {
    const columns = creatableColumns(model)?.map(({ column, isOptional }) => ({
      ...plainField(catalog, column),
      optional: isOptional,
    }));
    return columns ? [...columns, ...linkFields(catalog, model, 'create')] : [];
  });
}

export function updateBody(catalog: Catalog, model: NamedModel): TypeRef {
  return catalog.input(model, 'UpdateBody', () => [
    ...updatableColumns(model).map((column) => plainField(catalog, column)),
    ...linkFields(catalog, model, 'update'),
  ]);
}

/** The list is a create's `connect` and an update's `set`, so the relation must allow that. */
function linkFields(catalog: Catalog, model: NamedModel, surface: 'create' | 'update'): ApiField[] {
  return shown(model.relations, surface).flatMap((relation) => {
    const { graphqlName, list, back, notes, nestedInCreate, nestedInUpdate } = relation;
    const target = catalog.model(relation.model);
    const [write, offered] =
      surface === 'create'
        ? (['connect', nestedInCreate] as const)
        : (['set', nestedInUpdate] as const);
    // A collapsed list only adds, and only by its one write.
    const collapsed = COLLAPSED_WRITES.find((own) => own === notes.collapseTo);
    const isAllowed = [offered, notes.nested, collapsed && [collapsed]].every(
      (writes) => writes?.includes(write) ?? true,
    );
    const isManyToMany = list && target.relations.some((item) => item.name === back && item.list);
    const [name, other] = namingKeys(target)[0]?.fields ?? [];
    const id = target.columns.find((column) => column.name === name);
    if (!isManyToMany || !isAllowed || !id || other) return [];

    const what = `The ${id.graphqlName} of each related ${target.typeName}${surface === 'update' ? ', in place of those that it has' : ''}.`;
    return {
      ...optional(graphqlName, storedType(catalog, id), true),
      description: [notes.description, what].filter(Boolean).join('\n'),
    };
  });
}
