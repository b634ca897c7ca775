import { isPlainObject, type PlainObject } from '../../../schema/src/objects.js';
import { narrow, type Filter } from './filter.js';

/** Stands in a parsed filter for what the app gives the meaning of: a key of its own, or a column with its operators. */
export class CustomCondition {
  constructor(
    /** By Prisma's name. */
    readonly model: string,
    readonly name: string,
    readonly value: unknown,
  ) {}
}

export function customConditionsIn(
  value: unknown,
  found: CustomCondition[] = [],
): CustomCondition[] {
  if (value instanceof CustomCondition) found.push(value);
  else if (Array.isArray(value) || isPlainObject(value))
    for (const item of Object.values(value)) customConditionsIn(item, found);
  return found;
}

/** Puts each meaning in its condition's place. What has none in it stays the same object. */
export function withConditionsReplaced<T>(value: T, meanings: Map<CustomCondition, Filter>): T {
  if (!Array.isArray(value) && !isPlainObject(value)) return value;
  const copy = (Array.isArray(value) ? [...(value as unknown[])] : { ...value }) as PlainObject;
  const conditions: Filter[] = [];
  let isChanged = false;
  for (const [name, item] of Object.entries(value)) {
    if (item instanceof CustomCondition) {
      conditions.push(meanings.get(item)!);
      delete copy[name];
    } else copy[name] = withConditionsReplaced(item, meanings);
    isChanged ||= !Object.is(copy[name], item);
  }
  return isChanged ? (narrow(copy, ...conditions) as T) : value;
}
