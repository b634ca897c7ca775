// The types of single values: scalars, enums, and the filters and update operations on them.
import type { AnnotatedColumn } from '../annotations/annotated-schema.js';
import type { NamedModel } from '../naming/name-entities.js';
import type { Operator, Shape, ValueType } from '../prisma/data-model.js';
import { builtIn, optional, scalar, type ApiField, type TypeRef } from './api-model.js';
import type { Catalog } from './catalog.js';

export function valueType(catalog: Catalog, type: ValueType): TypeRef {
  return type.kind === 'scalar' ? scalar(type.name) : enumType(catalog, type.name);
}

/** The app's own type for a column, where it has one. */
export function columnType(
  catalog: Catalog,
  { type, notes }: AnnotatedColumn,
  side: 'input' | 'output',
): TypeRef {
  const stored = valueType(catalog, type);
  if (notes.json !== undefined) return { kind: 'custom', name: notes.json, stored, side };
  return notes.scalar === undefined ? stored : { kind: 'custom', name: notes.scalar, stored };
}

export function isJson(column: AnnotatedColumn): boolean {
  return column.type.kind === 'scalar' && column.type.name === 'Json' && !column.list;
}

/** GraphQL forbids three names for an enum value. */
function enumValueName(name: string): string {
  return ['true', 'false', 'null'].includes(name) ? `_${name}` : name;
}

export function enumType(catalog: Catalog, name: string): TypeRef {
  return catalog.declare(`enum:${name}`, () => {
    const { typeName, notes, values } = catalog.enum(name);
    return {
      kind: 'enum',
      name: typeName,
      entity: true,
      description: notes.description,
      fields: [],
      values: values.map((value) => ({
        name: enumValueName(value.name),
        value: value.name,
        description: value.notes.description,
        deprecation: value.notes.deprecation,
      })),
    };
  });
}

/** An enum of columns. Its values are Prisma's names, so a rename needs no mapping back. */
export function columnEnum(
  catalog: Catalog,
  model: NamedModel,
  suffix: string,
  columns: AnnotatedColumn[],
): TypeRef {
  return catalog.declare(`${model.name}/${suffix}`, () => ({
    kind: 'enum',
    name: catalog.inputStem(model) + suffix,
    fields: [],
    values: columns.map(({ name, graphqlName }) => ({
      name: enumValueName(graphqlName),
      value: name,
    })),
  }));
}

export function shapeType(catalog: Catalog, name: string): TypeRef {
  return catalog.declare(`shape:${name}`, () => {
    const shape = catalog.shape(name);
    const enumName = shape.operators.map(({ type }) => type).find((type) => type.kind === 'enum');
    const ofEnum = enumName && 'name' in enumName ? catalog.enum(enumName.name) : undefined;
    return {
      kind: 'input',
      name: ofEnum ? name.replace(`Enum${ofEnum.name}`, `Enum${ofEnum.stem}`) : name,
      shared: !ofEnum,
      fields: [
        ...shape.operators.map((operator) => operatorField(catalog, operator)),
        ...(catalog.hasJsonNull ? jsonNullOperator(shape) : []),
        ...customOperators(catalog, shape).map((operator) => operatorField(catalog, operator)),
      ],
    };
  });
}

/** The app's own operators, for a single value in a `where`. Each takes what `equals` takes. */
export function customOperators({ settings }: Catalog, { name, operators }: Shape): Operator[] {
  const equals = operators.find((operator) => operator.name === 'equals');
  if (!equals || equals.list || /^(Nested|Json)|WithAggregatesFilter$/.test(name)) return [];
  return settings.operators.map((own) => ({ ...equals, name: own }));
}

function operatorField(catalog: Catalog, { name, type, list, nullable }: Operator): ApiField {
  const reference =
    type.kind === 'shape'
      ? shapeType(catalog, type.name)
      : type.kind === 'queryMode'
        ? builtIn('QueryMode')
        : valueType(catalog, type);
  return { ...optional(name, reference, list), nullable };
}

function jsonNullOperator({ operators }: Shape): ApiField[] {
  const comparesJson = operators.some(
    ({ name, type, list }) =>
      name === 'equals' && !list && type.kind === 'scalar' && type.name === 'Json',
  );
  if (!comparesJson) return [];
  const description = 'Tells SQL NULL (DbNull) from the JSON value null (JsonNull).';
  return [{ ...optional('equalsNull', builtIn('JsonNullValueFilter')), description }];
}
