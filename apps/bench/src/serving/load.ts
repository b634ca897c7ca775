// A keep-alive client on bare sockets. It shares the cores with the server, so it parses only
// enough to find the end of a response and to see that it holds no error.
import { connect } from 'node:net';

export const CONNECTIONS = 8;
const TIMEOUT_MS = 60_000;

export interface Load {
  perSecond: number;
  latenciesMs: number[];
}

/** Each connection posts one body after another, or gets one path, until `next` has no more. */
export async function sendLoad(port: number, next: () => string | undefined): Promise<Load> {
  const latenciesMs: number[] = [];
  const start = performance.now();
  await Promise.all(Array.from({ length: CONNECTIONS }, () => converse(port, next, latenciesMs)));
  return { perSecond: (1000 * latenciesMs.length) / (performance.now() - start), latenciesMs };
}

export function sendFor(port: number, body: string, seconds: number): Promise<Load> {
  const end = performance.now() + 1000 * seconds;
  return sendLoad(port, () => (performance.now() < end ? body : undefined));
}

function converse(port: number, next: () => string | undefined, times: number[]): Promise<void> {
  return new Promise((resolve, reject) => {
    const socket = connect({ port, host: '127.0.0.1', noDelay: true, timeout: TIMEOUT_MS });
    let received = '';
    let sentAt = 0;
    const send = (): void => {
      const body = next();
      if (body === undefined) {
        resolve();
        socket.destroy();
        return;
      }
      received = '';
      sentAt = performance.now();
      socket.write(
        body.startsWith('/')
          ? `GET ${body} HTTP/1.1\r\nhost: 127.0.0.1\r\n\r\n`
          : 'POST /graphql HTTP/1.1\r\nhost: 127.0.0.1\r\ncontent-type: application/json\r\n' +
              `content-length: ${Buffer.byteLength(body)}\r\n\r\n${body}`,
      );
    };
    socket.setEncoding('latin1').on('connect', send).on('error', reject);
    socket.on('timeout', () => socket.destroy(new Error('The server did not answer in time.')));
    socket.on('close', () => reject(new Error('The server closed a connection.')));
    socket.on('data', (chunk: string) => {
      received += chunk;
      if (!isComplete(received)) return;
      if (!received.startsWith('HTTP/1.1 200') || received.includes('"errors":')) {
        socket.destroy(new Error(`A request failed under load:\n${received.slice(0, 1000)}`));
        return;
      }
      times.push(performance.now() - sentAt);
      send();
    });
  });
}

function isComplete(response: string): boolean {
  const headEnd = response.indexOf('\r\n\r\n');
  if (headEnd < 0) return false;
  const length = /^content-length: (\d+)/im.exec(response.slice(0, headEnd))?.[1];
  return length === undefined
    ? response.endsWith('\r\n0\r\n\r\n')
    : response.length >= headEnd + 4 + Number(length);
}
