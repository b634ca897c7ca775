// The methods of one model, with Prisma's names and arguments.
import { isWrite } from '../../../schema/src/actions.js';
import type { Model } from '../../../schema/src/model.js';
import { toArray, type PlainObject } from '../../../schema/src/objects.js';
import type { Call } from '../engine/call.js';
import { run } from '../engine/engine.js';
import { inTransaction } from '../engine/transaction.js';
import { toClientError } from '../errors/client-error.js';
import type { Aggregates } from '../query/aggregates.js';
import { parseArguments } from '../query/arguments/action-arguments.js';
import { actionToApiArguments } from '../query/arguments/api-arguments.js';
import { hasUndefined } from '../query/arguments/empty-branch.js';
import { PRISMA_SPELLING } from '../query/arguments/spelling.js';
import { AGGREGATE_OPERATORS } from '../query/filter.js';
import { isMasked, markMasked } from '../query/masks.js';
import { badInput } from '../query/request-error.js';
import { actionFor, returnsRows, type RequestOperation } from '../query/request.js';
import type { Row } from '../query/row.js';
import { fluent, lazy } from './lazy-promise.js';
import type { Session } from './session.js';
import { LIST_ARGUMENTS, onlyAccepted, parseShape } from './shape.js';
import { ShapedResults } from './shaped-results.js';

const SHAPE = ['select', 'include', 'omit', 'relationLoadStrategy'];
const RANGE = ['where', 'orderBy', 'cursor', 'take', 'skip'];
const BULK = ['where', 'limit', 'atMost'];
const AGGREGATES = [...AGGREGATE_OPERATORS];

/** Each method's operation, and the arguments that it takes. */
const METHODS: Record<string, [RequestOperation, string[]]> = {
  findUnique: ['findOne', ['where', ...SHAPE]],
  findUniqueOrThrow: ['findUniqueOrThrow', ['where', ...SHAPE]],
  findFirst: ['findFirst', LIST_ARGUMENTS],
  findFirstOrThrow: ['findFirstOrThrow', LIST_ARGUMENTS],
  findMany: ['findMany', [...LIST_ARGUMENTS, 'deleted']],
  count: ['count', [...RANGE, 'select', 'deleted']],
  aggregate: ['aggregate', [...RANGE, ...AGGREGATES]],
  groupBy: ['groupBy', ['by', 'where', 'having', 'orderBy', 'take', 'skip', ...AGGREGATES]],
  create: ['create', ['data', ...SHAPE]],
  createMany: ['createMany', ['data', 'skipDuplicates']],
  createManyAndReturn: ['createManyAndReturn', ['data', 'skipDuplicates', ...SHAPE]],
  update: ['update', ['where', 'data', 'ifVersion', ...SHAPE]],
  updateMany: ['updateMany', [...BULK, 'data']],
  updateManyAndReturn: ['updateManyAndReturn', [...BULK, 'data', ...SHAPE]],
  upsert: ['upsert', ['where', 'create', 'update', ...SHAPE]],
  delete: ['delete', ['where', 'ifVersion', ...SHAPE]],
  restore: ['restore', ['where', ...SHAPE]],
  deleteMany: ['deleteMany', BULK],
};

export function modelClient(session: Session, model: Model, fields: object | undefined): object {
  const client: PlainObject = { fields };
  for (const [name, [operation, accepted]] of Object.entries(METHODS)) {
    client[name] = (args: PlainObject = {}) => {
      const perform = (given: PlainObject): Promise<unknown> =>
        request(session, model, operation, accepted, given);
      const givesOneRow = returnsRows(operation) && !name.includes('Many');
      return givesOneRow ? fluent(model, args, perform) : lazy(() => perform(args));
    };
  }
  return client;
}

async function request(
  session: Session,
  model: Model,
  operation: RequestOperation,
  accepted: string[],
  given: PlainObject,
): Promise<unknown> {
  const action = actionFor(operation);
  try {
    const sentArgs = onlyAccepted(given, accepted, '');
    if (operation === 'restore' && !model.softDelete)
      throw badInput(
        'restore',
        `is for a model with @@NestJS.softDelete, which ${model.name} lacks.`,
      );
    if (isWrite(action) && Object.hasOwn(given, 'where') && given.where === undefined)
      throw badInput(
        'where',
        'is undefined, so it would match every row. To change them all, leave it out.',
      );
    const args = parseArguments(PRISMA_SPELLING, model, action, sentArgs);
    const opened = await session.open({
      args: () => actionToApiArguments(model, action, args),
      isWrite: isWrite(action),
      variant: operation === action ? undefined : operation,
    });
    if (opened.backend.refusesUndefined && sentArgs.where && hasUndefined(sentArgs.where))
      throw badInput(
        'where',
        'has undefined in it, which strictUndefinedChecks refuses. Use Prisma.skip.',
      );
    const shape = returnsRows(operation)
      ? parseShape(opened.backend, model, sentArgs, '')
      : undefined;
    const results = shape && new ShapedResults(shape, session.lookahead(model, operation));
    const aggregates = shape ? undefined : aggregatesOf(sentArgs);

    const answer = async (call: Call): Promise<unknown> => {
      const result = await run(call, {
        model,
        operation,
        args,
        aggregates,
        lookahead: results?.lookahead,
      }).finally(() => isWrite(action) && session.afterWrite());
      if (!results) return result;
      const presented = results.present(result);
      // GraphQL need not ask the field rules again, and for a deleted row could not.
      if (session.isRequests && toArray((result ?? []) as Row[]).some(isMasked))
        toArray(presented as Row[]).forEach(markMasked);
      return presented;
    };
    // In a transaction each write has a savepoint, so that one whose error is caught leaves nothing.
    const isPart = isWrite(action) && opened.backend.isTransaction;
    return await (isPart ? inTransaction(opened, answer) : answer(opened));
  } catch (error) {
    throw toClientError(error, model);
  }
}

function aggregatesOf(args: PlainObject): Aggregates {
  return Object.fromEntries(
    Object.entries(args).filter(([name]) => name === 'select' || AGGREGATE_OPERATORS.has(name)),
  );
}
