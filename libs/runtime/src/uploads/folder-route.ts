// The route through which a folder's bytes come and go. Its tokens are all the permission that it asks.
import type { IncomingMessage, ServerResponse } from 'node:http';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { logger } from '../errors/client-error.js';
import { HTTP_STATUS } from '../errors/http-status.js';
import { problem, PROBLEM_TYPE } from '../errors/problem.js';
import { RequestError, type ErrorCode } from '../query/request-error.js';
import type { FileStorage } from './file-storage.js';
import { servedAs } from './file-types.js';
import { pendingKey } from './keys.js';
import type { Announced, Claims, Signer } from './signer.js';
import type { SingleUse, Taken } from './single-use.js';

const TAKEN: Record<Taken, string> = {
  busy: 'This file is being sent or stored already.',
  used: 'This upload has been used already. Begin another.',
};

class Refusal extends RequestError {
  constructor(
    readonly status: number,
    code: ErrorCode,
    message: string,
  ) {
    super(code, message);
  }
}

export class FolderRoute {
  constructor(
    private readonly storage: FileStorage,
    private readonly signer: Signer,
    private readonly singleUse: SingleUse,
  ) {}

  async answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const token = new URLSearchParams(request.url!.split('?')[1]).get('token');
    try {
      if (request.method !== 'PUT')
        return await this.give(this.verified('fetch', token).key, request, response);
      const file = this.verified('send', token);
      await this.singleUse.alone(
        file.id,
        (why) => new RequestError('CONFLICT', TAKEN[why]),
        () => this.receive(file, request),
      );
      response.writeHead(204).end();
    } catch (error) {
      if (response.headersSent) return void response.destroy();
      if (!(error instanceof RequestError)) logger.error((error as Error).stack);
      const { code, message } =
        error instanceof RequestError
          ? error
          : new RequestError('INTERNAL_SERVER_ERROR', 'Internal server error.');
      const status = error instanceof Refusal ? error.status : HTTP_STATUS[code];
      response.writeHead(status, { 'Content-Type': PROBLEM_TYPE });
      response.end(JSON.stringify(problem(status, message, { code })));
      // A client that is still sending sees the answer only if we go on reading, which we do for a while.
      if (!request.complete) setTimeout(() => request.complete || request.destroy(), 5000).unref();
      request.resume();
    }
  }

  private verified<Kind extends 'send' | 'fetch'>(kind: Kind, token: unknown): Claims[Kind] {
    const claims = this.signer.verify(kind, token);
    if (typeof claims !== 'string') return claims;
    throw new RequestError(
      'FORBIDDEN',
      claims === 'expired' ? 'This URL has expired.' : 'This URL was not given by this server.',
    );
  }

  private async receive(file: Announced, request: IncomingMessage): Promise<void> {
    const { storage } = this;
    const tooLarge = new Refusal(
      413,
      'BAD_USER_INPUT',
      `The file has more than the ${file.size} bytes that it was said to have.`,
    );
    if (Number(request.headers['content-length']) > file.size) throw tooLarge;
    if (request.readableDidRead && file.size > 0)
      throw new Refusal(
        415,
        'BAD_USER_INPUT',
        "One of the server's body parsers took the file. Send it with its ticket's headers, and keep any raw parser off this route.",
      );

    // The stream ends early and does not fail, or flydrive might make the file after we have removed it.
    let failure: RequestError | undefined;
    async function* bounded(): AsyncGenerator<Buffer> {
      let length = 0;
      try {
        for await (const chunk of request.iterator({
          destroyOnReturn: false,
        }) as AsyncIterable<Buffer>) {
          if ((length += chunk.length) > file.size) return void (failure = tooLarge);
          yield chunk;
        }
      } catch {
        failure = new RequestError('BAD_USER_INPUT', 'The file was cut off.');
      }
    }

    const key = pendingKey(file.id);
    try {
      await storage.use((disk) =>
        disk.putStream(key, Readable.from(bounded(), { objectMode: false })),
      );
      if (failure) throw failure;
      const outcome = await storage.inspect(key, file);
      if ('problem' in outcome)
        throw new RequestError('BAD_USER_INPUT', `The file ${outcome.problem}.`);
    } catch (error) {
      await storage.discard([key]);
      throw error;
    }
  }

  private async give(
    key: string,
    request: IncomingMessage,
    response: ServerResponse,
  ): Promise<void> {
    const { storage } = this;
    if (!(await storage.use((disk) => disk.exists(key))))
      throw new RequestError('NOT_FOUND', 'This file has been removed.');
    const { contentLength } = await storage.use((disk) => disk.getMetaData(key));
    const { contentType, contentDisposition } = servedAs(key);
    const bytes =
      request.method === 'HEAD'
        ? Readable.from([])
        : await storage.use((disk) => disk.getStream(key));
    response.writeHead(200, {
      'Content-Type': contentType,
      'Content-Length': contentLength,
      'Content-Disposition': contentDisposition,
      // Whatever a browser makes of it, it is no page of this origin.
      'Content-Security-Policy': "sandbox; default-src 'none'; style-src 'unsafe-inline'",
      'X-Content-Type-Options': 'nosniff',
      'Cross-Origin-Resource-Policy': 'cross-origin',
      'Cache-Control': 'private, max-age=300',
    });
    await pipeline(bytes, response);
  }
}
