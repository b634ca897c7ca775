// A query, in the terms that Prisma's calls have.
import { describeField, type Model } from '../../../../schema/src/model.js';
import { flattenKeys, matchNone, narrow, restrictionsOf, type Filter } from '../../query/filter.js';
import { orderedRelations } from '../../query/ordering.js';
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
  { visible, ...query }: ReadQuery,
): Promise<ReadQuery> {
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
  if (query.cursor && visible?.has(model)) {
    const where = await literal(narrow(flattenKeys(model, query.cursor), visible.get(model)!));
    if ((await delegateOf(client, model).count({ where })) === 0)
      return { ...query, where: matchNone(model) };
  }
  return {
    ...query,
    ...(query.where && { where: await literal(query.where) }),
    ...(query.having && { having: await literal(query.having, restrictionsOf(query.where ?? {})) }),
  };
}
