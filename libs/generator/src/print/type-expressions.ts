// How a field's type is written: once for Nest, at run time, and once for TypeScript.
import type { ScalarName } from '../../../schema/src/definition.js';
import type { ApiField, TypeRef } from '../api/api-model.js';
import type { Settings } from '../options/settings.js';
import type { Layout } from './layout.js';
import { library, type Import, type SourceFile } from './source-file.js';
import { quote } from './syntax.js';

export interface Scope {
  file: SourceFile;
  layout: Layout;
  settings: Settings;
}

export type Direction = 'input' | 'output';

const CONSTRUCTORS: Partial<Record<ScalarName, string>> = {
  String: 'String',
  Boolean: 'Boolean',
  DateTime: 'Date',
};

const FIXED_SCALARS: ScalarName[] = ['String', 'Boolean', 'Int', 'Float'];

const COMPAT_SCALARS: ScalarName[] = ['DateTime', 'BigInt', 'Bytes'];

const TS_TYPES: Record<Exclude<ScalarName, 'Json' | 'Decimal'>, string> = {
  String: 'string',
  Int: 'number',
  Float: 'number',
  Boolean: 'boolean',
  DateTime: 'Date',
  BigInt: 'bigint',
  Bytes: 'Uint8Array',
};

export function typeThunk(scope: Scope, { type, list }: Pick<ApiField, 'type' | 'list'>): string {
  const value = typeValue(scope, type);
  return list ? `() => [${value}]` : `() => ${value}`;
}

/** The type itself where it is sure to be defined as the file loads, and otherwise a way to it. */
export function tableFieldType(scope: Scope, type: TypeRef): string {
  const value = typeValue(scope, type);
  return isLoadedFirst(scope, type) ? value : `${scope.file.use('lazyType')}(() => ${value})`;
}

function isLoadedFirst({ file, layout, settings }: Scope, type: TypeRef): boolean {
  if (type.kind === 'custom') return false;
  // The module's options may replace the other scalars.
  if (type.kind === 'scalar')
    return type.name === 'DateTime' ? !settings.compat : FIXED_SCALARS.includes(type.name);
  const declared = layout.resolve(type);
  if (!declared) return true;
  // The enums and the filters import nothing from a model's folder, so no circle leads through them.
  const isLeaf = declared.kind === 'enum' || declared.owner === undefined;
  return isLeaf && layout.importOf(declared).module !== file.module;
}

function typeValue({ file, layout, settings }: Scope, type: TypeRef): string {
  if (type.kind === 'custom') {
    return type.side
      ? `${file.use('jsonType')}(${quote(type.name)}, ${quote(type.side)})`
      : `${file.use('customScalar')}(${quote(type.name)})`;
  }
  if (type.kind !== 'scalar') return file.value(importOf(layout, type));
  if (settings.compat && COMPAT_SCALARS.includes(type.name))
    return `${file.use('compatScalars')}.${type.name}`;
  if (type.name === 'Int' || type.name === 'Float') return file.use(type.name);
  return (
    CONSTRUCTORS[type.name] ?? `${file.use('scalars')}.${type.name === 'Json' ? 'JSON' : type.name}`
  );
}

export function typeName(scope: Scope, type: TypeRef, direction: Direction): string {
  if (type.kind === 'custom') return typeName(scope, type.stored, direction);
  if (type.kind === 'builtIn' && type.name === 'ID') return 'string';
  if (type.kind !== 'scalar') return scope.file.type(importOf(scope.layout, type));
  if (type.name === 'Json')
    return prismaType(scope, direction === 'input' ? 'InputJsonValue' : 'JsonValue');
  if (type.name === 'Decimal')
    return direction === 'input' ? 'string' : prismaType(scope, 'Decimal');
  return TS_TYPES[type.name];
}

/** The type of a decorated property. */
export function propertyType(scope: Scope, field: ApiField, direction: Direction): string {
  if (!scope.file.typed) return '';
  const name = typeName(scope, field.type, direction);
  const declared = scope.layout.resolve(field.type);
  // With emitDecoratorMetadata, a bare class here would be read before it is defined.
  const single = declared && declared.kind !== 'enum' ? reference(scope, name) : name;
  return `${field.list ? `${name}[]` : single}${field.nullable ? ' | null' : ''}`;
}

export function reference({ file }: Scope, name: string): string {
  return `${file.type(library('Ref'))}<${name}>`;
}

export function prismaNamespace({ file, settings }: Scope): string | undefined {
  return settings.clientModule && file.type({ module: settings.clientModule, name: 'Prisma' });
}

function prismaType(scope: Scope, name: string): string {
  const namespace = prismaNamespace(scope);
  return namespace ? `${namespace}.${name}` : `import('@prisma/client/runtime/client').${name}`;
}

function importOf(
  layout: Layout,
  type: Extract<TypeRef, { kind: 'builtIn' | 'declared' }>,
): Import {
  return type.kind === 'builtIn' ? library(type.name) : layout.importOf(layout.resolve(type)!);
}
