import type { GraphQLResolveInfo } from 'graphql';
import type { Model } from '../../../schema/src/model.js';
import { toArray, type PlainObject } from '../../../schema/src/objects.js';
import { openBackend } from '../backend/open-backend.js';
import type { Call } from '../engine/call.js';
import { PrismaGraphQLError } from '../errors/prisma-graphql-error.js';
import type { Spelling } from '../query/arguments/spelling.js';
import { conceal, type Row } from '../query/row.js';
import { apiSpelling, hosts, NO_APP, type Host } from './host.js';
import { followedField, hasPassed, type Purpose } from './passed-guards.js';
import { RequestScope } from './request-scope.js';

/** What a generated method was called with. */
export interface Invocation {
  resolver: object;
  context: object;
  args?: object | undefined;
  info?: GraphQLResolveInfo | undefined;
}

/** An invocation, with its request found, and the call that it makes of the engine. */
export interface Entry {
  call: Call;
  scope: RequestScope;
  spelling: Spelling;
  args: PlainObject;
  info: GraphQLResolveInfo | undefined;
  /** Whether it runs for its own field, and not for some other code of the app's. */
  isOwnField: boolean;
}

export async function enter(
  purpose: Purpose,
  invocation: Invocation,
  reference?: PlainObject,
): Promise<Entry> {
  const { resolver, info } = invocation;
  const { schema } = purpose.model;
  const context = Object(invocation.context) as PlainObject;
  const args = (invocation.args ?? {}) as PlainObject;
  // An override may hand on a context of its own making, such as `{ prisma }`.
  const scope =
    RequestScope.find(context, info) ??
    new RequestScope(await hostFor(resolver, info), context, info);
  const { host, caller } = scope;
  const settings = host.settings(schema);
  const client = await host.client(schema, context[schema.contextKey], caller);

  const isOwnField = hasPassed(info, purpose);
  const field = info ?? scope.info;
  // A bare `{ prisma }` names no caller. It is that of the subclass's field that it comes from, or else the app itself.
  const isBare = !field && Object.keys(context).every((key) => key === schema.contextKey);
  const from = isBare ? followedField() : undefined;
  const asker = (from && RequestScope.find(from.context, from.info)?.caller) ?? caller;
  const passed = isOwnField || (isBare && !from) ? purpose : undefined;
  const call: Call = {
    caller,
    settings,
    origin: { args: () => args, info: field },
    backend: openBackend(schema, settings, client, !scope.isQuery, () => caller.hasLeft()),
    authorizer: host.authorizer(asker, {
      args,
      info: field ?? from?.info,
      variant: purpose.variant,
      passed,
      reference,
    }),
  };
  return { call, scope, spelling: apiSpelling(settings), args, info, isOwnField };
}

async function hostFor(resolver: object, info: GraphQLResolveInfo | undefined): Promise<Host> {
  const host = hosts.get(resolver) ?? hosts.get(resolver.constructor);
  if (host) return host();
  if (info) throw unserved();
  return NO_APP;
}

export function unserved(): PrismaGraphQLError {
  return new PrismaGraphQLError(
    'INTERNAL_SERVER_ERROR',
    'This GraphQL endpoint started without prisma-nestjs, so its guards and limits are not in ' +
      'place. Check that only one copy of @nestjs/graphql is installed.',
  );
}

/** GraphQL would leave them out. Other code may well send the rows as they are. */
export function concealHidden({ columns }: Model, result: unknown): void {
  for (const { name } of columns.filter(({ hidden }) => hidden)) {
    for (const row of toArray((result ?? []) as Row[]))
      if (name in row) conceal(row, name, row[name]);
  }
}
