import { Reflector } from '@nestjs/core';
import type { Action } from '../../../../schema/src/actions.js';

/**
 * What a handler does, for a guard. Names are Prisma's.
 *
 * @example
 * ```ts
 * const { model, action } = reflector.get(PrismaOperation, context.getHandler());
 * ```
 */
export const PrismaOperation = Reflector.createDecorator<{
  model: string;
  action?: Action;
  relation?: string;
}>({
  key: 'graphql:prisma_operation',
});
