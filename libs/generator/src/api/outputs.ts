import { urlFieldDescription, urlFieldName } from '../../../schema/src/definition.js';
import {
  shown,
  type AnnotatedColumn,
  type AnnotatedField,
} from '../annotations/annotated-schema.js';
import type { NamedModel } from '../naming/name-entities.js';
import type { Settings } from '../options/settings.js';
import { AGGREGATES, type Aggregate } from './aggregates.js';
import { optional, required, scalar, type ApiField, type TypeRef } from './api-model.js';
import type { Catalog } from './catalog.js';
import { whereInput } from './filter-inputs.js';
import { columnType, isJson, valueType } from './value-types.js';

/** The model's class has its columns. Its relations join the schema with the Relations resolver. */
export function modelType(catalog: Catalog, model: NamedModel): TypeRef {
  return catalog.declare(`model:${model.name}`, () => ({
    kind: model.embedded ? 'output' : 'model',
    name: model.typeName,
    entity: true,
    aliases: model.typeName === model.stem ? undefined : [model.stem],
    owner: model.name,
    description: model.notes.description,
    isNode: nodeKey(catalog.settings, model) !== undefined,
    directives: [
      ...model.notes.directives,
      ...entityKeys(catalog, model).map((fields) => `@key(fields: "${fields}")`),
    ],
    fields: shown(model.columns, 'output').flatMap((column) => [
      columnField(catalog, column),
      ...(column.notes.upload ? [urlField(column)] : []),
    ]),
  }));
}

/** With federation, the visible ids and unique keys, as `@key` spells them. */
export function entityKeys({ settings }: Catalog, { keys, columns }: NamedModel): string[] {
  if (!settings.extras.includes('federation')) return [];
  const usable = keyParts({ columns });
  return keys.flatMap(({ fields }) => {
    const names = fields.map((field) => usable.find(({ name }) => name === field)?.graphqlName);
    return names.includes(undefined) ? [] : names.join(' ');
  });
}

/** The key that a `nodeId` is made of. Anyone can decode one, so all its columns can be read. */
export function nodeKey({ extras }: Settings, model: NamedModel): string | undefined {
  if (!extras.includes('node') || model.embedded) return undefined;
  const usable = keyParts(model).filter(({ nullable }) => !nullable);
  return model.keys.find(({ fields }) =>
    fields.every((field) => usable.some(({ name }) => name === field)),
  )?.name;
}

function keyParts(model: Pick<NamedModel, 'columns'>): AnnotatedColumn[] {
  return storedColumns(model).filter(
    (column) => !column.list && !isJson(column) && !column.notes.restricted,
  );
}

export function relationCountsType(catalog: Catalog, model: NamedModel): TypeRef {
  return catalog.declareFor(model, 'output', `${model.stem}Count`, () =>
    shown(model.relations, 'output')
      .filter((relation) => relation.list)
      .map(({ name, graphqlName, model: target }) => ({
        ...required(graphqlName, scalar('Int')),
        property: name,
        counts: { relation: name, where: whereInput(catalog, catalog.model(target)) },
      })),
  );
}

export function aggregateType(catalog: Catalog, model: NamedModel): TypeRef {
  return catalog.declareFor(model, 'output', `Aggregate${model.stem}`, () =>
    aggregateFields(catalog, model),
  );
}

export function groupType(catalog: Catalog, model: NamedModel): TypeRef {
  return catalog.declareFor(model, 'output', `${model.stem}GroupBy`, () => [
    ...plainColumns(catalog, model),
    ...aggregateFields(catalog, model),
  ]);
}

export function createdRowType(catalog: Catalog, model: NamedModel): TypeRef {
  return catalog.declareFor(model, 'output', `CreateManyAndReturn${model.stem}`, () =>
    plainColumns(catalog, {
      ...model,
      columns: model.columns.filter(({ notes }) => !notes.expression),
    }),
  );
}

function plainColumns(catalog: Catalog, model: NamedModel): ApiField[] {
  return storedColumns(model).map((column) => ({
    ...columnField(catalog, column),
    name: catalog.label(column),
    directives: [],
  }));
}

/** The visible columns that can be grouped by and told apart. */
export function storedColumns(model: Pick<NamedModel, 'columns'>): AnnotatedColumn[] {
  return shown(model.columns, 'output').filter(({ type }) => type.kind !== 'composite');
}

export function annotationsOf({ notes }: AnnotatedField): Partial<ApiField> {
  const { description, deprecation, complexity, directives } = notes;
  return { description, deprecation, complexity, directives };
}

function columnField(catalog: Catalog, column: AnnotatedColumn): ApiField {
  const { type } = column;
  const nullable = column.nullable || column.notes.restricted === true;
  return {
    name: column.graphqlName,
    property: column.name,
    type:
      type.kind === 'composite'
        ? modelType(catalog, catalog.model(type.name))
        : columnType(catalog, column, 'output'),
    list: column.list,
    // Even a required Json column can hold the JSON value null.
    optional: nullable || (isJson(column) && !catalog.settings.compat),
    nullable,
    ...annotationsOf(column),
  };
}

function urlField(column: AnnotatedColumn): ApiField {
  return {
    ...optional(urlFieldName(column), scalar('String')),
    nullable: true,
    description: urlFieldDescription(column.graphqlName),
  };
}

function aggregateFields(catalog: Catalog, model: NamedModel): ApiField[] {
  return AGGREGATES.map((aggregate) => {
    const name = `${model.stem}${aggregate.label}Aggregate`;
    const fields = (): ApiField[] => aggregatedColumns(catalog, model, aggregate);
    return {
      ...optional(aggregate.field, catalog.declareFor(model, 'output', name, fields)),
      nullable: true,
    };
  });
}

function aggregatedColumns(catalog: Catalog, model: NamedModel, aggregate: Aggregate): ApiField[] {
  const counting = aggregate.field === '_count';
  const fields = storedColumns(model).flatMap((column): ApiField | [] => {
    const result = aggregate.resultOf(column);
    if (!result) return [];
    return {
      name: catalog.label(column),
      property: column.name,
      type: valueType(catalog, result),
      optional: !counting,
      nullable: !counting,
      deprecation: column.notes.deprecation,
    };
  });
  return counting ? [...fields, required('_all', scalar('Int'))] : fields;
}
