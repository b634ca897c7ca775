import { isObjectType, type GraphQLField, type GraphQLSchema } from 'graphql';
import type { Model } from '../../../../schema/src/model.js';
import { childrenCost } from '../limits/cost.js';

/**
 * Under Nest 11, an `id` that one endpoint's simple resolver adds to a type stays on it for every
 * later endpoint of the process. With no resolver there, it would read a hidden column of that name.
 */
export function dropLeftoverId(
  schema: GraphQLSchema,
  model: Model,
  isServed: (field: GraphQLField<unknown, unknown>) => boolean,
): void {
  const type = model.simple?.key === undefined ? undefined : schema.getType(model.graphqlName);
  if (!isObjectType(type)) return;
  const fields = type.getFields();
  // The cost tells ours from a column, and from a field that the app wrote.
  if (fields.id?.extensions.complexity === childrenCost && !isServed(fields.id)) delete fields.id;
}
