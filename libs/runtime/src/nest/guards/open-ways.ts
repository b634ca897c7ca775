// A guard on `delete` leaves `deleteMany` open. That is seldom meant, so the start says so.
import type { Action } from '../../../../schema/src/actions.js';
import { MODULE_GUARDS } from '../decorators/module-guards.js';
import { methodOf, type Handler } from '../handlers.js';
import { declaredGuards } from './guard-runner.js';
import type { GuardTable } from './guard-table.js';
import { EVERY_WAY } from './option-guards.js';

/** A sentence for each action whose guard another root field gets round. */
export function openWays(handlers: Handler[], table: GuardTable): string[] {
  const models = new Set(handlers.map(({ declaration }) => declaration.model));
  return [...models].flatMap((model) =>
    Object.entries(EVERY_WAY).flatMap(([key, [single, ...others]]) => {
      const guardsOf = (action: Action): unknown[] =>
        [
          ...table.fromOption(model, action),
          ...table
            .actionHandlers(model, action)
            .flatMap((handler) => [handler.type, methodOf(handler)].flatMap(declaredGuards)),
        ].filter((guard) => guard !== MODULE_GUARDS);
      const guards = guardsOf(single);
      // One that has a guard of its own has been thought of.
      const open = others.filter((action) => {
        const own = guardsOf(action);
        return own.length < guards.length && own.every((guard) => guards.includes(guard));
      });
      const fields = open.flatMap((action) =>
        table.actionHandlers(model, action).map(({ field }) => field),
      );
      return fields.length === 0
        ? []
        : `A guard on ${single} of ${model.name} does not run for ${fields.join(' or ')}. To cover every ` +
            `way, use guards: { ${model.name}: { ${key}: … } }.`;
    }),
  );
}
