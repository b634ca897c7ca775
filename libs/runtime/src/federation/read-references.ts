import type { Key, Model } from '../../../schema/src/model.js';
import type { PlainObject } from '../../../schema/src/objects.js';
import { badInput } from '../errors/request-error.js';
import { admit, type Call } from '../execution/call.js';
import { delegateOf } from '../execution/prisma-client.js';
import { distinctKeys, flags, groupByKey, inChunks, keyOf, matchKeys } from '../loading/keys.js';
import { narrow } from '../metadata/filters.js';
import { fromWire } from '../metadata/wire-values.js';
import { restrictRead } from '../policies/restrict.js';

/** For each of a gateway's representations: its row, null, or the error that GraphQL is to report. */
export async function readReferences(
  call: Call,
  model: Model,
  references: PlainObject[],
): Promise<unknown[]> {
  const parsed = references.map((reference) => parseReference(model, reference));
  const { where } = await restrictRead(
    call,
    model,
    ...(await admit(call, (): { where?: PlainObject } => ({}))),
  );

  const found = new Map<Key, ReturnType<typeof groupByKey>>();
  for (const key of new Set(parsed.flatMap((item) => item?.key ?? []))) {
    const { columns } = key;
    const wanted = distinctKeys(
      parsed.flatMap((item) => (item?.key === key ? [item.values] : [])),
      columns,
    );
    const rows = await inChunks(model, wanted, columns, { where }, (chunk) =>
      delegateOf(call.client, model).findMany({
        where: narrow(where, matchKeys(chunk, columns, columns)),
        omit: flags(columns, false),
      }),
    );
    found.set(key, groupByKey(rows, columns));
  }
  return parsed.map((item) =>
    item
      ? (found.get(item.key)!.get(keyOf(item.values, item.key.columns))?.[0] ?? null)
      : badInput('representations', `has a ${model.graphqlName} with no valid key.`),
  );
}

/** A representation is untyped JSON, and a client may send one as well as a gateway. */
function parseReference(
  model: Model,
  reference: PlainObject,
): { key: Key; values: PlainObject } | undefined {
  for (const key of model.keys) {
    if (
      key.columns.some(
        ({ hidden, list, type }) => hidden ?? list ?? (type === 'Json' || type === 'Composite'),
      )
    )
      continue;
    const values = key.columns.map(
      (column) =>
        [
          column.name,
          Object.hasOwn(reference, column.graphqlName)
            ? fromWire(column, reference[column.graphqlName])
            : undefined,
        ] as const,
    );
    if (values.every(([, value]) => value != null))
      return { key, values: Object.fromEntries(values) };
  }
  return undefined;
}
