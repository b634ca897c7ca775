import type { Schema } from '../../../schema/src/model.js';
import { RequestError } from '../query/request-error.js';
import type { Backend, TransactionOptions } from './backend.js';
import { PrismaBackend } from './prisma/prisma-backend.js';

/** With `followsWrite`, relations are not read from a replica. */
export function openBackend(
  schema: Schema,
  transaction: TransactionOptions,
  client: unknown,
  followsWrite: boolean,
): Backend {
  if (typeof client === 'object' && client !== null)
    return new PrismaBackend(client, { followsWrite, transaction });
  const key = schema.contextKey;
  throw new RequestError(
    'INTERNAL_SERVER_ERROR',
    `The GraphQL context has no "${key}". Import PrismaGraphQLModule.forRoot({ prisma }), or ` +
      `pass context: { ${key} } to GraphQLModule.forRoot().`,
  );
}
