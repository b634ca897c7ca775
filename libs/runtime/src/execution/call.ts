import type { GraphQLResolveInfo } from 'graphql';
import type { Schema } from '../../../schema/src/model.js';
import type { PlainObject } from '../../../schema/src/objects.js';
import { Translation } from '../arguments/translation.js';
import { PrismaGraphQLError } from '../errors/request-error.js';
import { DIRECT_CALL, endpoints } from './endpoint.js';
import { resolveLiteralSearches } from './literal-search.js';
import type { Client } from './prisma-client.js';
import { RequestScope } from './request-scope.js';
import type { SchemaSettings } from './schema-settings.js';

/** What a generated method was called with. */
export interface Invocation {
  resolver: object;
  context: object;
  args?: object | undefined;
  info?: GraphQLResolveInfo | undefined;
}

/** An invocation, with its request and its client found. */
export interface Call {
  settings: SchemaSettings;
  scope: RequestScope;
  client: Client;
  args: PlainObject;
  info: GraphQLResolveInfo | undefined;
  /** Is told which rows a bulk update or delete is about to change. */
  onBulkRows?: (rows: PlainObject[]) => void;
}

export async function openCall(schema: Schema, invocation: Invocation): Promise<Call> {
  const { resolver, args, info } = invocation;
  const context = Object(invocation.context) as PlainObject;
  // An override may hand on a context of its own making, such as `{ prisma }`.
  const scope =
    RequestScope.find(context, info) ??
    new RequestScope(
      endpoints.get(resolver) ?? endpoints.get(resolver.constructor) ?? unserved(info),
      context,
      info,
    );

  const client = await scope.endpoint.client(schema, context[schema.contextKey], scope);
  if (typeof client !== 'object' || client === null) {
    const key = schema.contextKey;
    throw new PrismaGraphQLError(
      'INTERNAL_SERVER_ERROR',
      `The GraphQL context has no "${key}". Import PrismaGraphQLModule.forRoot({ prisma }), or ` +
        `pass context: { ${key} } to GraphQLModule.forRoot().`,
    );
  }
  return {
    settings: scope.endpoint.settings(schema),
    scope,
    client,
    args: (args ?? {}) as PlainObject,
    info,
  };
}

function unserved(info: GraphQLResolveInfo | undefined): typeof DIRECT_CALL {
  if (!info) return DIRECT_CALL;
  throw new PrismaGraphQLError(
    'INTERNAL_SERVER_ERROR',
    'This GraphQL endpoint started without prisma-nestjs, so its guards and limits are not in ' +
      'place. Check that only one copy of @nestjs/graphql is installed.',
  );
}

/** The step that every set of arguments takes: translate them, then check what they reach. */
export async function admit<T>(
  { settings, scope, client }: Call,
  translate: (t: Translation) => T,
): Promise<[T, Translation]> {
  const translation = new Translation(settings);
  const result = translate(translation);
  await scope.endpoint.authorize(translation, scope);
  if (translation.literalSearches.length > 0)
    await resolveLiteralSearches(client, translation.literalSearches);
  return [result, translation];
}
