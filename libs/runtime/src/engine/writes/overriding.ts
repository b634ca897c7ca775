import { describeField, type Model } from '../../../../schema/src/model.js';
import { keyOf } from '../../query/keys.js';
import { RequestError } from '../../query/request-error.js';
import type { Row } from '../../query/row.js';

/** A nested write sets a foreign key too, and must not get round the computed value that way. */
export function refuseOverriding(model: Model, keys: Row, expected: Row): void {
  for (const name of Object.keys(keys).filter((key) => Object.hasOwn(expected, key))) {
    const column = model.column(name);
    if (keyOf(keys, [column]) === keyOf(expected, [column])) continue;
    const field = model.relations.find(
      ({ holdsKey, join }) => holdsKey && join?.local.length === 1 && join.local[0] === column,
    );
    throw new RequestError(
      'FORBIDDEN',
      `${describeField(model, field ?? column)} is set by the server, and this write would give it another value.`,
    );
  }
}
