// How a column is written in a create and in an update.
import { shown, type AnnotatedColumn } from '../annotations/annotated-schema.js';
import type { NamedModel } from '../naming/name-entities.js';
import { optional, required, scalar, type ApiField, type TypeRef } from './api-model.js';
import type { Catalog } from './catalog.js';
import { columnEnum, columnType, isJson, shapeType } from './value-types.js';

export function createFields(
  catalog: Catalog,
  model: NamedModel,
  columns: AnnotatedColumn[],
  input: 'create' | 'createMany',
): ApiField[] {
  const written = shown(columns, 'create').filter((column) => column[input] !== 'absent');
  const fields = written.map((column) => ({
    name: column.graphqlName,
    ...createdValue(catalog, model, column),
    optional: column[input] === 'optional',
    nullable: column.nullable,
    description: column.notes.description,
  }));
  return [...fields, ...jsonNullField(catalog, model, 'create')];
}

export function updateFields(catalog: Catalog, model: NamedModel): ApiField[] {
  const columns = shown(model.columns, 'update').filter((column) => column.update);
  const fields = catalog.settings.flatUpdates
    ? [
        ...columns.map((column) => plainField(catalog, column)),
        ...operationFields(catalog, model, columns),
      ]
    : columns.map((column) => ({
        ...optional(column.graphqlName, updateType(catalog, model, column)),
        description: column.notes.description,
      }));
  return [...fields, ...jsonNullField(catalog, model, 'update')];
}

/** An optional field that takes the column's value as it is. */
export function plainField(catalog: Catalog, column: AnnotatedColumn): ApiField {
  return {
    ...optional(column.graphqlName, storedType(catalog, column), column.list),
    nullable: column.nullable,
    description: column.notes.description,
  };
}

/** With `flatUpdates`, each operation lists the columns that it is for. */
function operationFields(
  catalog: Catalog,
  model: NamedModel,
  columns: AnnotatedColumn[],
): ApiField[] {
  // The app's own scalar could not check the result.
  const isNumber = ({ updateOperations: shape, notes }: AnnotatedColumn): boolean =>
    shape !== undefined &&
    notes.scalar === undefined &&
    catalog.shape(shape).operators.some(({ name }) => name === 'increment');
  const input = (suffix: string, own: AnnotatedColumn[]): TypeRef =>
    catalog.input(model, suffix, () =>
      own.map((column) => optional(column.graphqlName, storedType(catalog, column), column.list)),
    );
  const numbers = input('ArithmeticInput', columns.filter(isNumber));
  return [
    ...['_increment', '_decrement', '_multiply', '_divide'].map((name) => optional(name, numbers)),
    optional(
      '_push',
      input(
        'PushInput',
        columns.filter(({ push }) => push),
      ),
    ),
  ];
}

function createdValue(
  catalog: Catalog,
  model: NamedModel,
  column: AnnotatedColumn,
): Pick<ApiField, 'type' | 'list'> {
  const type = storedType(catalog, column);
  if (!catalog.settings.compat || !column.list || column.type.kind === 'composite')
    return { type, list: column.list };
  return {
    type: catalog.input(model, `Create${column.name}Input`, () => [required('set', type, true)]),
  };
}

export function storedType(catalog: Catalog, column: AnnotatedColumn): TypeRef {
  const { type } = column;
  if (type.kind !== 'composite') return columnType(catalog, column, 'input');
  const composite = catalog.model(type.name);
  return catalog.input(composite, 'CreateInput', () =>
    createFields(catalog, composite, composite.columns, 'create'),
  );
}

function updateType(catalog: Catalog, model: NamedModel, column: AnnotatedColumn): TypeRef {
  const stored = storedType(catalog, column);
  if (column.updateOperations && stored.kind !== 'custom')
    return shapeType(catalog, column.updateOperations);
  if (isJson(column)) return stored;
  return catalog.input(model, `Update${catalog.label(column)}Input`, () => [
    { ...optional('set', stored, column.list), nullable: column.nullable },
    ...(column.push ? [optional('push', stored, true)] : []),
    ...(column.nullable && !catalog.hasJsonNull ? [optional('unset', scalar('Boolean'))] : []),
  ]);
}

/** `null` for a nullable Json column is SQL NULL, so the JSON value null needs another spelling. */
function jsonNullField(
  catalog: Catalog,
  model: NamedModel,
  surface: 'create' | 'update',
): ApiField[] {
  const nullable = model.columns.filter((column) => isJson(column) && column.nullable);
  const columns = shown(nullable, surface);
  if (columns.length === 0 || !catalog.hasJsonNull) return [];
  const label =
    columns.length === nullable.length ? '' : surface === 'create' ? 'Create' : 'Update';
  const type = columnEnum(catalog, model, `${label}JsonFieldEnum`, columns);
  const description = 'Columns to set to the JSON value null, as opposed to SQL NULL.';
  return [{ ...optional('_jsonNull', type, true), description }];
}
