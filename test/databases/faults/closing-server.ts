import { once } from 'node:events';
import { createServer } from 'node:net';

function message(type, body) {
  const head = Buffer.alloc(5, type);
  head.writeInt32BE(4 + body.length, 1);
  return Buffer.concat([head, Buffer.from(body, 'latin1')]);
}

/** What a PostgreSQL sends that is shut down just as it has let a client in: one packet for both. */
const WELCOME_AND_FAREWELL = Buffer.concat([
  message('R', '\0\0\0\0'),
  message('Z', 'I'),
  message('E', 'SFATAL\0C57P01\0Mterminating connection due to administrator command\0\0'),
]);

/** A real server does this too seldom for a test to wait for it. */
export async function startClosingServer() {
  const server = createServer((socket) =>
    socket.on('error', () => {}).once('data', () => socket.end(WELCOME_AND_FAREWELL)),
  );
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    url: `postgresql://nobody@127.0.0.1:${server.address().port}/jobs`,
    close: () => server.close(),
  };
}
