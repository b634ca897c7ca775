import {
  buildClientSchema,
  buildSchema,
  getIntrospectionQuery,
  type GraphQLSchema,
  type IntrospectionQuery,
} from 'graphql';
import { describeSchema } from '../description/describe-schema.js';
import type { ApiDescription } from '../description/description.js';
import { DataProviderError } from './errors.js';
import type { DataProviderOptions } from './options.js';
import type { Send } from './send.js';

export async function loadDescription(
  given: DataProviderOptions['schema'],
  send: Send,
): Promise<ApiDescription> {
  return { resources: describeSchema(toSchema(given ?? (await introspect(send)))) };
}

function toSchema(given: NonNullable<DataProviderOptions['schema']>): GraphQLSchema {
  if (typeof given === 'string') return buildSchema(given, { assumeValid: true });
  if ('getTypeMap' in given) return given;
  return buildClientSchema('data' in given ? given.data : given);
}

function introspect(send: Send): Promise<IntrospectionQuery> {
  return send<IntrospectionQuery>(getIntrospectionQuery()).catch((error: DataProviderError) => {
    if (!/introspection/i.test(error.message)) throw error;
    throw new DataProviderError(
      'The API does not allow introspection. Give createDataProvider its schema: { url, schema }.',
      error.status,
    );
  });
}
