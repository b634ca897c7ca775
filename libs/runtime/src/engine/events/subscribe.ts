import type { EventName } from '../../../../schema/src/actions.js';
import type { Model } from '../../../../schema/src/model.js';
import { asTheyAre } from '../../backend/past-rows.js';
import { narrow, type Filter } from '../../query/filter.js';
import { stringify } from '../../query/keys.js';
import { markMasked } from '../../query/masks.js';
import { Reach } from '../../query/reach.js';
import type { ReadQuery } from '../../query/read-query.js';
import { authorizeReach, permittedQuery } from '../authorize.js';
import type { Call } from '../call.js';
import { withMeanings } from '../custom-filters.js';
import { restrictColumns, restrictRead } from '../policies/restrict.js';
import type { Received } from './event-bus.js';
import { EventQueue, type Check, type Delivery } from './event-queue.js';

/** The events of a model that match a filter, and that the caller may read. To guards, it is findMany. */
export async function subscribe<Payload>(
  call: Call,
  model: Model,
  name: EventName,
  query: ReadQuery,
  delivery: Delivery<Payload>,
): Promise<AsyncIterableIterator<Payload>> {
  const { caller, settings, backend } = call;
  await call.authorizer.action(model, 'findMany');
  const first = await withMeanings(call, model, query);
  const reach = Reach.ofRead(model, first);
  await authorizeReach(call, reach);

  let ownSource: string | undefined;
  const matching = async (messages: Received[], where: Filter): Verdicts => {
    const rows = messages.flatMap((message) => message.rows);
    const past = { model, rows, where, isDeleted: name === 'deleted' };
    if (backend.isOn(settings.sharedClient))
      return backend.mayHideRows(model)
        ? backend.readPast(past)
        : sharedCheck(messages, where, () => backend.readPast(past));

    // This subscriber's client may lead to another database than the writer's.
    const { source } = messages[0]!;
    if (source !== undefined && source !== ownSource) ownSource = await backend.databaseId();
    if (source !== undefined && source === ownSource) return backend.readPast(past);
    if (source !== undefined || past.isDeleted) return rows.map(() => null);
    const written = rows.map(({ row }) => row);
    return written.map(await backend.onCurrentData((own) => asTheyAre(own, past, written)));
  };
  const check: Check = async (messages) => {
    // The rules are asked anew each time, so a right that is taken away stops the next event. So
    // are the app's own filters, which may well depend on the time.
    caller.nextStep();
    const { where = {} } = await (first === query
      ? restrictRead(call, model, query, reach)
      : permittedQuery(call, model, query));
    let rows = await matching(messages, where);
    if (!rows.some(Boolean)) return rows;
    const { masks = [] } = await restrictColumns(call, { model, relations: [] });
    for (const [column, mask] of masks) {
      const shown = await matching(messages, narrow(where, mask));
      // Other subscribers share the rows. The value is that of the row which passed the mask.
      rows = rows.map((row, index) => {
        const own = row && { ...row, [column.name]: shown[index]?.[column.name] };
        if (own && !shown[index]) backend.blank(own, column);
        return own;
      });
    }
    return rows;
  };

  const queue = new EventQueue(check, {
    present: (row) => (caller.nextStep(), delivery.present(markMasked(row))),
    explain: (error) => delivery.explain(error),
  });
  queue.onEnd = await settings.events.subscribe(model, name, (message) => queue.push(message));
  return queue;
}

type Verdicts = ReturnType<Check>;

const running = new WeakMap<Received, Map<string, Verdicts>>();

/** Subscribers who ask the same of the same messages, at the same time, share one statement. */
function sharedCheck(messages: Received[], where: Filter, check: () => Verdicts): Verdicts {
  const checks = running.get(messages[0]!) ?? new Map<string, Verdicts>();
  running.set(messages[0]!, checks);
  const key = stringify([messages.length, where]);
  if (!checks.has(key))
    checks.set(
      key,
      check().finally(() => checks.delete(key)),
    );
  return checks.get(key)!;
}
