import { shown, type AnnotatedColumn } from '../annotations/annotated-schema.js';
import type { NamedModel } from '../naming/name-entities.js';
import { AGGREGATES } from './aggregates.js';
import { builtIn, optional, type ApiField, type TypeRef } from './api-model.js';
import type { Catalog } from './catalog.js';

export function orderByInput(catalog: Catalog, model: NamedModel): TypeRef {
  return catalog.input(model, 'OrderByWithRelationInput', () => [
    ...sortFields(catalog, model),
    ...shown(model.relations, 'orderBy').map(({ graphqlName, model: target, list }) =>
      optional(
        graphqlName,
        (list ? countOrderInput : orderByInput)(catalog, catalog.model(target)),
      ),
    ),
    ...nullsField(catalog, model),
  ]);
}

export function groupOrderInput(catalog: Catalog, model: NamedModel): TypeRef {
  return catalog.input(model, 'OrderByWithAggregationInput', () => [
    ...sortFields(catalog, model),
    ...AGGREGATES.map(({ field, label, resultOf }) =>
      optional(
        field,
        catalog.input(model, `${label}OrderByAggregateInput`, () =>
          shown(model.columns, 'orderBy').filter(resultOf).map(sortField),
        ),
      ),
    ),
    ...nullsField(catalog, model),
  ]);
}

function countOrderInput(catalog: Catalog, model: NamedModel): TypeRef {
  return catalog.input(model, 'OrderByRelationAggregateInput', () => [
    optional('_count', builtIn('SortOrder')),
  ]);
}

export function sortableColumns(model: NamedModel): AnnotatedColumn[] {
  return shown(model.columns, 'orderBy').filter((column) => column.sortable);
}

function sortFields(catalog: Catalog, model: NamedModel): ApiField[] {
  return sortableColumns(model).map((column) =>
    catalog.settings.compat && column.sortsNulls
      ? optional(column.graphqlName, builtIn('SortOrderInput'))
      : sortField(column),
  );
}

function sortField(column: AnnotatedColumn): ApiField {
  return optional(column.graphqlName, builtIn('SortOrder'));
}

// Prisma's `{ sort, nulls }` would need an input union. As a field of its own it leaves every
// column a plain SortOrder, and no Prisma field can start with an underscore.
function nullsField(catalog: Catalog, model: NamedModel): ApiField[] {
  if (catalog.settings.compat) return [];
  if (!sortableColumns(model).some((column) => column.sortsNulls)) return [];
  const description = 'Where rows go in which the column named beside this is null.';
  return [{ ...optional('_nulls', builtIn('NullsOrder')), description }];
}
