import { AnyNull, DbNull, JsonNull } from '@prisma/client/runtime/client';
import type { Column } from '../../../../schema/src/model.js';
import { isPlainObject, toArray } from '../../../../schema/src/objects.js';
import { badInput } from '../request-error.js';
import type { Spelling } from './spelling.js';

export const JSON_NULLS = { AnyNull, DbNull, JsonNull };

export function isJson(column: Column): boolean {
  return column.type === 'Json' && !column.list;
}

/** JSON that Prisma would read as one of its own instructions. */
const LIKE_AN_INSTRUCTION = /^"(Db|Json|Any)Null"$|"(\$type|__prisma\w*)":/;

/** Keeps a client's JSON mere data, by handing it over in Prisma's wire form where it must. */
export function jsonValue(value: unknown): unknown {
  const isData = typeof value === 'string' || Array.isArray(value) || isPlainObject(value);
  const text = isData ? JSON.stringify(value) : '';
  return LIKE_AN_INSTRUCTION.test(text) ? new OpaqueJson(text) : value;
}

export class OpaqueJson {
  constructor(readonly text: string) {}

  get parsed(): unknown {
    return JSON.parse(this.text) as unknown;
  }

  toJSON(): object {
    return { $type: 'Json', value: this.text };
  }
}

/** Checks a value, or a list of values, that is to be stored in a column or compared with it. */
export function checkedValue(
  spelling: Spelling,
  column: Column,
  value: unknown,
  path: string,
): unknown {
  if (value === null && !column.nullable) {
    throw badInput(path, `cannot be null, since ${column.graphqlName} is never null.`);
  }
  if (column.type === 'Json')
    return column.list && Array.isArray(value) ? value.map(jsonValue) : jsonValue(value);
  if (column.type === 'DateTime') {
    for (const item of toArray(value)) {
      const problem = spelling.dateProblem?.(item);
      if (problem) throw badInput(path, problem);
    }
  }
  return value;
}

/**
 * Whether an input is a set of operators, and not a bare value. Clients always send operators;
 * the app's own code may use Prisma's shorthand.
 */
export function isOperators(input: unknown): boolean {
  if (typeof input !== 'object' || input === null || Array.isArray(input)) return false;
  const isValue = 'toFixed' in input || 'toJSON' in input || isFieldReference(input);
  return Object.prototype.toString.call(input) === '[object Object]' && !isValue;
}

/** What Prisma's `prisma.post.fields.title` gives. */
export function isFieldReference(input: object): input is { modelName: string; name: string } {
  return !isPlainObject(input) && 'modelName' in input && 'typeName' in input;
}
