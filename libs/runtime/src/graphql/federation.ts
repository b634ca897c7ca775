import type { Column, Model } from '../../../schema/src/model.js';
import type { PlainObject } from '../../../schema/src/objects.js';
import { lookUp } from '../engine/look-ups.js';
import { badInput } from '../query/request-error.js';
import type { Row } from '../query/row.js';
import { fromWire } from '../query/wire-values.js';
import type { Entry } from './entry.js';

/** The row of one of a gateway's representations. That is untyped JSON, and a client may send it too. */
export async function resolveReference(
  { call }: Entry,
  model: Model,
  reference: PlainObject,
): Promise<Row | null> {
  for (const key of model.keys) {
    const values = key.columns.map((column) => [column.name, keyPart(column, reference)] as const);
    if (values.every(([, value]) => value != null))
      return lookUp(call, model, key, Object.fromEntries(values));
  }
  throw badInput('representations', `has a ${model.graphqlName} with no valid key.`);
}

function keyPart(column: Column, reference: PlainObject): unknown {
  const { hidden, list, type, graphqlName } = column;
  if (hidden || list || type === 'Json' || type === 'Composite') return undefined;
  return Object.hasOwn(reference, graphqlName)
    ? fromWire(column, reference[graphqlName])
    : undefined;
}
