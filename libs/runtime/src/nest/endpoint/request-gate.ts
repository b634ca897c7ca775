// Both drivers call the app's `context` function with the HTTP request before they parse it. That
// makes it the one place where a request can be refused early, whichever driver runs.
import type { ServerResponse } from 'node:http';
import { GraphQLError, isInputObjectType, type GraphQLSchema } from 'graphql';
import { toArray, type PlainObject } from '../../../../schema/src/objects.js';
import { fromRefusal } from '../../errors/client-error.js';
import type { PrismaGraphQLError } from '../../errors/prisma-graphql-error.js';
import { checkDocument, checkVariables } from '../../graphql/limits/check-document.js';
import type { Limits } from '../../graphql/limits/limits.js';
import { RequestError } from '../../query/request-error.js';
import type { DrainModule } from '../drain.module.js';
import { watchHangUp } from './hang-up.js';

type ContextFactory = (...args: unknown[]) => unknown;

interface Payload {
  query?: unknown;
  variables?: unknown;
}

interface HttpRequest {
  method?: string;
  /** Express has it here, and Fastify in its reply. */
  res?: ServerResponse;
  body?: Payload | Payload[];
  query?: Payload;
}

export function gatedContext(
  factory: ContextFactory,
  schema: GraphQLSchema,
  limits: Limits,
  drain: DrainModule | undefined,
): ContextFactory {
  const bare = hasPrototypeNames(schema);
  // Mercurius asks for the context again, to report the refusal with.
  const refused = new WeakSet<object>();
  return async (...args) => {
    const given = args[0] as (HttpRequest & { req?: HttpRequest }) | undefined;
    const request = given?.method ? given : given?.req;
    const response = request?.res ?? (args[1] as { raw?: ServerResponse } | undefined)?.raw;
    if (request && refused.has(request)) return factory(...args);
    try {
      if (response) drain?.track(response);
      for (const payload of toArray(request?.method === 'GET' ? request.query : request?.body))
        checkPayload(payload, limits, bare);
    } catch (error) {
      if (request) refused.add(request);
      throw error instanceof RequestError ? asHttpError(fromRefusal(error)) : error;
    }
    const context = await factory(...args);
    if (typeof context !== 'object' || context === null) return context;
    const own = ownCopy(context);
    if (response) watchHangUp(own, response);
    return own;
  };
}

/** The same for graphql-ws, which parses before it asks for a context. */
export function gatedSubscriptions(
  subscriptions: PlainObject,
  schema: GraphQLSchema,
  limits: Limits,
): PlainObject {
  if (!subscriptions['graphql-ws']) return subscriptions;
  const config = Object(subscriptions['graphql-ws']) as { onSubscribe?: ContextFactory };
  const bare = hasPrototypeNames(schema);
  const onSubscribe: ContextFactory = (...args) => {
    try {
      checkPayload(args[2] ?? (args[1] as { payload?: Payload }).payload, limits, bare);
    } catch (error) {
      if (error instanceof RequestError)
        return [new GraphQLError(error.message, { extensions: fromRefusal(error).extensions })];
      throw error;
    }
    return config.onSubscribe?.(...args);
  };
  return { ...subscriptions, 'graphql-ws': { ...config, onSubscribe } };
}

function hasPrototypeNames(schema: GraphQLSchema): boolean {
  const names = Object.getOwnPropertyNames(Object.prototype);
  return Object.values(schema.getTypeMap()).some(
    (type) => isInputObjectType(type) && names.some((name) => name in type.getFields()),
  );
}

function checkPayload(payload: Payload | undefined, limits: Limits, bare: boolean): void {
  if (typeof payload?.query === 'string') checkDocument(payload.query, limits);
  checkVariables(payload?.variables, limits, bare);
}

/** Apollo reads the status from the extensions, and Mercurius from the original error. */
function asHttpError({ message, extensions, stack }: PrismaGraphQLError): GraphQLError {
  const status = extensions.code === 'UNAVAILABLE' ? 503 : 400;
  const originalError = Object.assign(new Error(message), { stack, statusCode: status });
  return new GraphQLError(message, {
    originalError,
    extensions: { ...extensions, http: { status } },
  });
}

/** Nest 11 hands every request the same object when `context` is one, and we keep a request's state on it. */
function ownCopy(context: object): object {
  return Object.create(
    Object.getPrototypeOf(context) as object | null,
    Object.getOwnPropertyDescriptors(context),
  ) as object;
}
