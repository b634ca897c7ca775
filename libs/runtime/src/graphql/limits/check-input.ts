import { getNullableType, isInputObjectType, isListType, type GraphQLInputType } from 'graphql';
import type { PlainObject } from '../../../../schema/src/objects.js';
import { pastLimit } from '../../query/request-error.js';
import type { Limits } from './limits.js';

/** Walks an argument by its type, so that what is inside a JSON value does not count. */
export function checkInput(
  value: unknown,
  type: GraphQLInputType,
  path: string,
  limits: Limits,
  depth = 0,
): void {
  const nullable = getNullableType(type);
  if (value == null) return;
  if (isListType(nullable)) {
    const items = value as unknown[];
    if (items.length > limits.maxListLength)
      throw pastLimit(`A list in ${path} has more items`, 'maxListLength', limits);
    for (const item of items) checkInput(item, nullable.ofType, path, limits, depth);
  } else if (isInputObjectType(nullable)) {
    if (depth >= limits.maxInputDepth)
      throw pastLimit(`${path} is nested deeper`, 'maxInputDepth', limits);
    const fields = nullable.getFields();
    for (const name in value as PlainObject)
      checkInput((value as PlainObject)[name], fields[name]!.type, path, limits, depth + 1);
  }
}
