import type { Request } from '../../http/routes.js';
import { RefusedCall } from '../service.js';

const MAX_BYTES = 2 ** 20;

/** The app's parser has read the body, within its own limit, unless the app has none. */
export async function readCall(request: Request): Promise<unknown> {
  if (request.body !== undefined || !(Symbol.asyncIterator in request)) return request.body;
  const chunks: Buffer[] = [];
  let size = 0;
  // The rest of a long body is read and dropped, since leaving the loop would end the connection.
  for await (const chunk of request as AsyncIterable<Buffer>)
    if ((size += chunk.length) <= MAX_BYTES) chunks.push(chunk);
  if (size > MAX_BYTES) throw new RefusedCall(413, 'A call may have at most 1 MB.');
  try {
    return JSON.parse(Buffer.concat(chunks).toString());
  } catch {
    throw new RefusedCall(400, 'The call is not valid JSON.');
  }
}
