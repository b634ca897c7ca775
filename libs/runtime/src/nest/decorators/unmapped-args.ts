import type { Type } from '@nestjs/common';
import { Args } from '@nestjs/graphql';
import { MAPPED_PARAMETERS } from '../internals/graphql.js';

/**
 * Nest's @Args, without its search for renamed fields, of which generated inputs have none. That
 * search holds up each operation's first request, and is quadratic in the number of input types.
 */
export function UnmappedArgs(
  type: () => Type,
): (prototype: object, method: string, index: number) => void {
  return (prototype, method, index) => {
    const { constructor } = prototype;
    const others: unknown = Reflect.getOwnMetadata(MAPPED_PARAMETERS, constructor, method) ?? [];
    Args({ type })(prototype, method, index);
    Reflect.defineMetadata(MAPPED_PARAMETERS, others, constructor, method);
  };
}
