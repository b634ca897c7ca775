import type { Values } from '../../src/data-provider/methods.js';
import type { Call, FieldBinding } from '../../src/sources/binding.js';

export interface Outcome {
  /** What the operation gave. A whole number that a double cannot hold is a bigint. */
  result: unknown;
  /** From the headers, where the service has these there. */
  total?: number;
  createdId?: string;
}

/** `fields` are those that the caller will read from the result's records. */
export type Transport = (
  call: Call,
  args: Values,
  fields: FieldBinding[],
  signal?: AbortSignal,
) => Promise<Outcome>;
