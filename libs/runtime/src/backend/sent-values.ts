// The data of a write that failed, for a fault of which the database does not tell the place.
import type { NestedWrite } from '../../../schema/src/actions.js';
import type { Column, Model } from '../../../schema/src/model.js';
import { isPlainObject, toArray } from '../../../schema/src/objects.js';
import type { Request } from '../query/request.js';
import { asRootWrite, type Write } from '../query/write.js';

export interface SentValue {
  model: Model;
  column: Column;
  value: unknown;
}

/** Not a property of the error, where a logger would print the values. */
const failed = new WeakMap<object, Request>();

/** Throws the error again. Its first request holds, since a hook may send one inside another. */
export function failedWith(error: unknown, request: Request): never {
  if (typeof error === 'object' && error !== null && !failed.has(error)) failed.set(error, request);
  throw error;
}

/** Those of nested writes too, and each item of a list by itself. */
export function sentValues(error: object): SentValue[] {
  const request = failed.get(error);
  return request ? [...valuesOf(request.model, request.args)] : [];
}

function* valuesOf(model: Model, { data, create, update }: Write): Generator<SentValue> {
  for (const row of [data, create, update].flat()) {
    for (const [name, given] of Object.entries(row ?? {})) {
      const field = model.field(name);
      if (field?.kind === 'column') {
        const values = isPlainObject(given) ? Object.values(given) : [given];
        for (const value of values.flat()) yield { model, column: field, value };
      } else if (field && isPlainObject(given)) {
        for (const [write, items] of Object.entries(given))
          for (const item of toArray(items ?? []))
            yield* valuesOf(field.target, asRootWrite(write as NestedWrite, item));
      }
    }
  }
}
