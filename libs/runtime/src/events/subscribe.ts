import type { EventName } from '../../../schema/src/actions.js';
import type { Model } from '../../../schema/src/model.js';
import type { PlainObject } from '../../../schema/src/objects.js';
import { filterQuery } from '../arguments/read-arguments.js';
import { translateError } from '../errors/translate-error.js';
import { admit, type Call } from '../execution/call.js';
import { delegateOf, isExtended, onCurrentData } from '../execution/prisma-client.js';
import { matchKeys } from '../loading/keys.js';
import { narrow } from '../metadata/filters.js';
import { restrictRead } from '../policies/restrict.js';
import { EventQueue } from './event-queue.js';
import { RowMatcher } from './row-matcher.js';

export async function subscribe(
  call: Call,
  model: Model,
  name: EventName,
): Promise<AsyncIterableIterator<PlainObject>> {
  const { scope, settings, args } = call;
  const field = (call.info ?? scope.info)?.fieldName ?? name;
  const [query, translation] = await admit(call, (t) => {
    t.standsFor = { model, action: 'findMany', args };
    return filterQuery(t, model, args);
  });

  const visible = async (row: PlainObject): Promise<PlainObject | null> => {
    // The rules are asked anew for each event, so a right that is taken away stops the next one.
    scope.nextStep();
    const { where = {} } = await restrictRead(call, model, query, translation);
    return onCurrentData(call, async (client) => {
      // This subscriber's client may filter the model, or lead to another database. Only what it can read is its own.
      if (
        settings.hasClientPerRequest ||
        isExtended(client, model, 'findFirst') ||
        isExtended(client, model, 'findMany')
      ) {
        if (name === 'deleted') return null;
        const [own] = await delegateOf(client, model).findMany({
          where: narrow(where, matchKeys([row], model.identity, model.identity)),
        });
        return own ?? null;
      }
      return (await new RowMatcher(client, model, row, name === 'deleted').matches(where))
        ? row
        : null;
    });
  };
  const queue = new EventQueue(async (event: PlainObject) => {
    const row = await visible(event).catch((error: unknown) =>
      Promise.reject(translateError(error, model) as Error),
    );
    return row ? { [field]: row } : undefined;
  });
  queue.onEnd = await settings.events.subscribe(model, name, (rows) => queue.push(rows));
  return queue;
}
