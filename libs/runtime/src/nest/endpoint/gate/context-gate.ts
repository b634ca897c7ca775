// Apollo and Mercurius call the app's `context` function with the HTTP request before they parse it.
import type { ServerResponse } from 'node:http';
import { toArray } from '../../../../../schema/src/objects.js';
import { markBatch } from '../../../graphql/limits/batch-count.js';
import { watchHangUp } from './hang-up.js';
import type { Payload, RequestGate } from './request-gate.js';

type ContextFactory = (...args: unknown[]) => unknown;

interface HttpRequest {
  method?: string;
  url?: string;
  /** Express has it here, and Fastify in its reply. */
  res?: ServerResponse;
  body?: Payload | Payload[];
}

export function gatedContext(factory: ContextFactory, gate: RequestGate): ContextFactory {
  // Mercurius asks for the context again, to report the refusal with.
  const refused = new WeakSet<object>();
  return async (...args) => {
    const given = args[0] as (HttpRequest & { req?: HttpRequest }) | undefined;
    const request = given?.method ? given : given?.req;
    const response = request?.res ?? (args[1] as { raw?: ServerResponse } | undefined)?.raw;
    if (request && !refused.has(request)) {
      try {
        if (response) gate.track(response);
        for (const payload of payloadsOf(request)) gate.check(payload);
      } catch (error) {
        refused.add(request);
        throw error;
      }
    }
    const context = await factory(...args);
    if (typeof context !== 'object' || context === null) return context;
    const own = ownCopy(context);
    if (response) watchHangUp(own, response);
    if (Array.isArray(request?.body)) markBatch(own);
    return own;
  };
}

/** The URL is read as Apollo reads it. Express's own parser stops after a thousand parameters. */
function payloadsOf({ method, url = '', body }: HttpRequest): (Payload | undefined)[] {
  if (method === 'POST') return toArray(body);
  const parameters = new URLSearchParams(/\?[^#]*/.exec(url)?.[0]);
  return [
    ...parameters.getAll('query').map((query) => ({ query })),
    ...parameters.getAll('variables').map((text) => ({ variables: parsed(text) })),
  ];
}

function parsed(json: string): unknown {
  try {
    return JSON.parse(json);
  } catch {
    // It is the driver's to report.
    return undefined;
  }
}

/** Nest 11 hands every request the same object when `context` is one, and we keep a request's state on it. */
function ownCopy(context: object): object {
  return Object.create(
    Object.getPrototypeOf(context) as object | null,
    Object.getOwnPropertyDescriptors(context),
  ) as object;
}
