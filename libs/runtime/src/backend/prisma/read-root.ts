import { flattenKeys } from '../../query/filter.js';
import { withoutPruning, type Omissions } from '../../query/row.js';
import type { Read } from '../backend.js';
import { delegateOf, isExtended, type Client } from '../client.js';
import { readRows } from '../sql/read-rows.js';

/** The rows or the figures of a root read, without their relations. */
export async function readRoot(client: Client, read: Read): Promise<unknown> {
  const { model, operation, args, aggregates, isAlone } = read;
  const omit = omissionsFor(client, read);
  const query = omit ? { ...args, omit } : args;
  if (operation === 'findMany') {
    const rows = await readRows(client, model, query);
    if (rows) return rows;
  } else if (operation === 'findOne' && isAlone) {
    // Prisma gathers look-ups that run together into one statement, so those are left to it.
    const rows = await readRows(client, model, {
      ...query,
      where: flattenKeys(model, args.where!),
    });
    if (rows) return rows[0] ?? null;
  }
  const method = operation === 'findOne' ? 'findUnique' : operation;
  return delegateOf(client, model)[method]({ ...query, ...aggregates });
}

/** An extension that filters single rows often does it afterwards, by a column that it expects to find. */
function omissionsFor(
  client: Client,
  { model, operation, args, lookahead }: Read,
): Omissions | undefined {
  const omit = lookahead?.selection.omit;
  if (!omit) return undefined;
  const method = operation === 'findOne' ? 'findUnique' : operation;
  const needsWhole =
    args.distinct ?? args.cursor ?? (method !== 'findMany' && isExtended(client, model, method));
  return needsWhole ? withoutPruning(omit) : omit;
}
