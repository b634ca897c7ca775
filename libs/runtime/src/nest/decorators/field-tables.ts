// Declares a class's fields in one table. A decorator on each property costs several times as much
// code and memory, and a large schema has over a hundred thousand of them.
import type { Type } from '@nestjs/common';
import type { ReturnTypeFunc } from '@nestjs/graphql';
import { SetupError } from '../../query/setup-error.js';
import { addField, type FieldDeclaration } from '../internals/graphql.js';
import { keepWhole, Verbatim } from './keep-whole.js';

interface TableRow extends FieldDeclaration {
  /** Whether class-transformer must leave an output's value as it is. */
  verbatim?: boolean;
}

type FieldTable = Record<string, TableRow>;
type FieldOptions = Omit<TableRow, 'type' | 'nullable'>;

/** A class, an enum or a scalar, or a `lazyType` where that may not be defined yet. */
type FieldType = object;

class Lazy {
  constructor(readonly read: ReturnTypeFunc) {}
}

const readers = new WeakMap<object, ReturnTypeFunc>();
const tables = new WeakMap<object, FieldTable>();

export function lazyType(read: ReturnTypeFunc): Lazy {
  return new Lazy(read);
}

/** One function for each type, since V8 compiles each that is written out. */
function readerOf(type: FieldType): ReturnTypeFunc {
  if (type instanceof Lazy) return type.read;
  if (!readers.has(type)) readers.set(type, () => type);
  return readers.get(type)!;
}

export function optionalField(type: FieldType, options?: FieldOptions): TableRow {
  return { type: readerOf(type), nullable: true, ...options };
}

export function requiredField(type: FieldType, options?: FieldOptions): TableRow {
  return { type: readerOf(type), ...options };
}

export function InputFields(table: FieldTable): ClassDecorator {
  return (target) => {
    for (const [name, field] of Object.entries(table)) addField(target, name, field);
  };
}

/** A field costs 1 unless it says otherwise. */
export function OutputFields(table: FieldTable): ClassDecorator {
  return (target) => {
    for (const [name, field] of Object.entries(table)) {
      addField(target, name, { complexity: 1, ...field });
      if (field.verbatim) Verbatim()(target.prototype as object, name);
    }
  };
}

/** The fields of a class that a resolver takes as a parameter, where a ValidationPipe sees it. */
export function ArgumentFields(table: FieldTable): ClassDecorator {
  return (target) => {
    InputFields(table)(target);
    keepWhole(target.prototype as object, Object.keys(table));
    tables.set(target, table);
  };
}

/**
 * Gives a class the ArgumentFields of another. Nest's OmitType would read each field's type at
 * once, while the files that import each other in a circle are still loading.
 */
export function FieldsOf(
  template: Type,
  { except = [] }: { except?: string[] } = {},
): ClassDecorator {
  return (target) => {
    for (const [name, field] of Object.entries(tables.get(template)!)) {
      if (!except.includes(name)) addField(target, name, field);
    }
  };
}

/** Code of an earlier version imports this. Were it missing, the error would not name the fix. */
export function ArgumentField(): never {
  throw new SetupError(
    'The generated code comes from another version of this package. Run "prisma generate".',
  );
}
