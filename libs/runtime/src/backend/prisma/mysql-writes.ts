// Where Prisma's updates and deletes go wrong on MySQL.
import type { Model } from '../../../../schema/src/model.js';
import { isVacuous, splitUnique, type Filter } from '../../query/filter.js';
import { matchKeys } from '../../query/keys.js';
import { looksAt } from '../../query/reach.js';
import type { Write } from '../../query/write.js';

/**
 * It looks for the row of a single one, and then does not count what its statement changed. Of two
 * callers who claim a row, both would be told that they have it. So that row is locked first.
 */
export function keyToLock(model: Model, operation: string, { where }: Write): Filter | undefined {
  if (model.schema.provider !== 'mysql' || (operation !== 'update' && operation !== 'delete'))
    return undefined;
  const { key, values, rest } = splitUnique(model, where!);
  return operation === 'delete' || !isVacuous(rest)
    ? matchKeys([values], key.columns, key.columns)
    : undefined;
}

/** It puts a subquery on the written table where that cannot see the outer row. */
export function canWriteWhere(model: Model, where: Filter): boolean {
  return model.schema.provider !== 'mysql' || !looksAt(model, where, [model]);
}
