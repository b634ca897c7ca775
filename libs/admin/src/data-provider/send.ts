import { DataProviderError, fromResponse, type ResponseError } from './errors.js';
import type { Values } from './methods.js';
import type { DataProviderOptions } from './options.js';

export type Send = <Data>(query: string, variables?: Values, signal?: AbortSignal) => Promise<Data>;

/** A response with any error is refused whole, since part of a record may be missing from it. */
export function sender(options: DataProviderOptions): Send {
  const { url, headers, credentials, fetch: request = fetch } = options;
  return async <Data>(query: string, variables?: Values, signal?: AbortSignal) => {
    const own = typeof headers === 'function' ? await headers() : headers;
    const response = await request(url, {
      method: 'POST',
      headers: { 'content-type': 'application/json', ...own },
      body: JSON.stringify({ query, variables }),
      credentials,
      signal,
    }).catch((error: unknown) => {
      throw signal?.aborted ? error : new DataProviderError('The server cannot be reached.', 503);
    });
    const { status } = response;
    const answer = (await response.json().catch(() => null)) as {
      data?: Data;
      errors?: ResponseError[];
    } | null;
    if (status === 413)
      throw new DataProviderError('This is larger than the server accepts in one request.', status);
    if (answer?.errors?.[0]) throw fromResponse(answer.errors[0], status);
    if (answer?.data) return answer.data;
    const message = `${url} answered with HTTP ${status}, and not in GraphQL.`;
    throw new DataProviderError(message, response.ok ? 502 : status);
  };
}
