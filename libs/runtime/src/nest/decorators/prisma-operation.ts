import { Reflector } from '@nestjs/core';
import type { Action } from '../../../../schema/src/actions.js';

/**
 * Tells a guard what a generated handler does: `{ model, action }`, or `{ model, relation }`. Names
 * are Prisma's.
 *
 * @example
 * ```ts
 * class NoBulkGuard implements CanActivate {
 *   canActivate(context: ExecutionContext) {
 *     const operation = new Reflector().get(PrismaOperation, context.getHandler());
 *     return operation?.action !== 'deleteMany';
 *   }
 * }
 * ```
 */
export const PrismaOperation = Reflector.createDecorator<{
  model: string;
  action?: Action;
  relation?: string;
}>({
  key: 'graphql:prisma_operation',
});
