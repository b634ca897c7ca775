// Yoga needs no `context` function and calls one late, so it gets a plugin.
import type { IncomingMessage, ServerResponse } from 'node:http';
import { markBatch } from '../../../graphql/limits/batch-count.js';
import { watchHangUp } from './hang-up.js';
import type { Payload, RequestGate } from './request-gate.js';

/** Nest's driver makes one for each HTTP request, and the contexts of its operations start from it. */
interface ServerContext {
  req?: IncomingMessage;
  res?: ServerResponse;
  reply?: { raw: ServerResponse };
}

/** It comes after the app's plugins, and so sees the document that they find for a persisted query. */
export function yogaGate(gate: RequestGate): object {
  return {
    onRequestParse({ serverContext }: { serverContext: ServerContext }): object {
      const response = serverContext.reply?.raw ?? serverContext.res;
      // A stream of events does not end by itself, so a shutdown does not wait for it.
      const isStream = serverContext.req?.headers.accept === 'text/event-stream';
      if (response && !isStream) gate.track(response);
      if (response) watchHangUp(serverContext, response);
      return {
        onRequestParseDone({ requestParserResult }: { requestParserResult: unknown }): void {
          if (Array.isArray(requestParserResult)) markBatch(serverContext);
        },
      };
    },
    onParams: ({ params }: { params: Payload }): void => gate.check(params),
    // For a plugin with a transport of its own, which passes by the hook above.
    onParse: ({ params }: { params: { source: string | { body: string } } }): void =>
      gate.check({ query: typeof params.source === 'string' ? params.source : params.source.body }),
  };
}
