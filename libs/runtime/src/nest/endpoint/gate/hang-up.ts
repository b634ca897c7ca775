import type { ServerResponse } from 'node:http';
import { watchClient } from '../../../request/caller.js';

/** `context` must be this request's own. Nothing listens: the socket is looked at when a caller asks. */
export function watchHangUp(context: object, response: ServerResponse): void {
  let hasLeft = false;
  // The request's socket, since a pipelined response has none until its turn. An injected request may have neither.
  watchClient(
    context,
    () => (hasLeft ||= !response.writableEnded && response.req?.socket?.destroyed === true),
  );
}
