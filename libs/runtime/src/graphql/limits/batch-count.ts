// The operations of one HTTP request start together, so they share the limits on inputs.
import type { GraphQLSchema } from 'graphql';
import { InputCount } from '../../wire/input-count.js';
import type { Limits } from '../../wire/limits.js';

const BATCH = Symbol('prisma-nestjs batch');

/** By schema, since a stitched one hands each operation on to ours, with the same context. */
type Carrier = { [BATCH]?: Map<GraphQLSchema, InputCount> };

/** For the context that a driver copies for each operation of a batch. */
export function markBatch(context: object): void {
  (context as Carrier)[BATCH] = new Map();
}

export function batchCount(
  context: object,
  schema: GraphQLSchema,
  limits: Limits,
): InputCount | undefined {
  const counts = (context as Carrier)[BATCH];
  if (counts && !counts.has(schema)) counts.set(schema, new InputCount(limits, 'batch'));
  return counts?.get(schema);
}
