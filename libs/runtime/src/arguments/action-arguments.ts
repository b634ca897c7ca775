import type { Action } from '../../../schema/src/actions.js';
import type { Model } from '../../../schema/src/model.js';
import type { PlainObject } from '../../../schema/src/objects.js';
import { badInput } from '../errors/request-error.js';
import type { WriteMode } from './column-data.js';
import { translateCreateMany, translateData } from './data.js';
import { refuseEmptyBranch } from './empty-branch.js';
import { notNegative } from './page.js';
import { firstQuery, groupQuery, listQuery, rangeQuery } from './read-arguments.js';
import type { Translation } from './translation.js';
import { validationError } from './validate.js';
import { translateWhere, translateWhereUnique } from './where.js';

/** Checks an action's GraphQL arguments and gives Prisma's. */
export function translateArguments(
  t: Translation,
  model: Model,
  action: Action,
  args: PlainObject,
): PlainObject {
  const translated = translate(t, model, action, args);
  if (t.failures.length > 0) throw validationError(t.failures);
  return translated;
}

function translate(t: Translation, model: Model, action: Action, args: PlainObject): PlainObject {
  const unique = (): PlainObject => translateWhereUnique(t, model, args.where ?? {}, 'where');
  const data = (key: string, mode: WriteMode): PlainObject =>
    translateData(t, model, args[key], mode, key);

  switch (action) {
    case 'findOne':
    case 'delete':
      return { where: unique() };
    case 'findFirst':
      return firstQuery(t, model, args);
    case 'findMany':
      return listQuery(t, model, args);
    case 'count':
    case 'aggregate':
      return rangeQuery(t, model, args);
    case 'groupBy':
      return groupQuery(t, model, args);
    case 'create':
      return { data: data('data', 'create') };
    case 'createMany':
      return translateCreateMany(t, model, args);
    case 'update':
      return { where: unique(), data: data('data', 'update') };
    case 'updateMany':
      return { ...bulkFilter(t, model, args), data: data('data', 'update') };
    case 'upsert':
      return {
        where: unique(),
        create: data('create', 'create'),
        update: data('update', 'update'),
      };
    case 'deleteMany':
      return bulkFilter(t, model, args);
  }
}

function bulkFilter(t: Translation, model: Model, args: PlainObject): PlainObject {
  const remedy = 'To change every row that it matches, pass all: true.';
  const where = translateWhere(t, model, args.where ?? {}, 'where');
  if (args.all !== true) {
    if (args.where == null)
      throw badInput('where', 'is missing. To change every row, pass all: true.');
    refuseEmptyBranch(model, where, 'where', remedy);
  }
  return { where, ...(args.limit != null && { limit: notNegative(args.limit, 'limit') }) };
}
