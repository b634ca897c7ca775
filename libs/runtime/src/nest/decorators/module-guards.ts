import { ForbiddenException, type CanActivate, type ExecutionContext } from '@nestjs/common';
import type { GraphQLResolveInfo } from 'graphql';
import type { Action } from '../../../../schema/src/actions.js';
import type { Model } from '../../../../schema/src/model.js';
import { unserved } from '../../graphql/entry.js';
import type { Host } from '../../graphql/host.js';
import { markPassed } from '../../graphql/passed-guards.js';
import { RequestScope } from '../../graphql/request-scope.js';
import type { Caller } from '../../request/caller.js';
import { declarationOf } from './declaration.js';

/** A host that has the module's `guards`. */
export interface GuardingHost extends Host {
  allowsAction(
    model: Model,
    action: Action,
    execution: ExecutionContext,
    caller: Caller,
  ): true | Promise<boolean>;
}

/**
 * On every generated resolver, in the place of the module's `guards`. The engine would run those
 * itself, but here they come after Nest's global guards, and before a subclass's own and its body.
 */
export const MODULE_GUARDS: CanActivate = {
  async canActivate(execution: ExecutionContext): Promise<boolean> {
    const declaration = declarationOf(execution.getHandler());
    if (declaration?.serves.kind !== 'action') return true;
    const {
      model,
      serves: { action, variant },
    } = declaration;
    const [, , context, info] = execution.getArgs<[unknown, unknown, object, GraphQLResolveInfo]>();
    const scope = RequestScope.find(context, info);
    if (!scope) throw unserved();

    if (
      !(await (scope.host as GuardingHost).allowsAction(model, action, execution, scope.caller))
    ) {
      // Nest's own refusal, with the code that only its Apollo driver would add.
      throw Object.assign(new ForbiddenException('Forbidden resource'), {
        extensions: { code: 'FORBIDDEN' },
      });
    }
    markPassed(info, { model, action, variant });
    return true;
  },
};
