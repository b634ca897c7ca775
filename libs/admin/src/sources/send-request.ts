// The one place that calls another service.

export interface Outgoing {
  url: URL;
  method: string;
  headers: Record<string, string>;
  body?: string;
}

export interface Reply {
  status: number;
  headers: Headers;
  bytes: Buffer;
}

/** Its message follows the service's name. */
export class NoReply extends Error {
  constructor(
    message: string,
    readonly status = 502,
  ) {
    super(message);
  }
}

const MAX_BYTES = 32 * 2 ** 20;

/** A redirect is never followed, since it could take credentials anywhere. */
export async function sendRequest({ url, ...request }: Outgoing, timeout = 30_000): Promise<Reply> {
  const signal = AbortSignal.timeout(timeout);
  try {
    const response = await fetch(url, { ...request, redirect: 'manual', signal });
    const { status, headers } = response;
    if (status >= 300 && status < 400) {
      await response.body?.cancel();
      const [target] = (headers.get('location') ?? 'no address').split(/[?#]/);
      throw new NoReply(`answered with a redirect to ${target}, which is not followed`);
    }
    return { status, headers, bytes: await readBody(response) };
  } catch (error) {
    if (error instanceof NoReply) throw error;
    if (signal.aborted) throw new NoReply(`did not answer within ${timeout} ms`, 504);
    const { code, message = 'the request is not valid' } = Object(
      (error as Error).cause,
    ) as Partial<NodeJS.ErrnoException>;
    throw new NoReply(`cannot be reached (${code ?? message})`, 503);
  }
}

async function readBody({ body }: Response): Promise<Buffer> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of (body ?? []) as AsyncIterable<Uint8Array>) {
    size += chunk.length;
    if (size > MAX_BYTES) throw new NoReply(`answered with more than ${MAX_BYTES / 2 ** 20} MB`);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/** Without its query, which may hold a key. */
export function shownUrl({ origin, pathname }: URL): string {
  return origin + pathname;
}
