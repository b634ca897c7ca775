import { createHash } from 'node:crypto';
import type { ApiField, ApiType } from '../api/api-model.js';
import { printEnum, type Member } from './declarations.js';
import { findTemplate, type Template } from './find-template.js';
import { METADATA_MODULE } from './layout.js';
import { bracket, call, entries, quote, WIDTH, type Entries } from './syntax.js';
import { tableFieldType, propertyType, typeThunk, type Scope } from './type-expressions.js';

/** class-transformer would rebuild these values, and break them. */
const OPAQUE_SCALARS = ['Decimal', 'Bytes', 'Json'];

/** The types of one file. */
export function printTypes(scope: Scope, types: ApiType[], provider: string): void {
  // Only parameters keep a record of their fields, and only earlier classes are defined yet.
  const templates: ApiType[] = [];
  for (const type of types) {
    const isOwnInput = type.kind === 'input' && type.owner !== undefined;
    const isParameter = scope.layout.isParameter(type);
    const template = isOwnInput && !isParameter ? findTemplate(type, templates) : undefined;
    if (template) printFromTemplate(scope, type, template, provider);
    else if (type.kind === 'enum') printEnumType(scope, type);
    else printClassType(scope, type, provider);
    if (isOwnInput && isParameter) templates.push(type);
  }
}

function printFromTemplate(
  scope: Scope,
  type: ApiType,
  template: Template,
  provider: string,
): void {
  const { file, layout } = scope;
  const source = layout.importOf(template.type).name;
  const except = template.except.map(quote);
  file.addClass({
    name: layout.importOf(type).name,
    doc: type.description,
    decorators: [
      classDecorator(scope, type, provider),
      call(file.use('FieldsOf'), [source], {
        except: except.length > 0 && `[${except.join(', ')}]`,
      }),
      ...directives(scope, type),
      ...shareable(scope, type),
    ],
    members: [],
    hasMembersOf: except.length > 0 ? `Omit<${source}, ${except.join(' | ')}>` : source,
  });
}

function printClassType(scope: Scope, type: ApiType, provider: string): void {
  const isOutput = type.kind === 'model' || type.kind === 'output';
  // A model's class is the one that people read, and extend with other libraries' decorators.
  const hasTable =
    type.kind !== 'model' &&
    type.fields.every((field) => !field.counts && !field.directives?.length);
  const { runs } = scope.file;
  scope.file.addClass({
    name: scope.layout.importOf(type).name,
    doc: type.description,
    decorators: [
      classDecorator(scope, type, provider),
      ...(runs && hasTable ? [fieldTable(scope, type)] : []),
      ...directives(scope, type),
      ...shareable(scope, type),
    ],
    members: type.fields.map((field): Member => ({
      name: field.property ?? field.name,
      doc: isOutput ? field.description : undefined,
      decorators: runs && !hasTable ? fieldDecorators(scope, type, field) : [],
      optional: isOutput ? field.nullable : field.optional,
      type: propertyType(scope, field, isOutput ? 'output' : 'input'),
    })),
  });
}

export function directives({ file }: Scope, item: { directives?: string[] }): string[] {
  return (item.directives ?? []).map((sdl) => call(file.use('Directive'), [quote(sdl)]));
}

/** Any subgraph that has the model may give these fields. */
function shareable(scope: Scope, { kind }: ApiType): string[] {
  const applies =
    scope.settings.extras.includes('federation') && (kind === 'model' || kind === 'output');
  return applies ? directives(scope, { directives: ['@shareable'] }) : [];
}

export function documentation({ description, deprecation }: Partial<ApiField>): Entries {
  return {
    description: description && quote(description),
    deprecationReason: deprecation !== undefined && quote(deprecation),
  };
}

function classDecorator({ file, settings }: Scope, type: ApiType, provider: string): string {
  const name = quote(type.name);
  if (type.kind === 'args') return `${file.use('ArgsType')}()`;
  if (type.shared) {
    const shape = createHash('sha256')
      .update(JSON.stringify([type.fields, settings.compat]))
      .digest('hex')
      .slice(0, 8);
    return call(file.use('SharedInput'), [name], {
      provider: quote(provider),
      shape: quote(shape),
    });
  }
  if (type.kind === 'input') return `${file.use('InputType')}(${name})`;
  return call(file.use('ObjectType'), [name], {
    ...documentation(type),
    implements: type.isNode && `() => [${file.use('NodeInterface')}]`,
    // Otherwise Nest would put it in the schema even where no registered resolver returns it.
    isAbstract: type.kind === 'output' && 'true',
  });
}

function fieldTable(scope: Scope, type: ApiType): string {
  const { file, layout } = scope;
  const isOutput = type.kind === 'output';
  const rows = type.fields.map((field) => {
    const declare = file.use(field.optional ? 'optionalField' : 'requiredField');
    const options: Entries = isOutput
      ? {
          name: graphqlName(field),
          ...documentation(field),
          complexity: cost(scope, field),
          verbatim: isVerbatim(scope, field) && 'true',
        }
      : {
          defaultValue: field.defaultValue?.toString(),
          description: field.description && quote(field.description),
        };
    return call(
      `${field.property ?? field.name}: ${declare}`,
      [tableFieldType(scope, field.type)],
      {
        list: field.list && 'true',
        ...options,
      },
    );
  });
  const decorator = isOutput
    ? 'OutputFields'
    : layout.isParameter(type)
      ? 'ArgumentFields'
      : 'InputFields';
  return bracket(`${file.use(decorator)}({`, rows, '})', WIDTH);
}

function fieldDecorators(scope: Scope, type: ApiType, field: ApiField): string[] {
  if (field.counts) return [countDecorator(scope, type, field)];
  const { file } = scope;
  return [
    call(file.use('Field'), [typeThunk(scope, field)], {
      name: graphqlName(field),
      nullable: field.optional && 'true',
      ...documentation(field),
      complexity: cost(scope, field) ?? '1',
    }),
    ...(isVerbatim(scope, field) ? [`${file.use('Verbatim')}()`] : []),
    ...directives(scope, field),
  ];
}

function graphqlName({ name, property = name }: ApiField): string | undefined {
  return name === property ? undefined : quote(name);
}

function hasSelection({ layout }: Scope, { type }: ApiField): boolean {
  if (type.kind === 'custom') return type.side !== undefined;
  return type.kind === 'builtIn' || ['output', 'model'].includes(layout.resolve(type)?.kind ?? '');
}

function cost(scope: Scope, field: ApiField): string | undefined {
  if (field.complexity !== undefined) return field.complexity.toString();
  return hasSelection(scope, field) ? scope.file.use('childrenCost') : undefined;
}

function isVerbatim(scope: Scope, field: ApiField): boolean {
  const type = field.type.kind === 'custom' ? field.type.stored : field.type;
  return type.kind === 'scalar' ? OPAQUE_SCALARS.includes(type.name) : hasSelection(scope, field);
}

function countDecorator(scope: Scope, type: ApiType, { name, counts }: ApiField): string {
  const api = scope.file.value({ module: METADATA_MODULE, name: 'api' });
  return call(scope.file.use('CountField'), [`${api}.model(${quote(type.owner!)})`], {
    name: quote(name),
    where: counts?.where && typeThunk(scope, { type: counts.where }),
  });
}

function printEnumType({ file, layout }: Scope, type: ApiType): void {
  const { name } = layout.importOf(type);
  const values = type.values ?? [];
  const declaration = printEnum({ name, doc: type.description }, values, file.dialect);
  if (!file.runs) return file.add(declaration);

  const described = values
    .filter((value) => value.description ?? value.deprecation !== undefined)
    .map((value) => bracket(`${value.name}: {`, entries(documentation(value)), '}', 5));
  const registration = call(file.use('registerEnumType'), [name], {
    name: quote(type.name),
    ...documentation(type),
    valuesMap: described.length > 0 && bracket('{', described, '}', 14),
  });
  file.add(`${declaration}\n${registration};`);
}
