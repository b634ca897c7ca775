import type { CanActivate, ExecutionContext } from '@nestjs/common';
import { Reflector } from '@nestjs/core';
import type { GraphQLResolveInfo } from 'graphql';
import type { Action } from '../../../schema/src/actions.js';
import { RequestScope } from '../execution/request-scope.js';

/**
 * On every generated resolver, in the place of the module's `guards`. Nest then runs those after
 * its global guards and before a subclass's own, and before an override's body.
 */
export const MODULE_GUARDS: CanActivate = {
  canActivate(execution: ExecutionContext): boolean | Promise<boolean> {
    const [, , context, info] =
      execution.getArgs<[unknown, unknown, object, GraphQLResolveInfo?]>();
    const scope = info && RequestScope.find(context, info);
    return scope ? scope.endpoint.guard(execution, scope, info) : true;
  },
};

/** What a handler does: `reflector.get(PrismaOperation, context.getHandler())`. Names are Prisma's. */
export const PrismaOperation = Reflector.createDecorator<{
  model: string;
  action?: Action;
  relation?: string;
}>({
  key: 'graphql:prisma_operation',
});
