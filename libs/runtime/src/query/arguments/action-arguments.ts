import type { Action } from '../../../../schema/src/actions.js';
import type { Model } from '../../../../schema/src/model.js';
import type { PlainObject } from '../../../../schema/src/objects.js';
import type { Filter } from '../filter.js';
import { notNegative } from '../page.js';
import { badInput } from '../request-error.js';
import type { Request } from '../request.js';
import type { Data, Write, WriteMode } from '../write.js';
import { parseBulkData, parseCreateMany, parseData } from './data.js';
import { hasUndefined, refuseEmptyBranch } from './empty-branch.js';
import { firstQuery, groupQuery, listQuery, rangeQuery } from './read-arguments.js';
import type { Spelling } from './spelling.js';
import { parseWhere, parseWhereUnique } from './where.js';

/** Checks the form of an action's arguments, and gives them as the engine takes them. */
export function parseArguments(
  spelling: Spelling,
  model: Model,
  action: Action,
  args: PlainObject,
): Request['args'] {
  const unique = (): Filter => parseWhereUnique(spelling, model, args.where ?? {}, 'where');
  const data = (key: string, mode: WriteMode): Data =>
    parseData(spelling, model, args[key], mode, key);

  switch (action) {
    case 'findOne':
      return { where: unique() };
    case 'delete':
      return { where: unique(), ...expectedVersion(model, args) };
    case 'findFirst':
      return firstQuery(spelling, model, args);
    case 'findMany':
      return listQuery(spelling, model, args);
    case 'count':
    case 'aggregate':
      return rangeQuery(spelling, model, args);
    case 'groupBy':
      return groupQuery(spelling, model, args);
    case 'create':
      return { data: data('data', 'create') };
    case 'createMany':
      return parseCreateMany(spelling, model, args);
    case 'update':
      return { where: unique(), data: data('data', 'update'), ...expectedVersion(model, args) };
    case 'updateMany':
      return {
        ...bulkFilter(spelling, model, args),
        data: parseBulkData(spelling, model, args.data, 'update', 'data'),
      };
    case 'upsert':
      return {
        where: unique(),
        create: data('create', 'create'),
        update: data('update', 'update'),
      };
    case 'deleteMany':
      return bulkFilter(spelling, model, args);
  }
}

function expectedVersion({ name, version }: Model, { ifVersion }: PlainObject): Write {
  if (ifVersion === undefined) return {};
  if (!version)
    throw badInput('ifVersion', `is for a model with @NestJS.version, which ${name} lacks.`);
  // Taking null for no condition would turn a client's slip into a lost update.
  if (!Number.isInteger(ifVersion))
    throw badInput('ifVersion', 'must be a whole number, or be left out.');
  return { ifVersion: ifVersion as number };
}

function bulkFilter(spelling: Spelling, model: Model, args: PlainObject): Write {
  const where = parseWhere(spelling, model, args.where ?? {}, 'where');
  if (spelling.names === 'prisma') {
    if (args.where && hasUndefined(args.where))
      refuseEmptyBranch(model, where, 'where', 'To change every row, leave the condition out.');
  } else if (args.all !== true) {
    if (args.where == null)
      throw badInput('where', 'is missing. To change every row, pass all: true.');
    refuseEmptyBranch(
      model,
      where,
      'where',
      'To change every row that it matches, pass all: true.',
    );
  }
  return {
    where,
    ...(args.limit != null && { limit: notNegative(args.limit, 'limit') }),
    ...(args.atMost != null && { atMost: notNegative(args.atMost, 'atMost') }),
  };
}
