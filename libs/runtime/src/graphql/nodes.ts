// Relay's global ids. One is its type's name and the values of a key, and hides neither.
import type { Model } from '../../../schema/src/model.js';
import { run } from '../engine/engine.js';
import { fromRefusal, toClientError } from '../errors/client-error.js';
import { actionToApiArguments } from '../query/arguments/api-arguments.js';
import { parseOpaque } from '../query/cursor.js';
import { badInput } from '../query/request-error.js';
import type { Row } from '../query/row.js';
import { fromWire, toWire } from '../query/wire-values.js';
import { enter, unserved, type Invocation } from './entry.js';
import { RequestScope } from './request-scope.js';

const typeNames = new WeakMap<object, string>();

export function nodeIdOf({ graphqlName, nodeKey }: Model, row: Row): string {
  const values = nodeKey!.columns.map((column) => toWire(column, row[column.name]));
  return Buffer.from(JSON.stringify([graphqlName, ...values])).toString('base64url');
}

/** For a row of the app's own finding, its `__typename` tells. */
export function nodeTypeName(row: object): string | undefined {
  return typeNames.get(row) ?? (row as { __typename?: string }).__typename;
}

/** One that fails is an error in its place, which GraphQL reports there. */
export function findNodes(nodeIds: string[], invocation: Invocation): Promise<unknown[]> {
  const limit = RequestScope.find(invocation.context, invocation.info)?.host.maxTake ?? Infinity;
  if (nodeIds.length > limit)
    throw fromRefusal(
      badInput(
        'nodeIds',
        `has ${nodeIds.length} ids, but a page has at most ${limit} rows (maxTake).`,
      ),
    );
  const find = (nodeId: string, index: number): Promise<unknown> =>
    findNode(nodeId, `nodeIds[${index}]`, invocation).catch((error: unknown) => error);
  return Promise.all(nodeIds.map(find));
}

/** To guards and hooks, each is a findOne. Null for a row that the caller cannot find. */
export async function findNode(
  nodeId: string,
  path: string,
  invocation: Invocation,
): Promise<Row | null> {
  const scope = RequestScope.find(invocation.context, invocation.info);
  if (!scope) throw unserved();
  const malformed = (): Error =>
    fromRefusal(badInput(path, 'is not the id of a node. Use a nodeId, unchanged.'));
  const [name, ...wire] = parseOpaque(nodeId);
  if (typeof name !== 'string') throw malformed();
  const model = scope.host.findable(name);
  if (!model?.nodeKey) return null;

  const { name: key, columns } = model.nodeKey;
  const values = columns.map(
    (column, index) => [column.name, fromWire(column, wire[index])] as const,
  );
  if (wire.length !== columns.length || values.some(([, value]) => value == null))
    throw malformed();
  const args = {
    where: { [key]: columns.length === 1 ? values[0]![1] : Object.fromEntries(values) },
  };
  try {
    const spelled = actionToApiArguments(model, 'findOne', args);
    const { call } = await enter({ model, action: 'findOne' }, { ...invocation, args: spelled });
    const row = (await run(call, { model, operation: 'findOne', args })) as Row | null;
    if (row) typeNames.set(row, name);
    return row;
  } catch (error) {
    throw toClientError(error, model);
  }
}
