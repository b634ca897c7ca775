// The default grammar: a root field's arguments and selection, as a request.
import type { GraphQLResolveInfo } from 'graphql';
import { actionOf, type Operation } from '../../../schema/src/actions.js';
import type { Model } from '../../../schema/src/model.js';
import { run } from '../engine/engine.js';
import type { Aggregates } from '../query/aggregates.js';
import { parseArguments } from '../query/arguments/action-arguments.js';
import { requireGrouped } from '../query/arguments/read-arguments.js';
import type { ReadQuery } from '../query/read-query.js';
import { returnsRows } from '../query/request.js';
import type { Lookahead } from '../query/selection.js';
import { aggregateSelection } from './aggregate-selection.js';
import { concealHidden, type Entry } from './entry.js';
import { snapshotLookahead } from './lookahead/snapshot.js';

export async function runAction(
  entry: Entry,
  model: Model,
  operation: Operation,
  listsRows = false,
): Promise<unknown> {
  const { call, spelling, info } = entry;
  const args = parseArguments(spelling, model, actionOf(operation), entry.args);
  const result = await run(call, {
    model,
    operation,
    args,
    listsRows,
    aggregates: aggregatesOf(model, operation, args, info),
    lookahead: lookaheadOf(entry, model, operation),
    isAlone: isOnlyField(info),
  });
  if (!entry.isOwnField && returnsRows(operation)) concealHidden(model, result);
  return result;
}

function aggregatesOf(
  model: Model,
  operation: Operation,
  { by }: ReadQuery,
  info: GraphQLResolveInfo | undefined,
): Aggregates | undefined {
  if (operation !== 'aggregate' && operation !== 'groupBy') return undefined;
  const { aggregates, columns } = aggregateSelection(model, info);
  if (by)
    requireGrouped(
      model,
      by.map((name) => model.column(name)),
      columns,
      'The selection',
    );
  return aggregates;
}

function lookaheadOf(
  { scope, info }: Entry,
  model: Model,
  operation: Operation,
): Lookahead | undefined {
  if (operation === 'delete') return snapshotLookahead(scope, model, info ?? scope.info);
  const selection = scope.selections.get(info);
  return selection && { selection, results: scope.loaded };
}

function isOnlyField(info: GraphQLResolveInfo | undefined): boolean {
  const selections = info?.operation.selectionSet.selections;
  return selections?.length === 1 && selections[0] === info!.fieldNodes[0];
}
