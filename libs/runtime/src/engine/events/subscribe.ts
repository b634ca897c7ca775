import type { EventName } from '../../../../schema/src/actions.js';
import type { Model } from '../../../../schema/src/model.js';
import { findMany } from '../../backend/reading.js';
import { narrow } from '../../query/filter.js';
import { matchKeys } from '../../query/keys.js';
import { Reach } from '../../query/reach.js';
import type { ReadQuery } from '../../query/read-query.js';
import type { Row } from '../../query/row.js';
import { authorizeReach } from '../authorize.js';
import type { Call } from '../call.js';
import { restrictRead } from '../policies/restrict.js';
import { EventQueue } from './event-queue.js';
import { RowMatcher } from './row-matcher.js';

export interface Delivery<Payload> {
  present(row: Row): Payload;
  explain(error: unknown): unknown;
}

/** The events of a model that match a filter, and that the caller may read. To guards, it is findMany. */
export async function subscribe<Payload>(
  call: Call,
  model: Model,
  name: EventName,
  query: ReadQuery,
  delivery: Delivery<Payload>,
): Promise<AsyncIterableIterator<Payload>> {
  const { caller, settings } = call;
  const reach = Reach.ofRead(model, query);
  await call.authorizer.action(model, 'findMany');
  await authorizeReach(call, reach);

  const visible = async (row: Row): Promise<Row | undefined> => {
    // The rules are asked anew for each event, so a right that is taken away stops the next one.
    caller.nextStep();
    const { where = {} } = await restrictRead(call, model, query, reach);
    return call.backend.onCurrentData(async (backend) => {
      // This subscriber's client may filter the model, or lead to another database. Only what it can read is its own.
      if (settings.hasClientPerRequest || backend.mayHideRows(model)) {
        if (name === 'deleted') return undefined;
        const own = narrow(where, matchKeys([row], model.identity, model.identity));
        return (await findMany(backend, model, { where: own }))[0];
      }
      const matcher = new RowMatcher(backend, model, row, name === 'deleted');
      return (await matcher.matches(where)) ? row : undefined;
    });
  };
  const queue = new EventQueue(
    async (event: Row) => {
      const row = await visible(event);
      return row && delivery.present(row);
    },
    (error) => delivery.explain(error),
  );
  queue.onEnd = await settings.events.subscribe(model, name, (rows) => queue.push(rows));
  return queue;
}
