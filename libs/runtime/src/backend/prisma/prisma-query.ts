// A query, in the terms that Prisma's calls have.
import { describeField, type Column, type Model } from '../../../../schema/src/model.js';
import type { Aggregates } from '../../query/aggregates.js';
import { flattenKeys, matchNone, narrow, restrictionsOf, type Filter } from '../../query/filter.js';
import { inspectedColumns } from '../../query/inspected-columns.js';
import { orderedRelations } from '../../query/ordering.js';
import { Reach } from '../../query/reach.js';
import type { ReadQuery } from '../../query/read-query.js';
import { RequestError } from '../../query/request-error.js';
import { delegateOf, type Client } from '../client.js';
import { literalFilter } from './literal-text.js';

export interface Source {
  readonly client: Client;
  readonly likeWildcards: boolean;
}

export async function toPrismaQuery(
  { client, likeWildcards }: Source,
  model: Model,
  { visible, cursorAmong, masks, ...query }: ReadQuery,
  aggregates?: Aggregates,
): Promise<ReadQuery> {
  if (masks ?? model.schema.hasDerivedFields)
    refuseBeyondPrisma(model, { ...query, masks }, aggregates);
  const literal = (filter: Filter, within?: Filter[]): Promise<Filter> =>
    literalFilter(client, model, filter, likeWildcards, within);
  const hidden =
    visible && orderedRelations(model, query.orderBy).find(({ target }) => visible.has(target));
  // Prisma cannot filter the rows that an ordering looks at.
  if (hidden) {
    throw new RequestError(
      'FORBIDDEN',
      `You may not order by ${describeField(hidden.source, hidden)}, since you may not read every ${hidden.target.graphqlName}.`,
    );
  }
  // It looks a cursor up without the filter, so a hidden row's position would show through.
  if (query.cursor && cursorAmong) {
    const where = await literal(narrow(flattenKeys(model, query.cursor), cursorAmong));
    if ((await delegateOf(client, model).count({ where })) === 0)
      return { ...query, where: matchNone(model) };
  }
  return {
    ...query,
    ...(query.where && { where: await literal(query.where) }),
    ...(query.having && { having: await literal(query.having, restrictionsOf(query.where ?? {})) }),
  };
}

/** Its calls have no expressions. */
function refuseBeyondPrisma(
  model: Model,
  query: ReadQuery,
  aggregates: Aggregates | undefined,
): void {
  const inspected = inspectedColumns(model, query, aggregates);
  const masked = inspected.find(([, column]) => query.masks?.has(column));
  if (masked) {
    throw new RequestError(
      'FORBIDDEN',
      `You may not order, group, aggregate or page by ${describeField(...masked)}, since you may not read it in every row.`,
    );
  }
  const derived =
    inspected.find(([, column]) => column.derived) ?? Reach.ofRead(model, query).derived;
  if (derived) throw notCompiled(...derived);
}

export function notCompiled(model: Model, column: Column): RequestError {
  return new RequestError(
    'INTERNAL_SERVER_ERROR',
    `${describeField(model, column)} is a derived field, and this read could not be compiled to SQL.`,
  );
}
