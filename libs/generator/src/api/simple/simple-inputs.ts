// The fields of a filter, and the flat arguments of a write.
import { FILTER_SUFFIXES } from '../../../../schema/src/simple-grammar.js';
import { shown, type AnnotatedColumn } from '../../annotations/annotated-schema.js';
import { GeneratorError } from '../../generator-error.js';
import type { NamedModel } from '../../naming/name-entities.js';
import { optional, type ApiField } from '../api-model.js';
import type { Catalog } from '../catalog.js';
import { customFilters } from '../filter-inputs.js';
import { creatableColumns, updatableColumns } from '../flat-writes.js';
import { SEARCH } from '../signatures.js';
import { customOperators, isJson, valueType } from '../value-types.js';
import { argumentType, ID, idColumns } from './simple-model.js';

export function filterFields(catalog: Catalog, model: NamedModel): ApiField[] {
  const byId = idColumns(model).length > 0 ? [optional('ids', ID, true), optional('id', ID)] : [];
  const own = [{ ...SEARCH, name: 'q' }, ...byId];
  const reserved = new Set(['ids', ...own.map(({ name }) => name)]);
  const columnNames = new Set(model.columns.map(({ graphqlName }) => graphqlName));

  const comparisons = shown(model.columns, 'where').flatMap((column) => {
    const { graphqlName, filter, list, nullable } = column;
    if (!filter || list || isJson(column)) return [];
    const equality = (name: string): ApiField => ({
      ...optional(name, argumentType(catalog, model, column)),
      nullable,
    });
    const shape = catalog.shape(filter);
    const custom = customOperators(catalog, shape).map(({ name }) => [name, name] as const);
    const offered = [...shape.operators.map(({ name }) => name), ...custom.flat()];
    const suffixed = [...Object.entries(FILTER_SUFFIXES), ...custom].flatMap(
      ([suffix, operator]) => {
        const name = `${graphqlName}_${suffix}`;
        if (!offered.includes(operator) || columnNames.has(name)) return [];
        return operator === 'not'
          ? equality(name)
          : optional(name, valueType(catalog, column.type));
      },
    );
    return reserved.has(graphqlName) ? suffixed : [equality(graphqlName), ...suffixed];
  });
  const taken = new Set([...reserved, ...comparisons.map(({ name }) => name)]);
  const clash = model.notes.filters?.find(({ name }) => taken.has(name));
  if (clash) {
    throw new GeneratorError(
      `${model.name}: @@NestJS.filter("${clash.name}") has the name of a filter of the simple grammar. Choose another.`,
    );
  }
  return [...own, ...comparisons, ...customFilters(catalog, model)];
}

/** Nothing, where a column that a create needs cannot be given. */
export function createArguments(catalog: Catalog, model: NamedModel): ApiField[] | undefined {
  return creatableColumns(model)?.map(({ column, isOptional }) => ({
    ...valueField(catalog, model, column),
    optional: isOptional,
  }));
}

/** Clients send back the whole row that they read, which would keep an `@updatedAt` as it was. */
export function updateArguments(catalog: Catalog, model: NamedModel): ApiField[] {
  const key = idColumns(model);
  return updatableColumns(model)
    .filter((column) => !key.includes(column) && column.graphqlName !== 'id' && !column.stamped)
    .map((column) => valueField(catalog, model, column));
}

function valueField(catalog: Catalog, model: NamedModel, column: AnnotatedColumn): ApiField {
  return {
    ...optional(column.graphqlName, argumentType(catalog, model, column), column.list),
    nullable: column.nullable,
    description: column.notes.description,
  };
}
