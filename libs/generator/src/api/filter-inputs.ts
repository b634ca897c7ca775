import type { ScalarName } from '../../../schema/src/definition.js';
import { isShown, shown, type AnnotatedColumn } from '../annotations/annotated-schema.js';
import { upperFirst } from '../naming/letter-case.js';
import type { NamedModel } from '../naming/name-entities.js';
import { optional, required, scalar, type ApiField, type TypeRef } from './api-model.js';
import type { Catalog } from './catalog.js';
import { columnType, enumType, shapeType } from './value-types.js';

export function whereInput(catalog: Catalog, model: NamedModel): TypeRef {
  return catalog.input(model, 'WhereInput', () => whereFields(catalog, model));
}

/** The filter of a nested bulk write, which cannot go through relations. */
export function scalarWhereInput(catalog: Catalog, model: NamedModel): TypeRef {
  return catalog.input(model, 'ScalarWhereInput', () => [
    ...logicalFields(scalarWhereInput(catalog, model)),
    ...columnFilters(catalog, model, 'filter'),
    ...customFilters(catalog, model),
  ]);
}

export function havingInput(catalog: Catalog, model: NamedModel): TypeRef {
  return catalog.input(model, 'ScalarWhereWithAggregatesInput', () => [
    ...logicalFields(havingInput(catalog, model)),
    ...columnFilters(catalog, model, 'groupFilter'),
  ]);
}

export function whereUniqueInput(catalog: Catalog, model: NamedModel): TypeRef {
  return catalog.input(model, 'WhereUniqueInput', () => {
    const keys = keyFields(catalog, model);
    const names = new Set(keys.map((key) => key.name));
    const filters = whereFields(catalog, model).filter((field) => !names.has(field.name));
    // With no key left to name a row by, the type is empty and is pruned.
    return keys.length > 0 ? [...keys, ...filters] : [];
  });
}

function keyFields(catalog: Catalog, model: NamedModel): ApiField[] {
  return model.keys.flatMap((key) => {
    const columns = key.fields.map((name) => model.columns.find((item) => item.name === name)!);
    const usable = (column: AnnotatedColumn): boolean =>
      isShown(column, 'where') && column.type.kind !== 'composite';
    if (!columns.every(usable)) return [];

    const parts = columns.map((column) =>
      required(catalog.label(column), columnType(catalog, column, 'input'), column.list),
    );
    if (parts.length === 1) return { ...parts[0]!, name: key.graphqlName, optional: true };
    const label = (key.named ? [key.name] : parts.map(({ name }) => name)).map(upperFirst).join('');
    const stem = catalog.settings.compat ? upperFirst(model.name) : model.stem;
    const type = catalog.declareFor(
      model,
      'input',
      `${stem}${label}CompoundUniqueInput`,
      () => parts,
      key.name,
    );
    return optional(key.graphqlName, type);
  });
}

function whereFields(catalog: Catalog, model: NamedModel): ApiField[] {
  return [
    ...logicalFields(whereInput(catalog, model)),
    ...columnFilters(catalog, model, 'filter'),
    ...shown(model.columns, 'where')
      .filter(({ type }) => type.kind === 'composite')
      .map((column) => optional(column.graphqlName, compositeFilter(catalog, column))),
    ...shown(model.relations, 'where').map(({ graphqlName, model: target, list, nullable }) => {
      const related = catalog.model(target);
      const filter = list ? listFilter(catalog, related) : toOneFilter(catalog, related, nullable);
      return optional(graphqlName, filter);
    }),
    ...customFilters(catalog, model),
  ];
}

export function customFilters(catalog: Catalog, model: NamedModel): ApiField[] {
  return (model.notes.filters ?? []).map(({ name, type, list, description }) => ({
    ...optional(
      name,
      catalog.enum(type) ? enumType(catalog, type) : scalar(type as ScalarName),
      list,
    ),
    description,
  }));
}

function logicalFields(self: TypeRef): ApiField[] {
  return ['AND', 'OR', 'NOT'].map((name) => optional(name, self, true));
}

function columnFilters(
  catalog: Catalog,
  model: NamedModel,
  kind: 'filter' | 'groupFilter',
): ApiField[] {
  return shown(model.columns, 'where').flatMap((column) => {
    const shape = column[kind];
    return shape ? optional(column.graphqlName, shapeType(catalog, shape)) : [];
  });
}

function quantifiers(catalog: Catalog, model: NamedModel): ApiField[] {
  return ['every', 'some', 'none'].map((name) => optional(name, whereInput(catalog, model)));
}

function identities(catalog: Catalog, model: NamedModel, nullable: boolean): ApiField[] {
  return ['is', 'isNot'].map((name) => ({
    ...optional(name, whereInput(catalog, model)),
    nullable,
  }));
}

function listFilter(catalog: Catalog, model: NamedModel): TypeRef {
  return catalog.input(model, 'ListRelationFilter', () => quantifiers(catalog, model));
}

function toOneFilter(catalog: Catalog, model: NamedModel, nullable: boolean): TypeRef {
  const fields = (): ApiField[] => identities(catalog, model, nullable);
  if (!catalog.settings.compat)
    return catalog.input(model, `${nullable ? 'Nullable' : ''}ScalarRelationFilter`, fields);
  const name = nullable ? `${upperFirst(model.name)}Nullable` : model.stem;
  return catalog.declareFor(model, 'input', `${name}RelationFilter`, fields);
}

function compositeFilter(catalog: Catalog, { type, list, nullable }: AnnotatedColumn): TypeRef {
  const composite = catalog.model(type.name);
  const flag = (name: string): ApiField => optional(name, scalar('Boolean'));
  if (list) {
    return catalog.input(composite, 'CompositeListFilter', () => [
      ...quantifiers(catalog, composite),
      flag('isEmpty'),
      flag('isSet'),
    ]);
  }
  return catalog.input(composite, `${nullable ? 'Nullable' : ''}CompositeFilter`, () => [
    ...identities(catalog, composite, nullable),
    ...(nullable ? [flag('isSet')] : []),
  ]);
}
