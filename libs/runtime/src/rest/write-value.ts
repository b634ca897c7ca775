import {
  getNullableType,
  GraphQLBoolean,
  GraphQLInt,
  GraphQLString,
  isLeafType,
  isListType,
  type GraphQLObjectType,
  type GraphQLOutputType,
} from 'graphql';
import type { PlainObject } from '../../../schema/src/objects.js';
import { factsOf } from './types.js';

/** Turns a stored value that is not null into JSON. */
export type Writer = (value: unknown) => unknown;

const AS_THEY_ARE: unknown[] = [GraphQLString, GraphQLInt, GraphQLBoolean];

/** None, where the value is its own JSON. Of an object, only what its type declares goes out. */
export function writerOf(given: GraphQLOutputType): Writer | undefined {
  const type = getNullableType(given);
  if (AS_THEY_ARE.includes(type)) return undefined;
  return isLeafType(type) ? (value) => type.serialize(value) : (value) => write(value, type);
}

function write(value: unknown, given: GraphQLOutputType): unknown {
  if (value == null) return null;
  const type = getNullableType(given);
  if (isLeafType(type)) return type.serialize(value);
  if (isListType(type)) return (value as unknown[]).map((item) => write(item, type.ofType));
  return Object.fromEntries(
    Object.values((type as GraphQLObjectType).getFields()).map((field) => [
      field.name,
      write((value as PlainObject)[factsOf(field).property ?? field.name], field.type),
    ]),
  );
}
