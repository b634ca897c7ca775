import type { FieldNode, GraphQLResolveInfo } from 'graphql';
import type { Column, Model } from '../../../../schema/src/model.js';
import { withColumns, withPermittedValues } from '../../engine/look-ups.js';
import { loadAhead } from '../../engine/lookahead.js';
import { toClientError } from '../../errors/client-error.js';
import { isMasked } from '../../query/masks.js';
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

/** Gives a hand-written field the columns that it needs, as the caller may see them. `ruled` are the model's with a read rule. */
export function withNeeded(
  resolve: Resolve,
  model: Model,
  columns: Column[],
  ruled: Column[] = [],
): Resolve {
  const masked = columns.filter((column) => ruled.includes(column));
  const complete = async (row: Row, context: object, info: GraphQLResolveInfo): Promise<Row> => {
    try {
      const { call } = await enter({ model }, { resolver: model, context, info });
      const whole = isWhole(row) ? row : await withColumns(call, model, row, columns);
      return isMasked(row) ? whole : await withPermittedValues(call, model, whole, masked);
    } catch (error) {
      throw toClientError(error, model);
    }
  };
  const isWhole = (row: Row): boolean => columns.every(({ name }) => row[name] !== undefined);
  return (row, args, context, info) =>
    isWhole(row as Row) && (masked.length === 0 || isMasked(row as Row))
      ? resolve(row, args, context, info)
      : complete(row as Row, context, info).then((whole) => resolve(whole, args, context, info));
}
