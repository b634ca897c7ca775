import { operationOf, type Subject } from './api.js';
import { uniqueInput, whereIds } from './ids.js';
import type { Identifier, Values } from './methods.js';

/** One row, by whichever query the API has. `definitions` are the fragments that the selection spreads. */
export async function lookUp(
  { api, resource }: Subject,
  id: Identifier,
  select: () => string,
  signal?: AbortSignal,
  definitions = '',
): Promise<Values | undefined> {
  const { inputs, operations } = resource;
  const [type, field, where] = operations.findOne
    ? [inputs.unique, `${operations.findOne}(where: $where)`, uniqueInput(resource, id)]
    : [
        inputs.where,
        `${operationOf(resource, 'findMany')}(where: $where, take: 1)`,
        whereIds(resource, [id]),
      ];
  const { found } = await api.request<{ found: Values[] | Values | null }>(
    () => [`query ($where: ${type}!) { found: ${field} ${select()} }${definitions}`, { where }],
    signal,
  );
  return [found ?? []].flat()[0];
}
