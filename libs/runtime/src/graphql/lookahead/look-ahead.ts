import type { FieldNode, GraphQLResolveInfo } from 'graphql';
import type { Column, Model } from '../../../../schema/src/model.js';
import { withColumns } from '../../engine/look-ups.js';
import { loadAhead } from '../../engine/lookahead.js';
import { toClientError } from '../../errors/client-error.js';
import type { Row } from '../../query/row.js';
import { snapshotOf } from '../../request/snapshots.js';
import { RelayConnection } from '../connections.js';
import { enter } from '../entry.js';
import type { Resolve } from '../field-notes.js';
import { RequestScope } from '../request-scope.js';

/**
 * Has a root field load the tree under its rows, so that GraphQL finds plain values there. With
 * `isUnseen`, nothing looks at the rows on their way, so the engine can read just what is selected.
 */
export function lookingAhead(resolve: Resolve, isUnseen: boolean): Resolve {
  return async (root, args, context, info) => {
    const scope = RequestScope.find(context, info)!;
    const selection = scope.selectionOf?.(info);
    if (isUnseen && selection) scope.selections.set(info, selection);
    const result: unknown = await resolve(root, args, context, info);

    const [first] = selection?.relations ?? [];
    if (isUnseen || !first) return result;
    const isLoaded = (row: Row): boolean =>
      snapshotOf(row) !== undefined ||
      scope.loaded.get(first.key as FieldNode[], row) !== undefined;
    const isConnection = selection!.extras !== undefined;
    const given = isConnection ? (result instanceof RelayConnection ? result.nodes : []) : result;
    const rows = rowsIn(given).filter((row) => !isLoaded(row));
    const { model } = selection!;
    try {
      const { call } = await enter({ model }, { resolver: scope, context, info });
      await loadAhead(call, { selection: selection!, results: scope.loaded }, rows);
    } catch (error) {
      throw toClientError(error, model);
    }
    return result;
  };
}

/** A hand-written resolver may give promises or errors among its rows. Those load when they are reached. */
function rowsIn(result: unknown): Row[] {
  const isRow = (value: unknown): value is Row =>
    typeof value === 'object' &&
    value !== null &&
    !(value instanceof Error) &&
    typeof (value as Row).then !== 'function';
  return [...new Set([result].flat(Infinity as 1).filter(isRow))];
}

/** Gives a hand-written field the columns that it needs, where its parent came without them. */
export function withNeeded(resolve: Resolve, model: Model, columns: Column[]): Resolve {
  const complete = async (row: Row, context: object, info: GraphQLResolveInfo): Promise<Row> => {
    try {
      const { call } = await enter({ model }, { resolver: model, context, info });
      return await withColumns(call, model, row, columns);
    } catch (error) {
      throw toClientError(error, model);
    }
  };
  return (row, args, context, info) =>
    columns.every(({ name }) => (row as Row)[name] !== undefined)
      ? resolve(row, args, context, info)
      : complete(row as Row, context, info).then((whole) => resolve(whole, args, context, info));
}
