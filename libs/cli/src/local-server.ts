// What the commands that listen on loopback share.
import { once } from 'node:events';
import { createServer } from 'node:net';
import { constants } from 'node:os';
import type { NextFunction, Request, Response } from 'express';
import { InputError } from '../../input/src/input-error.js';

/** A web page could otherwise reach this server under a name of its own that resolves to loopback. */
export function onlyAsLoopback(
  { hostname }: Request,
  response: Response,
  next: NextFunction,
): void {
  if (['127.0.0.1', 'localhost'].includes(hostname)) next();
  else response.status(403).send('This server answers only as 127.0.0.1 and localhost.');
}

/** So that the handlers of `exit` remove what is temporary. */
export function exitOnSignals(): void {
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const)
    process.once(signal, () => process.exit(128 + constants.signals[signal]));
}

/** Before any work, so that a failure here has made no database. */
export async function requireFreePort(port: number): Promise<void> {
  const server = createServer().listen(port, '127.0.0.1');
  await once(server, 'listening').catch(({ code, message }: NodeJS.ErrnoException) => {
    throw new InputError(
      `Port ${port} ${code === 'EADDRINUSE' ? 'is in use' : `cannot be used (${message})`}. Choose another with --port.`,
    );
  });
  await once(server.close(), 'close');
}
