// The sockets of Apollo and Yoga, which parse an operation before they ask for its context.
import { GraphQLError } from 'graphql';
import type { PlainObject } from '../../../../../schema/src/objects.js';
import { hasLegacySockets } from '../../internals/graphql.js';
import type { Payload, RequestGate } from './request-gate.js';

type Hook = (...args: unknown[]) => unknown;

const [CURRENT, LEGACY] = ['graphql-ws', 'subscriptions-transport-ws'];

/** The option `subscriptions`, for the same protocols that Nest would serve with these options. */
export function gatedSockets(options: PlainObject, gate: RequestGate): PlainObject | undefined {
  const protocols = protocolsOf(options);
  if (!protocols) return undefined;
  // Nest 11 serves a protocol that is named at all, even with `false`.
  const isServed = (name: string): boolean =>
    hasLegacySockets() ? name in protocols : Boolean(protocols[name]);
  const gated = { ...protocols };
  if (isServed(CURRENT)) {
    gated[CURRENT] = withHook(protocols[CURRENT], 'onSubscribe', (args, next) => {
      const refusal = refusalOf(args[2] ?? (args[1] as { payload?: Payload }).payload, gate);
      return refusal ? [refusal] : next?.(...args);
    });
  }
  if (isServed(LEGACY)) {
    gated[LEGACY] = withHook(protocols[LEGACY], 'onOperation', (args, next) => {
      const refusal = refusalOf(args[1] as Payload, gate);
      // Only a rejection with `errors` reaches the client with their extensions.
      if (refusal) return Promise.reject(new AggregateError([refusal]));
      return next ? next(...args) : args[1];
    });
  }
  return gated;
}

function protocolsOf({
  subscriptions,
  installSubscriptionHandlers,
}: PlainObject): PlainObject | undefined {
  if (subscriptions === true) return { [CURRENT]: true };
  if (subscriptions) return subscriptions as PlainObject;
  return installSubscriptionHandlers ? { [hasLegacySockets() ? LEGACY : CURRENT]: {} } : undefined;
}

/** Yoga's driver assigns a hook of its own to this object, which then comes after ours as the app's would. */
function withHook(
  given: unknown,
  name: string,
  hook: (args: unknown[], next: Hook | undefined) => unknown,
): PlainObject {
  const config = { ...(Object(given) as PlainObject) };
  let next = config[name] as Hook | undefined;
  const gated: Hook = (...args) => hook(args, next);
  return Object.defineProperty(config, name, {
    enumerable: true,
    configurable: true,
    get: () => gated,
    set: (assigned: Hook) => void (next = assigned),
  });
}

function refusalOf(payload: Payload | undefined, gate: RequestGate): GraphQLError | undefined {
  try {
    gate.check(payload);
    return undefined;
  } catch (error) {
    if (!(error instanceof GraphQLError)) throw error;
    const { http: _, ...extensions } = error.extensions;
    return new GraphQLError(error.message, { extensions });
  }
}
