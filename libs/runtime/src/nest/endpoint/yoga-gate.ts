// Yoga needs no `context` function and calls one late, so it gets a plugin.
import type { ServerResponse } from 'node:http';
import { watchHangUp } from './hang-up.js';

/** Nest's driver makes one for each HTTP request, and the contexts of its operations start from it. */
interface ServerContext {
  res?: ServerResponse;
  reply?: { raw: ServerResponse };
}

export function yogaGate(): object {
  return {
    onRequestParse({ serverContext }: { serverContext: ServerContext }): void {
      const response = serverContext.reply?.raw ?? serverContext.res;
      if (response) watchHangUp(serverContext, response);
    },
  };
}
